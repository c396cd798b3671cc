import type { ComputedVariable } from "../../problem/presolve/objective-variable.js";
import { pythonNumber } from "../python/literals.js";
import { permutationsIn } from "../../problem/permutation.js";
import { isEquality } from "../../problem/problem.js";
import { commentName, pythonList } from "../python-text.js";
import { hasFixedReal, hasWholeGenes, type Statement } from "../statement.js";
import { isPlainPoint } from "./own-values.js";

/** Relative. A computed variable lies on the edge of its inequality, and could otherwise round to the wrong side. */
const CLEARANCE = 1e-10;

/** Adding 0 turns -0.0 into 0.0, which is what the printed point says and differs under `1 / n` and `arctan2`. */
const ROUNDED = "np.where(INTEGRALITY, np.rint(genes) + 0.0, genes)";

const COMPUTED_COMMENT = "# A variable that only carries the objective is computed instead of searched.";

/** The call of `evaluate` at a decoded point. A function that the user writes is given their own values. */
export function callEvaluate(statement: Statement, point: string): string {
  return statement.source !== undefined || isPlainPoint(statement)
    ? `evaluate(${point})`
    : `evaluate(own_values(${point}))`;
}

/** Whether the genes differ from the point of the problem as it was written. */
export function needsDecoding(statement: Statement): boolean {
  return (
    hasWholeGenes(statement) ||
    hasFixedReal(statement) ||
    !isPlainPoint(statement) ||
    statement.computed.length > 0
  );
}

/** An expression for the point that `genes` stand for, as an array of its own. */
export function decodedGenes(statement: Statement): string {
  return needsDecoding(statement) ? "decode(genes)" : "np.array(genes)";
}

/** Defines `decode(genes)`, if it is needed. */
export function writeDecode(statement: Statement): string[] {
  if (!needsDecoding(statement)) return [];
  const { variables, computed } = statement;
  const gaps = computed
    .map(({ variable }) => variable)
    .sort((a, b) => a - b)
    .map((variable, before) => String(variable - before));
  const rounded = hasWholeGenes(statement) ? ROUNDED : "np.array(genes)";
  const start = hasFixedReal(statement) ? `${rounded}.clip(LOWER, UPPER)` : rounded;
  const steps = [
    ...(gaps.length > 0 ? [`x = np.insert(x, ${pythonList(gaps, 1)}, 0.0)`] : []),
    ...permutationsIn(variables).map(({ first, size }) => {
      const keys = `x[${first}:${first + size}]`;
      return `${keys} = np.argsort(${keys}, kind="stable")`;
    }),
    ...(computed.length > 0 ? [COMPUTED_COMMENT] : []),
    ...computed.flatMap((variable, at) => [
      ...(at === 0 || variable.needsOthers ? [`bodies = ${callEvaluate(statement, "x")}[1]`] : []),
      ...computeVariable(variable, statement),
    ]),
  ];
  const body = steps.length === 0 ? [`return ${start}`] : [`x = ${start}`, ...steps, "return x"];
  return [
    ["def decode(genes):", `"""The point that the optimiser's genes stand for."""`, ...body].join("\n    "),
  ];
}

/** With the variable at 0, the bodies say how far it must move for each of its constraints to bind. */
function computeVariable({ variable, isPushedDown, rows }: ComputedVariable, statement: Statement): string[] {
  const target = `x[${variable}]`;
  const moves = rows.map(({ constraint, limit, slope }) => {
    const body = `bodies[${constraint}]`;
    const excess = limit === 0 ? body : `(${body} ${limit < 0 ? "+" : "-"} ${pythonNumber(Math.abs(limit))})`;
    return `${slope > 0 ? "-" : ""}${excess}${Math.abs(slope) === 1 ? "" : ` / ${pythonNumber(Math.abs(slope))}`}`;
  });
  const move = moves.length === 1 ? moves[0] : `np.${isPushedDown ? "max" : "min"}(${pythonList(moves, 1)})`;
  const clearance = `${target} ${isPushedDown ? "+" : "-"}= ${CLEARANCE} * max(1, abs(${target}))  # clear of rounding errors`;
  return [
    `${target} = ${move}  # ${commentName(statement.variables[variable].name)}`,
    ...(isEquality(statement.constraints[rows[0].constraint]) ? [] : [clearance]),
  ];
}
