import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { validate } from "../../src/contract/validate.js";
import { readGraph } from "../../src/formats/graph/read-graph.js";
import { Random } from "../../src/numeric/random.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { readSettings, requestLimits } from "../../src/runtime/settings.js";
import { InputError, LimitError } from "../../src/text/input-error.js";
import { evaluatePoints } from "../../src/usecases/evaluate.js";

const CASES = Number(process.env.FUZZ_CASES ?? 400);
const limits = requestLimits(readSettings({}));
const { graph } = JSON.parse(/```json\n([^`]*)```/.exec(readFileSync("docs/tracing.md", "utf8"))![1]);
const withNodes = (...nodes: object[]) => ({
  ...graph,
  nodes: [...graph.nodes, ...nodes],
  objectives: [{ node: graph.nodes.length + nodes.length - 1 }],
});
const evaluate = (written: object, points: number[][]) =>
  evaluatePoints(validate("EvaluateRequest", { graph: written, points }), limits);

describe("a graph", () => {
  it("is evaluated as the manual's example says", () => {
    expect(evaluate(graph, [[1, 1]]).results).toMatchObject([
      { objective: 1, constraints: [3], violations: [1] },
    ]);
  });

  it("selects, looks up, and holds numbers that JSON cannot", () => {
    const written = withNodes(
      { operation: "lookup", operands: [0], numbers: ["nan", 7, "-inf"] },
      { operation: "less", operands: [0, 1] },
      { operation: "select", operands: [5, 4, 3] },
    );
    const points = [
      [1, 2],
      [2, 1],
      [0, 1],
    ];
    expect(evaluate(written, points).results.map(({ objective }) => objective)).toEqual([7, 4, null]);
  });

  it.each([
    [{ operation: "sine", operands: [0] }, /nodes\[4\]: unknown operation "sine"/],
    [{ operation: "constructor" }, /unknown operation/],
    [{ operation: "sin", operands: [4] }, /nodes\[4\].operands.*earlier node/],
    [{ operation: "sum", operands: [0, 1], numbers: [1] }, /sum needs 2 operands and 2 numbers/],
    [{ operation: "variable", numbers: [2] }, /an index from 0 to 1/],
    [{ operation: "constant", numbers: ["two"] }, /a number/],
  ])("refuses %j", (node, message) => {
    expect(() => readGraph(withNodes(node))).toThrow(message);
  });

  it.each([{ variables: 1 }, { constraints: 0 }, { operations: 3 }, { operands: 5 }])(
    "keeps the limit %j",
    (limit) => {
      expect(() => readGraph(graph, { ...DEFAULT_LIMITS, ...limit })).toThrow(LimitError);
    },
  );

  it("is evaluated or clearly refused, whatever its nodes", () => {
    const operations = "constant variable sum select lookup power sqrt divide less max abs".split(" ");
    const numbers = [0, 1, 2, -1, 0.5, -0, 16, 1e308, "inf", "nan", "x"];
    let answered = 0;
    for (let seed = 0; seed < 5 * CASES; seed++) {
      const random = new Random("graph", seed);
      const node = {
        operation: random.pick(operations),
        operands: Array.from({ length: random.below(4) }, () => random.below(5)),
        numbers: Array.from({ length: random.pick([0, 0, 1, 2]) }, () => random.pick(numbers)),
      };
      try {
        answered += evaluate(withNodes(node), [[1, 2]]).results.length;
      } catch (error) {
        expect(error, JSON.stringify(node)).toBeInstanceOf(InputError);
      }
    }
    expect(answered).toBeGreaterThan(CASES / 4);
  });
});
