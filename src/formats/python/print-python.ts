import type { Formulation } from "../../problem/formulation.js";
import { printGraph } from "./expressions.js";
import { pythonBoolean, pythonNumber, pythonString } from "./literals.js";

const NUMBERS_PER_LINE = 4;

const LOOK_UP = `def look_up(table, index):
    """The entry at a whole index within the table, and NaN at any other."""
    known = (index >= 0) & (index < len(table)) & (index == np.floor(index))
    return np.append(table, np.nan)[np.where(known, index, -1).astype(int)]`;

/** A Python module that needs only NumPy: the formulation's data as constants, and its formulas as `evaluate`. */
export function printPythonModule(formulation: Formulation): string {
  return `import numpy as np\n\n${printPythonData(formulation)}\n\n\n${printPythonFunction(formulation)}\n`;
}

/** Defines `MAXIMIZE`, `EQUALITY_TOLERANCE`, `VARIABLES` and `CONSTRAINTS`. */
export function printPythonData({
  variables,
  constraints,
  maximize,
  equalityTolerance,
}: Formulation): string {
  const bounded = ({ name, lower, upper }: { name: string; lower: number; upper: number }): string =>
    `${pythonString(name)}, ${pythonNumber(lower)}, ${pythonNumber(upper)}`;
  return [
    `MAXIMIZE = ${pythonBoolean(maximize)}`,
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
export function printPythonFunction({ graph, objective, constraints }: Formulation): string {
  const roots = [objective, ...constraints.map(({ body }) => body)];
  const { statements, results, tables } = printGraph(graph, roots);
  const [objectiveText, ...bodies] = results.map((text, at) =>
    graph.constantValue(roots[at]) === undefined ? text : `np.full(x.shape[1:], ${text})`,
  );
  const evaluate = [
    '@np.errstate(all="ignore")',
    "def evaluate(x):",
    '    """The objective and the constraints\' bodies at a point, or at each column of a matrix. NaN is undefined."""',
    "    x = np.asarray(x, dtype=float)",
    ...statements.map((statement) => `    ${statement}`),
    `    objective = ${objectiveText}`,
    "    bodies = [",
    ...bodies.map((body) => `        ${body},`),
    "    ]",
    "    return objective, np.array(bodies).reshape(len(bodies), *x.shape[1:])",
  ].join("\n");
  return tables.length === 0 ? evaluate : [printTables(tables), LOOK_UP, evaluate].join("\n\n\n");
}

function printTables(tables: readonly (readonly number[])[]): string {
  const lines = ["TABLES = ["];
  for (const table of tables) {
    lines.push("    np.array([");
    for (let at = 0; at < table.length; at += NUMBERS_PER_LINE)
      lines.push(
        `        ${table
          .slice(at, at + NUMBERS_PER_LINE)
          .map(pythonNumber)
          .join(", ")},`,
      );
    lines.push("    ]),");
  }
  return [...lines, "]"].join("\n");
}
