import { describe, expect, it } from "vitest";
import { recommend } from "../../src/index.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { readResult } from "../../src/usecases/black-box/read-result.js";
import { readBlackBox } from "../../src/usecases/black-box/black-box.js";
import { readAnswer } from "../../src/usecases/black-box/results.js";
import { evaluatePoints } from "../../src/usecases/evaluate.js";
import { readSearchableProblem } from "../../src/usecases/input/read-problem.js";
import { nlText } from "../support/nl.js";

const LIMITS = { ...DEFAULT_LIMITS, evaluatedValues: 100 } as Parameters<typeof evaluatePoints>[1];
const HEAD = "variables: [{name: a}, {name: b}]\n";

function read(input: object, point = [1, 2]) {
  const { criteria, results } = evaluatePoints({ ...input, points: [point] }, LIMITS);
  const names = criteria?.map(({ name, maximize }) => `${maximize ? "max" : "min"} ${name}`);
  return [names, results[0].objectives ?? results[0].objective];
}

describe("a document's objectives", () => {
  it.each([
    ["minimize: [a + 0, 2 * b]", ["min f1", "min f2"], [1, 4]],
    ["maximize:\n  - a\n  - max(a, b)", ["max a", "max f2"], [1, 2]],
    ["minimize: {cost: a, mass: b}", ["min cost", "min mass"], [1, 2]],
    ["minimize:\n  - cost: a\n  - {name: mass, expression: b}", ["min cost", "min mass"], [1, 2]],
    ["maximize: b\nminimize: [a, a]", ["max b", "min a", "min f3"], [2, 1, 1]],
    ["objectives: [{name: f2, minimize: a}, {Maximise: 3 * b}]", ["min f2", "max f3"], [1, 6]],
    ["objectives: {cost: {minimize: a}, gain: {maximize: b}}", ["min cost", "max gain"], [1, 2]],
    ["minimize: [a + b]", undefined, 3],
    ["objectives: [{maximize: a + b}]", undefined, 3],
  ])("are read from %j", (text, names, values) => {
    expect(read({ problem: HEAD + text })).toEqual([names, values]);
  });

  it.each([
    'minimize: "[a, b]"',
    "minimize: a**2, max(a, b)",
    "minimize: |\n  a\n  b",
    "minimize: lambda x: (x[0], x[1])",
    "minimize: a\nminimize: b",
    "minimize: a\nminimize2: b",
    "minimize: [a[0], b]",
  ])("must be a list, and not %j", (text) => {
    expect(() => read({ problem: HEAD + text })).toThrow(
      /For several objectives, give each a line of its own/,
    );
  });

  it.each([
    [`minimize: [${"a, ".repeat(8)}b]`, "minimize: there are 9 objectives, but Feasibly takes at most 8"],
    ["objectives: [a, b]", "objectives[0]: expected an objective"],
    ["objectives: [{name: x}]", "objectives[0]: give either minimize or maximize"],
    ["objectives: [{minimize: a}]\nmaximize: b", "put every objective in this list"],
    ["objectives: [{name: x, minimize: a}, {name: x, minimize: b}]", 'two objectives are called "x"'],
    ["minimize: [a, c]", "minimize[1]"],
    ["minimize: []", "the objective is missing"],
  ])("are refused in %j", (text, message) => {
    expect(() => read({ problem: HEAD + text })).toThrow(message);
  });

  it("keep their own values where another is undefined", () => {
    expect(read({ problem: `${HEAD}minimize: [a, log(-b)]` })[1]).toEqual([1, null]);
  });

  it("lose a free variable that only carries them, but not one that they pull apart", () => {
    const searched = (objectives: object) =>
      readSearchableProblem(
        {
          problem: {
            variables: [{ name: "x", lower: 0, upper: 1 }, { name: "t" }],
            constraints: ["t >= x**2"],
            ...objectives,
          },
          defaultBounds: [0, 9],
        },
        DEFAULT_LIMITS,
      ).problem.variables.map(({ name }) => name);
    expect(searched({ maximize: "x", minimize: "t" })).toEqual(["x"]);
    expect(searched({ maximize: "t - x", minimize: "t" })).toEqual(["x", "t"]);
  });
});

describe("an .nl file's objectives", () => {
  const nl = Buffer.from(nlText("O0 1|v0|O1 0|v1|b|3|3", { objectives: 2 })).toString("base64");

  it("are all taken only on request, with their names", () => {
    expect(read({ nl })).toEqual([undefined, 1]);
    expect(read({ nl, objectives: "all" })).toEqual([
      ["max f1", "min f2"],
      [1, 2],
    ]);
    expect(read({ nl, objectives: "all", row: "gain\ncost\n" })[0]).toEqual(["max gain", "min cost"]);
  });
});

describe("a black box's objectives", () => {
  const variables = [{ name: "x", lower: 0, upper: 1 }];

  function valuesOf(objectives: number | object[] | undefined, answer: unknown) {
    const box = readBlackBox({ variables, objectives }, DEFAULT_LIMITS);
    const evaluated = readResult(box, Float64Array.of(0), readAnswer(answer, 1));
    return evaluated.objectives ?? [evaluated.objective];
  }

  it("are turned to be minimised, and fail together", () => {
    expect(valuesOf([{}, { maximize: true }], { objectives: Float64Array.of(1, 2) })).toEqual([1, -2]);
    expect(valuesOf(2, { objective: [1, "2"] })).toEqual([1, 2]);
    for (const failed of [null, { objectives: [1, NaN] }, { objective: null }, { objectives: null }])
      expect(valuesOf(2, failed)).toEqual([Infinity, Infinity]);
  });

  it("must be as many as were declared", () => {
    expect(() => valuesOf(3, { objectives: [1, 2] })).toThrow(
      "the problem has 3 objectives, but this result has 2",
    );
    expect(() => valuesOf(2, { objective: 1 })).toThrow('list them under "objectives"');
    expect(() => valuesOf(undefined, { objectives: [1, 2] })).toThrow('give their number as "objectives"');
    expect(() => valuesOf(9, null)).toThrow("at most 8");
  });

  it("are not mistaken for formulas", async () => {
    const request = { variables, objectives: [{ name: "cost" }, { maximize: true }] };
    await expect(recommend(request as object)).rejects.toThrow("black box");
  });
});
