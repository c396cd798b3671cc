import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parseDocumentText } from "../../src/formats/document/parse-document.js";
import { readDocument } from "../../src/formats/document/read-document.js";
import { readVariables } from "../../src/formats/document/read-variables.js";
import { interpretGraph } from "../../src/problem/graph/interpret.js";
import { describeWith, sharedPath } from "../support/requirements.js";

const base = {
  variables: [
    { name: "x", size: 2, lower: -9, upper: 9 },
    { name: "n", type: "integer", lower: 0, upper: 9 },
    { name: "metal", type: "categorical", values: ["steel", "copper", "tin"] },
    { name: "gauge", type: "categorical", values: [0.5, 1.25] },
  ],
  minimize: "sum(x)",
};
/** x = (2, 5), n = 3, copper, gauge = 1.25. */
const POINT = [2, 5, 3, 1, 1];

function read(changes: object) {
  const formulation = readDocument({ ...base, ...changes });
  const values = interpretGraph(formulation.graph, POINT);
  return {
    ...formulation,
    objective: values[formulation.objective],
    bodies: formulation.constraints.map(({ body, lower, upper }) => [lower, values[body], upper]),
  };
}

const atMostZero = (...bodies: number[]) => bodies.map((body) => [-Infinity, body, 0]);

describe("constraints", () => {
  it.each([
    ["x[0] <= 7", atMostZero(-5)],
    ["x[0] > 7", atMostZero(5)],
    ["x[0] = 7", [[0, -5, 0]]],
    ["1 <= x[0] < 4", [[1, 2, 4]]],
    [
      "[4, 6] >= x >= 1",
      [
        [1, 2, 4],
        [1, 5, 6],
      ],
    ],
    ["n <= x[1] <= 4", atMostZero(1)],
    ["0 <= x[0] <= x[1] <= 4", atMostZero(-2, -3, 1)],
    ["[x[i] >= i for i in range(2)]", atMostZero(-2, -4)],
    ["all(v <= 1 for v in x) and n >= 1", atMostZero(1, 4, -2)],
    ["(x[0] <= 1) & (n <= 1)", atMostZero(1, 2)],
    ["x[0] <= 0 or x[1] >= 6", atMostZero(1)],
    ["x[0] <= 1 if n > 5 else x[1] <= 1", atMostZero(4)],
    ["n != 3", atMostZero(1)],
    ["metal != 'tin'", atMostZero(0)],
    ["metal in ['steel', 'tin']", atMostZero(1)],
    ["small", atMostZero(1, 4)],
  ])("%s", (constraint, expected) => {
    expect(read({ definitions: { small: "x <= 1" }, constraints: [constraint] }).bodies).toEqual(expected);
  });

  it("lets the tolerance apply to an equality within or", () => {
    const { bodies } = read({ equalityTolerance: 0.5, constraints: ["x[0] == 2.25 or n >= 9"] });
    expect(bodies).toEqual(atMostZero(-0.25));
  });

  it("names them as given, or by their text", () => {
    const constraints = [
      { name: "cap", expression: "x <= 1" },
      { name: "few", expression: "n <= 1" },
      " n  >= 1",
      `${"n + ".repeat(50)}n <= 1`,
    ];
    const names = read({ constraints }).constraints.map(({ name }) => name);
    expect(names).toEqual(["cap[0]", "cap[1]", "few", "n >= 1", expect.stringMatching(/^n \+ .{55}…$/)]);
  });

  it.each([
    ["n < 3", "strict-inequality"],
    ["x[2:] <= 1", "empty-constraint"],
    ["x · x <= 1", "dot-between-vectors"],
  ])("warns of %s", (constraint, code) => {
    expect(read({ constraints: [constraint] }).warnings).toMatchObject([{ code }]);
  });
});

describe("names and values", () => {
  it.each([
    ["2 * gauge", 2.5],
    ["density[metal]", 8.9],
    ["10 * (metal == 'copper') + (metal not in ('tin',))", 11],
    ["(x[0] > 0) + (x[1] > 0)", 2],
    ["-x[0]^2 + 2^3^2", 508],
    ["sum(x[:, None] * x, axis=0)[1]", 35],
    ["e + np.e", 4 + Math.E],
    ["max(max, 1) + lambda + __proto__", 12],
    ["sum(total for total in x) + total", 14],
  ])("%s", (minimize, expected) => {
    const parameters = { density: [7.8, 8.9, 7.3], e: 4, max: 6, lambda: 1, ["__proto__"]: 5 };
    const definitions = { total: "sum(total for total in x)" };
    expect(read({ parameters, definitions, minimize }).objective).toBe(expected);
  });

  it("compares two categorical variables by their values", () => {
    const variables = [
      { name: "a", values: ["p", "q"] },
      { name: "b", values: ["q", "r"] },
    ];
    const { graph, objective } = readDocument({ variables, minimize: "a == b" });
    const points = [
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 1],
    ];
    expect(points.map((point) => interpretGraph(graph, point)[objective])).toEqual([0, 0, 1, 0]);
  });

  it("has defaults", () => {
    expect(read({})).toMatchObject({
      name: "problem",
      maximize: false,
      equalityTolerance: 1e-4,
      constraints: [],
      warnings: [],
    });
  });
});

