import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { compileProblem } from "../../src/problem/compiler/compile-problem.js";
import { readNl } from "../../src/formats/nl/read-nl.js";
import { packagePath } from "../../src/paths.js";
import { presolve } from "../../src/problem/presolve/presolve.js";
import { EPIGRAPH_NL, epigraphBinary, nlText } from "../support/nl.js";
import { evaluateAt } from "../support/problems.js";
import { describeWith, sharedPath } from "../support/requirements.js";

const read = (text: string | Buffer, names = {}) => readNl(Buffer.from(text as string), names);
const codes = (text: string) => read(text).warnings.map(({ code }) => code);

describe("operators", () => {
  it.each([
    ["mod takes the dividend's sign", "o4|v0|v1", [-7, 3], -1],
    ["less", "o6|v0|v1", [2, 5], 0],
    ["div truncates", "o55|v0|v1", [-7, 2], -3],
    ["round goes away from zero", "o57|v0|n1", [-1.25, 0], -1.3],
    ["trunc", "o58|v0|n1", [1.29, 0], 1.2],
    ["precision", "o56|v0|n2", [1260, 0], 1300],
    ["min and max", "o0|o11|3|v0|v1|n4|o12|2|v0|v1", [7, 5], 11],
    ["atan2", "o48|v0|v1", [1, -1], (3 * Math.PI) / 4],
    ["if-then-else skips an undefined branch", "o35|o29|v0|n0|o43|v0|v1", [-1, 5], 5],
    ["count and atleast", "o62|n2|o59|3|v0|v1|n0", [3, 4], 1],
    ["numberof", "o60|4|n3|v0|v1|n3", [3, 4], 2],
    ["alldiff", "o74|3|v0|v1|n4", [3, 4], 0],
    ["iff", "o73|v0|v1", [3, 4], 1],
    ["logistic, far from 0", "o0|o79|v0|o79|v1", [-800, 800], 1],
    ["signpow with a variable exponent", "o80|v0|v1", [-3, 2], -9],
    ["signpow of 0 to the power 0", "o80|v0|v1", [0, 0], 1],
    ["a piecewise-linear term", "o64|3|n-1|n-2|n1|n3|n5|v0", [4, 0], 8],
    ["the same, left of its first breakpoint", "o64|3|n-1|n-2|n1|n3|n5|v0", [-5, 0], 1],
  ])("%s", (_, expression, point, expected) => {
    expect(evaluateAt(compileProblem(read(nlText(`O0 0|${expression}|b|3|3`))), point).objective).toBeCloseTo(
      expected,
      12,
    );
  });

  it("reads a sum nested 50,000 deep", () => {
    const text = nlText(`O0 0|${"o0|".repeat(50_000)}v0${"|v1".repeat(50_000)}|b|3|3`);
    expect(evaluateAt(compileProblem(read(text)), [1, 2]).objective).toBe(100_001);
  });
});

