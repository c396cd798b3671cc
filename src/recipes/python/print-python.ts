import { type Formulation, objectivesOf } from "../../problem/formulation.js";
import { printGraph } from "./expressions.js";
import { HELPERS } from "./helpers.js";
import { layOut } from "./lay-out.js";
import { pythonBoolean, pythonFloats, pythonNumber, pythonString } from "./literals.js";

/** A Python module that needs only NumPy: the formulation's data as constants, and its formulas as `evaluate`. */
export function printPythonModule(formulation: Formulation): string {
  return `import numpy as np\n\n${printPythonData(formulation)}\n\n\n${printPythonFunction(formulation)}\n`;
}

/** Defines `MAXIMIZE`, which is a list with several objectives, `EQUALITY_TOLERANCE`, `VARIABLES` and `CONSTRAINTS`. */
function printPythonData({
  variables,
  constraints,
  maximize,
  objectives,
  equalityTolerance,
}: Formulation): string {
  const bounded = ({ name, lower, upper }: { name: string; lower: number; upper: number }): string =>
    `${pythonString(name)}, ${pythonNumber(lower)}, ${pythonNumber(upper)}`;
  return [
    `MAXIMIZE = ${objectives ? `[${objectives.map((one) => pythonBoolean(one.maximize)).join(", ")}]` : pythonBoolean(maximize)}`,
    `EQUALITY_TOLERANCE = ${pythonNumber(equalityTolerance)}`,
    "# Name, lower bound, upper bound, and whether the value must be whole.",
    "VARIABLES = [",
    ...variables.map((variable) => `    (${bounded(variable)}, ${pythonBoolean(variable.type !== "real")}),`),
    "]",
    "# Name, and the bounds of the body. Equal bounds make an equality.",
    "CONSTRAINTS = [",
    ...constraints.map((constraint) => `    (${bounded(constraint)}),`),
    "]",
  ].join("\n");
}

/** Defines `evaluate(x)` and what it calls. It expects NumPy as `np`, and holds none of the user's text. */
export function printPythonFunction(formulation: Formulation): string {
  const { graph, constraints, objectives } = formulation;
  const roots = [...objectivesOf(formulation), ...constraints].map(({ body }) => body);
  const { assignments, results, tables } = printGraph(graph, roots, {
    point: "x",
    temporary: (number) => `t${number}`,
    table: (number) => `table_${number}`,
  });
  const texts = results.map((text, at) =>
    graph.constantValue(roots[at]) === undefined ? text : `np.full(x.shape[1:], ${text})`,
  );
  const bodies = texts.splice(objectives?.length ?? 1);
  const name = objectives ? "objectives" : "objective";
  const evaluate = [
    '@np.errstate(all="ignore")',
    "def evaluate(x):",
    `    """The ${name} and the constraints' bodies at a point, or at each column of a matrix. NaN is undefined."""`,
    "    x = np.asarray(x, dtype=float)",
    ...assignments.map(({ name, text }) => `    ${name} = ${text}`),
    objectives
      ? layOut("objectives = ", `np.array([${texts.join(", ")}])`, "    ")
      : `    objective = ${texts[0]}`,
    "    bodies = [",
    ...bodies.map((body) => `        ${body},`),
    "    ]",
    `    return ${name}, np.array(bodies).reshape(len(bodies), *x.shape[1:])`,
  ].join("\n");
  const data = tables.map(({ name, entries }) => layOut(`${name} = `, pythonFloats(entries))).join("\n");
  return tables.length === 0 ? evaluate : [data, HELPERS.look_up, evaluate].join("\n\n\n");
}
