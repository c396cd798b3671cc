import { describe, expect, it } from "vitest";
import { readDocument } from "../../src/formats/document/read-document.js";
import { readNl } from "../../src/formats/nl/read-nl.js";
import { Random } from "../../src/numeric/random.js";
import { interpretGraph } from "../../src/problem/graph/interpret.js";
import { describeStructure } from "../../src/problem/structure/findings.js";
import { analyzeStructure } from "../../src/problem/structure/structure.js";
import { nlText } from "../support/nl.js";
import { plantFeasible } from "../support/planted.js";
import { DISC, KNAPSACK } from "../support/problems.js";

const VARIABLES = [
  { name: "x", size: 3, lower: 0, upper: 4 },
  { name: "n", type: "integer", lower: 0, upper: 2 },
  { name: "gauge", values: [1.5, 2, 8] },
];
const over = (constraints: string[], variables: object[] = VARIABLES) =>
  readDocument({ variables, minimize: "exp(x[0])", constraints });
const findings = (...given: Parameters<typeof over>) =>
  Object.fromEntries(describeStructure(over(...given)).map(({ code, message }) => [code, message]));

describe("the structure of a formulation", () => {
  it.each([
    ["2 * (x[0] - x[1] / 4) + n <= 3", "linear"],
    ["3 * gauge + x[0] == 5", "linear"],
    ["abs(x[0] - x[1]) <= x[2]", "linear"],
    ["x[0] <= x[1] <= x[2] + 1", "linear"],
    ["min(x) >= 1", "linear"],
    ["x[0] * x[1] + x[2]**2 <= 1", "quadratic"],
    ["gauge * x[0] <= 1", "quadratic"],
    ["abs(x[0] - x[1]) >= 1", "other"],
    ["max(x) == 1", "other"],
    ["x[0]**3 <= 1", "other"],
    ["1 / x[0] <= 1", "other"],
    ["x[0] / 0 <= 1", "other"],
  ])("takes %s as %s", (constraint, kind) => {
    expect(new Set(analyzeStructure(over([constraint])).constraints)).toEqual(new Set([kind]));
  });

  it("knows a program", () => {
    const programOf = (document: object) => analyzeStructure(readDocument(document)).program;
    expect(programOf(KNAPSACK)).toBe("mixed-integer");
    expect(programOf({ ...DISC, constraints: ["sum(x) >= 1"] })).toBe("linear");
    expect(programOf(DISC)).toBeUndefined();
  });

  it("gives rows that have the slack of their constraints", () => {
    for (let seed = 0; seed < 200; seed++) {
      const { formulation, point } = plantFeasible(new Random("rows", seed), true);
      const values = interpretGraph(formulation.graph, point);
      const { rows } = analyzeStructure(formulation);
      expect(rows).toHaveLength(formulation.constraints.length);
      for (const { constraint, terms, lower, upper } of rows) {
        const own = formulation.constraints[constraint];
        const total = [...terms].reduce((sum, [id, weight]) => sum + weight * values[id], 0);
        const shift = Number.isFinite(upper) ? own.upper - upper : own.lower - lower;
        expect(Math.abs(total + shift - values[own.body])).toBeLessThan(
          1e-9 * Math.max(1, ...values.map(Math.abs)),
        );
      }
    }
  });

  it("still tells the kinds when the work runs out", () => {
    const { program, rows } = analyzeStructure(readDocument(KNAPSACK), 3);
    expect([program, rows]).toEqual(["mixed-integer", []]);
  });
});

describe("the findings", () => {
  it("are none for a plain nonlinear problem", () => {
    expect(describeStructure(readDocument(DISC))).toEqual([]);
  });

  it("send a program to an exact solver", () => {
    expect(describeStructure(readDocument(KNAPSACK))).toEqual([
      { code: "exact-solver", message: expect.stringContaining("mixed-integer linear program") },
    ]);
  });

  it.each(["sum(x) == 1", "1 - x[2] == x[0] + x[1]", "abs(sum(x) - 1) <= 1e-6", "sum(2 * x) == 2"])(
    "see shares in %s",
    (constraint) => {
      expect(findings([constraint])).toEqual({
        shares: expect.stringContaining("are shares that sum to 1."),
      });
    },
  );

  it.each(["sum(x) <= 1", "x[0] + 2 * x[1] == 1", "x[0] + n == 1", "x[0] + x[1] == 3", "x[0] == x[1]"])(
    "see no shares in %s",
    (constraint) => {
      expect(findings([constraint]).shares).toBeUndefined();
    },
  );

  it("name a variable that an equality defines, and never in a circle", () => {
    const found = findings(["x[0] + sin(x[0]) == x[1]", "x[0] == x[1]**2", "n == x[2]**2"]);
    expect(found["defined-variable"]).toContain('solve the constraint "x[0] + sin(x[0]) == x[1]" for x[1].');
  });

  it("give one sentence for many like constraints", () => {
    const variables = ["x", "y"].map((name) => ({ name, size: 24, lower: 0, upper: 9 }));
    expect(findings(["y == x**2", "2 * x <= 5"], variables)).toEqual({
      "defined-variable": expect.stringContaining("for y[0], y[1], y[2], y[3], y[4] and 19 more."),
      "constraint-is-bound": expect.stringContaining("x[4] ≤ 2.5 and 19 more."),
    });
  });

  it.each([
    ["-2 * x[0] <= -1", "x[0] ≥ 0.5"],
    ["abs(x[1] - 2) <= 1", "1 ≤ x[1] ≤ 3"],
    ["n == 1", "n = 1"],
  ])("see that %s is the bound %s", (constraint, bound) => {
    expect(findings([constraint])).toEqual({ "constraint-is-bound": expect.stringContaining(`: ${bound}.`) });
  });

  it("see a permutation only where all pairs differ and no value is spare", () => {
    const pairs = (last: number, upper: number) =>
      findings(
        [`[x[i] != x[j] for i in range(12) for j in range(min(i, ${last}))]`],
        [{ name: "x", size: 12, type: "integer", lower: 1, upper }],
      )["pairwise-permutation"];
    expect(pairs(12, 12)).toMatch(/"type: permutation" and "size: 12".*add 1 to it/);
    expect(pairs(10, 12)).toBeUndefined();
    expect(pairs(12, 13)).toBeUndefined();
  });

  it("see a permutation in the alldiff of an .nl file", () => {
    const text = nlText("L0|o74|3|v0|v1|v2|O0 0|v0|b|0 0 2|0 0 2|0 0 2", {
      variables: 3,
      logical: 1,
      discrete: "0 3 0 0 0",
    });
    expect(describeStructure(readNl(Buffer.from(text))).map(({ code }) => code)).toEqual([
      "pairwise-permutation",
    ]);
  });
});
