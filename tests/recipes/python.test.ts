import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { readDocument } from "../../src/formats/document/read-document.js";
import { readNl } from "../../src/formats/nl/read-nl.js";
import { printPythonFunction, printPythonModule } from "../../src/recipes/python/print-python.js";
import { Random } from "../../src/numeric/random.js";
import { compileProblem } from "../../src/problem/compiler/compile-problem.js";
import type { Formulation } from "../../src/problem/formulation.js";
import { Graph } from "../../src/problem/graph/graph.js";
import { interpretGraph } from "../../src/problem/graph/interpret.js";
import { BINARY_OPERATIONS, UNARY_OPERATIONS } from "../../src/problem/graph/operations.js";
import { presolve } from "../../src/problem/presolve/presolve.js";
import { createDetailedValues, orientObjective } from "../../src/problem/problem.js";
import { randomValue } from "../../src/problem/space.js";
import { runPython } from "../support/python.js";
import { describeWith, sharedPath } from "../support/requirements.js";

const UNARY = Object.keys(UNARY_OPERATIONS) as (keyof typeof UNARY_OPERATIONS)[];
const BINARY = Object.keys(BINARY_OPERATIONS) as (keyof typeof BINARY_OPERATIONS)[];

// Numbers travel as text, since JSON has no NaN. A warning from NumPy is an error here.
const EVALUATE = `
import warnings
import numpy as np
warnings.simplefilter("error")
def text(objective, bodies):
    return " ".join(repr(float(value)) for value in [objective, *bodies]).replace("inf", "Infinity")
result = []
for source, points in data:
    module = {}
    exec(source, module)
    points = [[float(value) for value in point] for point in points]
    objectives, bodies = module["evaluate"](np.array(points).T)
    result.append([[text(*module["evaluate"](point)) for point in points], list(map(text, objectives, bodies.T))])
`;

type Case = { formulation: Formulation; points: number[][] };

/** For each case, the objective and bodies at each point: taken one by one, and all at once. */
function evaluateInPython(python: string, cases: Case[]): number[][][][] {
  const input = cases.map(({ formulation, points }) => [
    printPythonModule(formulation),
    points.map((point) => point.map(String)),
  ]);
  return runPython(python, EVALUATE, input).map((ways: string[][]) =>
    ways.map((lines) => lines.map((line) => line.split(" ").map(Number))),
  );
}

const agree = (a: number, b: number, tolerance: number) =>
  a === b || (Number.isNaN(a) && Number.isNaN(b)) || Math.abs(a - b) / Math.max(1, Math.abs(b)) <= tolerance;

function formulationOf(graph: Graph, [objective, ...bodies]: number[], size = 2): Formulation {
  return {
    name: "test",
    graph,
    objective,
    variables: Array.from({ length: size }, (_, at) => ({
      name: `v${at}`,
      type: "real",
      lower: -9,
      upper: 9,
    })),
    constraints: bodies.map((body) => ({ name: "c", body, lower: -Infinity, upper: 0 })),
    maximize: false,
    equalityTolerance: 1e-4,
    warnings: [],
  };
}

function expectInterpreted(
  python: string,
  graph: Graph,
  roots: number[],
  points: number[][],
  tolerance: number,
) {
  const [ways] = evaluateInPython(python, [
    { formulation: formulationOf(graph, roots, points[0].length), points },
  ]);
  const differences = points.flatMap((point, at) => {
    const values = interpretGraph(graph, point);
    return ways.flatMap((way) =>
      roots.flatMap((root, k) =>
        agree(way[at][k], values[root], tolerance)
          ? []
          : `${graph.nodes[root].operation} at ${point}: ${way[at][k]}, not ${values[root]}`,
      ),
    );
  });
  expect(differences.slice(0, 10)).toEqual([]);
}

describe("a formulation printed as Python", () => {
  it("reads like its formulas, and names what they share", () => {
    const source = printPythonFunction(
      readDocument({
        variables: [{ name: "x", size: 2, lower: 0, upper: 1 }],
        minimize: "(x[0] - 1)**2 + 3*sin(x[0]*x[1])",
        constraints: ["x[0]*x[1] / (x[0] + 2) <= 1"],
      }),
    );
    expect(source).toContain("    t0 = x[0] * x[1]\n    objective = (x[0] - 1.0) ** 2 + 3.0 * np.sin(t0)\n");
    expect(source).toContain("t0 / (x[0] + 2.0)");
  });
});