describe("variables", () => {
  it("expands vectors, rounds whole bounds inward and keeps missing ones infinite", () => {
    const declared = readVariables([
      { name: "wall thickness", upper: "inf" },
      { name: "n", type: "integer", size: 2, lower: [-0.5, null], upper: 3.9 },
      { name: "on", type: "binary" },
    ]);
    expect(declared).toEqual({
      variables: [
        { name: "wall thickness", type: "real", lower: -Infinity, upper: Infinity },
        { name: "n[0]", type: "integer", lower: 0, upper: 3 },
        { name: "n[1]", type: "integer", lower: -Infinity, upper: 3 },
        { name: "on", type: "binary", lower: 0, upper: 1 },
      ],
      groups: [
        { name: "wall thickness", shape: [], first: 0 },
        { name: "n", shape: [2], first: 1 },
        { name: "on", shape: [], first: 3 },
      ],
    });
  });

  it.each([
    [{ lower: 2, upper: 1 }, /^variables\[0\].lower: x has the bounds 2 and 1/],
    [{ type: "integer", lower: 0.2, upper: 0.8 }, /no whole number/],
    [{ type: "binary", upper: 5 }, /0 or 1/],
    [{ size: 3, lower: [0, 0] }, /^variables\[0\].lower: expected 3 bounds.* found 2/],
    [{ size: 0 }, /^variables\[0\].size/],
    [{ lower: "0,5" }, /decimals with a point/],
    [{ uper: 1 }, /^variables\[0\].uper: .*did you mean "upper"/],
    [{ lb: 1 }, /did you mean "lower"/],
    [{ type: "interger" }, /did you mean "integer"/],
    [{ type: "categorical" }, /^variables\[0\].values/],
    [{ type: "real", values: [1] }, /only a categorical/],
    [{ values: ["a", "a"] }, /listed twice/],
    [{ values: [1, 2], lower: 1 }, /not bounds/],
  ])("refuses %j", (changes, message) => {
    expect(() => readVariables([{ name: "x", ...changes }])).toThrow(message);
  });
});

describe("a faulty document", () => {
  it.each([
    [{ constraint: [] }, /^constraint: unknown key.*did you mean "constraints"/],
    [{ Minimise: "n" }, /minimize is given twice/],
    [{ minimize: null }, /objective is missing/],
    [{ variables: [] }, /^variables: /],
    [{ variables: [{ name: "x" }, { name: "x", size: 2 }] }, /^variables\[1\].name: "x" is declared twice/],
    [{ variables: [{ name: "wall thickness" }] }, /cannot be used in expressions/],
    [{ parameters: { n: 1 } }, /^parameters.n: "n" is already declared, at variables\[1\]/],
    [{ parameters: { A: [[1, 2], [3]] } }, /^parameters.A\[1\]: this row has 1 entries, but the first has 2/],
    [{ parameters: { a: [1, null] } }, /^parameters.a\[1\]: expected a number/],
    [{ parameters: { a: [1, "2*pi"] } }, /np.array/],
    [{ constraints: [{ name: "a" }] }, /^constraints\[0\].expression/],
    [
      { constraints: [0, 1].map((limit) => ({ name: "a", expression: `n <= ${limit}` })) },
      /two constraints are named/,
    ],
    [{ equalityTolerance: -1 }, /^equalityTolerance/],
  ])("%j", (changes, message) => {
    expect(() => read(changes)).toThrow(message);
  });
});

describeWith("shared", "the example problems", () => {
  const readExample = (file: string) =>
    readDocument(parseDocumentText(readFileSync(sharedPath("problems", file), "utf8")));

  it("reads all but the two faulty ones", () => {
    const files = readdirSync(sharedPath("problems"), { recursive: true, encoding: "utf8" });
    const sound = files.filter(
      (file) => /\.(json|yaml)$/.test(file) && !/no-comparison|index-from-one/.test(file),
    );
    expect(sound.length).toBeGreaterThan(0);
    for (const file of sound) expect(readExample(file).constraints.length, file).toBeGreaterThan(0);
    expect(() => readExample("awkward/no-comparison.json")).toThrow("<=, >= or ==");
    expect(() => readExample("awkward/index-from-one.json")).toThrow(/x\[2\].*size 2.*start at 0/);
  });
});