describe("files", () => {
  it.each([
    ["text", EPIGRAPH_NL],
    ["no last newline", EPIGRAPH_NL.trimEnd()],
    ["Windows line ends and a byte-order mark", `\ufeff${EPIGRAPH_NL.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(EPIGRAPH_NL, "utf16le")],
    ["comments", EPIGRAPH_NL.replaceAll("\n", "\t#é C9\n")],
    ["non-breaking spaces", EPIGRAPH_NL.replaceAll(" ", "\u00a0")],
    ["binary", epigraphBinary()],
    ["big-endian binary", epigraphBinary(true)],
    ["binary with short operators", epigraphBinary(false, "z")],
    ["binary with long integers", epigraphBinary(false, "h")],
    ["the same, big-endian and with a capital", epigraphBinary(true, "H")],
  ])("reads %s", (_, file) => {
    expect(evaluateAt(compileProblem(read(file)), [1.5, 1, 3])).toMatchObject({
      objective: 3,
      bodies: [0.25, 2.5],
    });
  });

  it("takes names from .col and .row", () => {
    const { variables, constraints } = read(EPIGRAPH_NL, {
      col: "a\r\nb\r\nt\r\n",
      row: "link\ndemand\ncost\n",
    });
    expect([...variables, ...constraints].map(({ name }) => name)).toEqual(["a", "b", "t", "link", "demand"]);
    expect(() => read(EPIGRAPH_NL, { col: "a\n" })).toThrow("col: has 1 name, but the model needs 3");
  });

  it("warns of what it reads in its own way", () => {
    expect(codes(nlText("O0 1|v0|O1 0|v1|b|3|3", { objectives: 2 }))).toEqual(["several-objectives"]);
    expect(codes(nlText("b|3|3", { objectives: 0 }))).toEqual(["no-objective"]);
    expect(codes(nlText("S0 1 priority|0 5|O0 0|v0|b|0 2 1|3"))).toEqual([
      "empty-bounds",
      "ignored-suffixes",
    ]);
  });

  it.each([
    ["give no order", nlText("S0 2 sosno|0 -1|1 -1|O0 0|v0|b|0 0 1|0 0 1")],
    ["option pl_linearize 0", nlText("S0 2 sos|0 1|1 1|O0 0|v0|b|0 0 1|0 0 1")],
    ["v9, which is not declared", nlText("S0 1 sosno|9 1|O0 0|v0|b|3|3")],
    ["complementarity", nlText("C0|n0|O0 0|v0|r|5 1 1|b|3|3", { constraints: 1 })],
    ["imported functions", nlText("F0 1 2 gamma|O0 0|v0|b|3|3")],
    ["line 12: unknown operator o99", nlText("O0 0|o99|b|3|3")],
    ["v7 is neither declared nor defined", nlText("O0 0|v7|b|3|3")],
    ["cut short", EPIGRAPH_NL.slice(0, EPIGRAPH_NL.indexOf("r\n"))],
    ["not an AMPL .nl file", "minimize x"],
    ["the limit is 5000", nlText("", { variables: 1e9 })],
  ])("refuses with %j", (message, text) => {
    expect(() => read(text)).toThrow(message);
  });
});

describe("the cases", () => {
  const readCase = (name: string) => readNl(readFileSync(packagePath("tests", "cases", "ampl", name)));

  it.each([
    ["logistic.nl", 0.182426],
    ["signpow.nl", -1.837117],
  ])("%s", (name, expected) => {
    expect(evaluateAt(compileProblem(readCase(name)), [-1.5]).objective).toBeCloseTo(expected, 6);
  });

  it("holds Pyomo's Piecewise to its curve", () => {
    const formulation = readCase("pyomo_piecewise.nl");
    const problem = compileProblem(formulation);
    expect(formulation.warnings).toMatchObject([{ code: "special-ordered-sets" }]);
    expect(evaluateAt(problem, [2, 2, 3, 0, 0.5, 0.5, 0, 0]).bodies).toEqual([7, 0, 0, 1, 0]);
    // A mix of breakpoints that are not neighbours meets every other constraint.
    expect(evaluateAt(problem, [2, 0.75, 3, 0.25, 0, 0.75, 0, 0]).bodies).toEqual([7, 0, 0, 1, 0.25]);
  });
});

describe("special ordered sets", () => {
  it.each([
    ["type 1", 1, [0, -4, 0], 0],
    ["type 1", 1, [1, -4, 0], 1],
    ["type 2, ordered by weight", -1, [1, 0, 2], 0],
    ["type 2, ordered by weight", -1, [1, 2, 0], 1],
  ])("of %s", (_, set, point, body) => {
    const text = nlText(`S0 3 sosno|0 ${set}|1 ${set}|2 ${set}|S4 2 ref|1 7|2 3|O0 0|v0|b|3|3|3`, {
      variables: 3,
    });
    expect(evaluateAt(compileProblem(read(text)), point).bodies).toEqual([body]);
  });
});

describeWith("shared", "the real models", () => {
  const file = (name: string) => readNl(readFileSync(sharedPath("models", name)));

  it("agree with the AMPL solver library to 1e-9", () => {
    const entries = Object.entries<any[]>(
      JSON.parse(readFileSync(sharedPath("models", "values.json"), "utf8")),
    );
    expect(entries.length).toBeGreaterThan(250);
    for (const [name, points] of entries.filter(([name]) => !name.includes("sos_"))) {
      const problem = compileProblem(file(name));
      for (const { x, objective, bodies } of points) {
        const ours = evaluateAt(problem, x);
        const values = [problem.maximize ? -ours.objective : ours.objective, ...ours.bodies];
        const errors = [objective, ...bodies].map(
          (expected, at) => Math.abs(values[at] - expected) / Math.max(1, Math.abs(expected)),
        );
        expect(Math.max(...errors), name).toBeLessThanOrEqual(1e-9);
      }
    }
  });

  it("are each made searchable, or refused by naming a feature", () => {
    const refusals = readdirSync(sharedPath("models", "formats"))
      .filter((name) => name.endsWith(".nl"))
      .flatMap((name) => {
        try {
          presolve(file(`formats/${name}`), [-100, 100]);
          return [];
        } catch (error) {
          return [(error as Error).message];
        }
      });
    expect(refusals).toEqual(
      ["complementarity", "imported functions"].map((feature) => expect.stringContaining(feature)),
    );
  });
});