describeWith("numpy", "a formulation run as Python", (python) => {
  it("gives every operation our meaning, where it is undefined too", () => {
    const graph = new Graph();
    const [a, b] = [graph.variable(0), graph.variable(1)];
    const roots = [
      ...UNARY.map((operation) => graph.unary(operation, a)),
      ...BINARY.flatMap((operation) => [
        graph.binary(operation, a, b),
        graph.binary(operation, a, a),
        ...[-2.5, 0, Infinity, NaN].map((value) => graph.binary(operation, graph.constant(value), b)),
        ...[-2.5, 0, 17].map((value) => graph.binary(operation, a, graph.constant(value))),
      ]),
      graph.select(a, b, graph.constant(7)),
      graph.lookup([4, -Infinity, 6], a),
      graph.lookup([], a),
      graph.sum([a, b, graph.constant(-3)], [-1, 0, -1]),
      graph.constant(1e21),
    ];
    const values = [0, 1, -1, 2, 3, 0.1, 0.5, -2.5, 800, Infinity, -Infinity, NaN];
    expectInterpreted(
      python,
      graph,
      roots,
      values.flatMap((x) => values.map((y) => [x, y])),
      1e-14,
    );
  });

  it("keeps the order of operations in random formulas", () => {
    const random = new Random("printer");
    const graph = new Graph();
    const exact = ["multiply", "divide", "modulo", "floorDivide", "less", "notEqual", "max"] as const;
    const grow = (depth: number): number => {
      if (depth === 0)
        return random.below(4) ? graph.variable(random.below(3)) : graph.constant(random.normal());
      const [a, b] = [grow(depth - 1), grow(random.below(depth))];
      return random.pick([
        () => graph.binary(random.pick(exact), b, a),
        () => graph.binary(random.pick(exact), a, b),
        () => graph.binary("multiply", a, a),
        () => graph.sum([b, a], [random.pick([1, -1, -0.3]), random.pick([1, -1, 2.7])]),
        () => graph.scale(a, random.pick([-1, -4])),
        () => graph.select(graph.binary("less", b, a), a, b),
      ])();
    };
    const roots = Array.from({ length: 400 }, () => grow(5));
    const points = Array.from({ length: 5 }, () => [random.normal(), random.normal(), random.normal()]);
    expectInterpreted(python, graph, roots, points, 1e-12);
  });

  it("stays within Python's limits and 120 columns, however deep or long a formula is", () => {
    const graph = new Graph();
    const x = graph.variable(0);
    let deep = x;
    for (let level = 0; level < 5000; level++) deep = graph.unary("cos", deep);
    const long = graph.sum(
      Array(5000).fill(x),
      Array.from({ length: 5000 }, (_, at) => Math.sin(at)),
    );
    expectInterpreted(python, graph, [deep, long], [[0.3]], 1e-14);
    const lines = printPythonModule(formulationOf(graph, [deep, long])).split("\n");
    expect(lines.filter((line) => line.length > 120)).toEqual([]);
  });

  it("works without constraints", () => {
    const graph = new Graph();
    expectInterpreted(python, graph, [graph.variable(0)], [[1], [2]], 0);
  });

  it("keeps names as data", () => {
    const names = [
      '"); raise SystemExit #',
      "a\\",
      "two\nlines\r\0",
      "'''\"\"\"",
      "größe 😀\u2028",
      "\ud800",
      "np",
    ];
    const graph = new Graph();
    const formulation = {
      ...formulationOf(graph, [graph.variable(0)]),
      name: names.join(),
      variables: names.map((name) => ({ name, type: "integer" as const, lower: -1, upper: 2 })),
      constraints: names.map((name) => ({ name, body: 0, lower: 1, upper: 1 })),
    };
    expect(
      runPython(python, "exec(data)\nresult = [VARIABLES, CONSTRAINTS]", printPythonModule(formulation)),
    ).toEqual([names.map((name) => [name, -1, 2, true]), names.map((name) => [name, 1, 1])]);
  });

  describeWith("shared", "on the real models", () => {
    it("agrees with the compiled evaluator", () => {
      const random = new Random("library");
      const files = readdirSync(sharedPath("models", "library")).filter((file) => file.endsWith(".nl"));
      const cases = files.map((file) => {
        const { formulation } = presolve(readNl(readFileSync(sharedPath("models", "library", file))));
        const draw = () => formulation.variables.map((variable) => randomValue(variable, random));
        return { file, formulation, points: [draw(), draw()] };
      });
      const results = evaluateInPython(python, cases);
      const differing = cases.filter(({ formulation, points }, at) => {
        const ways = results[at];
        const problem = compileProblem(formulation);
        return points.some((point, k) => {
          const { objective, violation, bodies } = createDetailedValues(1, problem.constraints.length);
          problem.evaluate(Float64Array.from(point), 1, { objective, violation, bodies });
          if (violation[0] === Infinity) return ways.some((way) => way[k].every(Number.isFinite));
          const ours = [orientObjective(problem, objective[0]), ...bodies];
          return ways.some((way) => ours.some((value, row) => !agree(way[k][row], value, 1e-9)));
        });
      });
      expect(cases.length).toBeGreaterThan(199);
      expect(differing.map(({ file }) => file)).toEqual([]);
    });
  });
});
