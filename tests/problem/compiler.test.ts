import { describe, expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { compileProblem } from "../../src/problem/compiler/compile-problem.js";
import { Graph } from "../../src/problem/graph/graph.js";
import { interpretGraph } from "../../src/problem/graph/interpret.js";
import { BINARY_OPERATIONS, UNARY_OPERATIONS } from "../../src/problem/graph/operations.js";
import { createDetailedValues } from "../../src/problem/problem.js";
import { meanViolation } from "../../src/problem/violation.js";
import { evaluateAt, problemOf } from "../support/problems.js";

/** Each root's compiled value at each point. */
function compiled(graph: Graph, roots: number[], points: number[][]) {
  const variables = points[0].map((_, at) => ({ name: `x${at}`, type: "real" as const, lower: 0, upper: 1 }));
  const constraints = roots.map((body) => ({ name: "c", body, lower: -Infinity, upper: Infinity }));
  const formulation = {
    name: "",
    graph,
    variables,
    constraints,
    objective: graph.constant(0),
    maximize: false,
    equalityTolerance: 0,
    warnings: [],
  };
  const values = createDetailedValues(points.length, roots.length);
  compileProblem(formulation).evaluate(Float64Array.from(points.flat()), points.length, values);
  return points.map((_, at) => [...values.bodies.subarray(at * roots.length, (at + 1) * roots.length)]);
}

const SPECIAL = [
  0,
  -0,
  1,
  -1,
  2,
  3,
  0.5,
  -2.5,
  1e-310,
  1e-20,
  699.9,
  710,
  -750,
  1e6,
  2e6,
  1e300,
  Math.PI,
  Infinity,
  -Infinity,
  NaN,
];

describe("the kernels", () => {
  const random = new Random("kernels");
  const wide = () => random.normal() * 10 ** random.between(-4, 4);
  const points = [
    ...SPECIAL.flatMap((a) => SPECIAL.map((b) => [a, b])),
    ...Array.from({ length: 3000 }, () => [wide(), wide()]),
  ];

  it.each(Object.entries({ ...UNARY_OPERATIONS, ...BINARY_OPERATIONS }))(
    "compute %s as JavaScript does",
    (name, apply: any) => {
      const graph = new Graph();
      const [a, b] = [graph.variable(0), graph.variable(1)];
      const root = name in UNARY_OPERATIONS ? graph.unary(name as any, a) : graph.binary(name as any, a, b);
      const wrong = compiled(graph, [root], points).flatMap(([value], at) => {
        const expected = apply(...points[at]);
        const tolerance =
          (name === "power" ? 3e-13 : 2e-15) * Math.abs(expected) +
          (name === "sin" || name === "cos" ? 1e-19 : 0);
        return value === expected || Object.is(value, expected) || Math.abs(value - expected) <= tolerance
          ? []
          : [[...points[at], value, expected]];
      });
      expect(wrong).toEqual([]);
    },
  );

  it("keep the values exact that users floor and compare", () => {
    const problem = problemOf({
      variables: [{ name: "x", size: 3, lower: 0, upper: 9 }],
      minimize: "x[0]**x[1]",
      constraints: [
        "cos(x[2]) <= 0",
        "exp(x[2]) <= 0",
        "sin(x[2] + pi / 2) <= 0",
        "log(x[2] + 1) <= 0",
        "cos(x[2] + pi) <= 0",
      ],
    });
    expect(evaluateAt(problem, [2, 3, 0])).toMatchObject({ objective: 8, bodies: [1, 1, 1, 0, -1] });
  });
});

describe("the compiler", () => {
  it("gives exactly the interpreter's values on random graphs, in batches of any size", () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed);
      const graph = new Graph();
      const ids = [
        graph.variable(0),
        graph.variable(1),
        graph.variable(2),
        graph.constant(1.5),
        graph.constant(-2),
      ];
      const any = () => (random.next() < 0.5 ? ids.at(-1)! : random.pick(ids));
      const makers = [
        () => graph.add(any(), any()),
        () => graph.subtract(any(), any()),
        () => graph.scale(any(), random.normal()),
        () => graph.sum([any(), any(), any()], [1, random.normal(), -1]),
        () =>
          graph.binary(random.pick(["multiply", "divide", "max", "less", "modulo"] as const), any(), any()),
        () => graph.unary(random.pick(["abs", "floor", "tanh"] as const), any()),
        () => graph.select(graph.binary("less", any(), any()), any(), any()),
        () => graph.lookup([4, 5, 6], graph.unary("floor", graph.unary("abs", any()))),
      ];
      while (ids.length < 50) ids.push(random.pick(makers)());
      const roots = [ids.at(-1)!, any(), any(), any()];
      const points = Array.from({ length: random.pick([1, 7, 100, 233]) }, () => [
        random.normal(),
        random.normal(),
        random.normal(),
      ]);
      expect(compiled(graph, roots, points)).toEqual(
        points.map((point) => roots.map((root) => interpretGraph(graph, point)[root])),
      );
    }
  });

  it("shares equal subexpressions and folds constants", () => {
    const graph = new Graph();
    const [x, y] = [graph.variable(0), graph.variable(1)];
    expect(graph.binary("multiply", x, y)).toBe(graph.binary("multiply", y, x));
    expect(graph.constantValue(graph.unary("sqrt", graph.add(graph.constant(7), graph.constant(9))))).toBe(4);
  });
});

describe("violation", () => {
  const variables = [{ name: "x", size: 2, lower: -9, upper: 9 }];
  const problem = problemOf({
    variables,
    minimize: "1 / x[1]",
    constraints: ["log(x[0]) <= 0", "x[1] == 2", "-1 <= x[0] - x[1] <= 1"],
  });

  it.each([
    ["a feasible point", [1, 2], 0],
    ["an equality within its tolerance", [1, 1.99991], 0],
    ["an equality beyond it, in full", [1, 1.9], 0.1 / 3],
    ["a range, as one constraint", [0.5, 2], 0.5 / 3],
    ["−∞ ≤ 0, which holds", [0, 2], 1 / 3],
    ["an undefined constraint", [-1, 2], Infinity],
  ])("is right for %s", (_, point, expected) => {
    const { violation, bodies } = evaluateAt(problem, point);
    expect(violation).toBeCloseTo(expected, 12);
    expect(meanViolation(problem, bodies)).toBe(violation);
  });

  it("makes a point with an infinite objective undefined", () => {
    expect(evaluateAt(problem, [1, -0])).toMatchObject({ objective: Infinity, violation: Infinity });
  });
});
