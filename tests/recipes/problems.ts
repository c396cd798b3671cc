import { existsSync, readdirSync, readFileSync } from "node:fs";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { readFormulation } from "../../src/usecases/input/read-problem.js";
import { packagePath } from "../../src/paths.js";
import { loadProblem } from "../../src/runtime/problem-file.js";
import { EPIGRAPH_NL, nlText } from "../support/nl.js";
import { ORDERS } from "../support/problems.js";

const FOLDERS = [
  "examples",
  ...["ampl", "documents", "search", "verdicts"].map((name) => `tests/cases/${name}`),
];
/** Black boxes, and what is there to be refused. */
const NO_FORMULAS = /black-box|two-objectives|pyomo_piecewise/;

function readInput(path: string) {
  if (!path.endsWith(".nl")) return { problem: loadProblem(path) };
  const col = path.replace(/nl$/, "col");
  return { nl: readFileSync(path, "base64"), ...(existsSync(col) && { col: readFileSync(col, "utf8") }) };
}

/** Every kind of variable and of constraint, maximised. */
export const MIXED = {
  variables: [
    { name: "r", lower: -1, upper: 2 },
    { name: "fixed", lower: 0.25, upper: 0.25 },
    { name: "n", type: "integer", lower: -3, upper: 5 },
    { name: "on", type: "binary", size: 2 },
    { name: "steel", type: "categorical", values: ["mild", "hard"] },
    { name: "bore", type: "categorical", size: 2, values: [0.5, 8, 3] },
    { name: "gauge", lower: 0.1, upper: 9, step: 0.1 },
    { name: "batch", type: "integer", lower: 10, upper: 500, step: 5 },
    { name: "p", type: "permutation", size: 3 },
  ],
  maximize: 'r + fixed * n + sum(on) + (steel == "hard") + sum(bore) - gauge - batch / 100 + p[0]',
  constraints: ["r + n == 2.5", "1 <= gauge + on[0] <= 4", "sqrt(r) + bore[0] <= 5", "batch >= 20 * p[1]"],
  equalityTolerance: 0.05,
};

const X = { name: "x", size: 2, lower: -2, upper: 2 };

/** Problems that presolve changes, each with its optimum. */
export const PRESOLVED: Record<string, [input: any, optimum: number]> = {
  "an objective variable": [{ nl: Buffer.from(EPIGRAPH_NL).toString("base64") }, 0.75],
  "a minimax": [
    {
      problem: {
        variables: [{ name: "t" }, X],
        minimize: "t",
        constraints: ["t >= x[0]**2", "3 * x[1]**2 <= 3 * t", "x[0] + x[1] >= 2"],
      },
    },
    1,
  ],
  "a chain of them, maximised": [
    {
      problem: {
        variables: [{ name: "u" }, X, { name: "t" }],
        maximize: "2 * t",
        constraints: ["-1 <= t / 2 + u - x[0] <= 1", "0 <= u - x @ x <= 7"],
      },
    },
    5,
  ],
  "inferred and default bounds": [
    {
      problem: {
        variables: [{ name: "a", lower: 0 }, { name: "b" }],
        maximize: "a + b",
        constraints: ["a <= 3"],
      },
      defaultBounds: [-7, 7],
    },
    10,
  ],
};

const FILES = FOLDERS.flatMap((folder) =>
  readdirSync(packagePath(folder))
    .filter((name) => /\.(yaml|json|nl)$/.test(name) && !NO_FORMULAS.test(name))
    .map((name): [string, any] => [`${folder}/${name}`, readInput(packagePath(folder, name))]),
);
const hasSeveralObjectives = (input: any) => readFormulation(input, DEFAULT_LIMITS).objectives !== undefined;

/** By name, as a request would give them. */
export const INPUTS: Record<string, any> = {
  ...Object.fromEntries(FILES.filter(([, input]) => !hasSeveralObjectives(input))),
  ...Object.fromEntries(Object.entries(PRESOLVED).map(([name, [input]]) => [name, input])),
  mixed: { problem: MIXED },
  orders: { problem: ORDERS },
  "no constraints": { problem: { variables: [{ name: "a", lower: -1, upper: 1 }], minimize: "a * a" } },
};

export const FRONT_INPUTS: Record<string, any> = {
  ...Object.fromEntries(FILES.filter(([, input]) => hasSeveralObjectives(input))),
  mixed: { problem: { ...MIXED, minimize: ["r * gauge", "sum(bore) - n"] } },
  "an .nl file": {
    nl: Buffer.from(
      nlText("C0|o2|v0|v1|O0 1|v0|O1 1|v1|r|1 1|b|0 0 2|0 0 2", { objectives: 2, constraints: 1 }),
    ).toString("base64"),
    objectives: "all",
  },
  "a variable that carries the second objective": {
    problem: {
      variables: [X, { name: "t" }],
      minimize: "x[0]",
      maximize: "t",
      constraints: ["t <= x[0] - x[1]**2"],
    },
  },
  "no constraints": { problem: { variables: [X], minimize: ["x[0]", "x[1] - x[0]"] } },
};
