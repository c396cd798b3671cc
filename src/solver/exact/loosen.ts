// Our evaluator accepts more than a program's rows say: equalities have a tolerance, and sums are rounded.
import type { Formulation } from "../../problem/formulation.js";
import { isEquality } from "../../problem/problem.js";
import type { Program, Row } from "./program.js";
import { sizeOf, withoutHugeBounds } from "./ranges.js";

/** A share of a row's size that is well above the rounding of both the evaluator and the solver. */
const ROUNDING = 1e-12;

/** Holds every point that the evaluator accepts, with room to spare. */
export function loosenAll(program: Program, written: Formulation): Program {
  const columns = program.columns.map(withoutHugeBounds);
  return loosen(program, (row) => toleranceOf(row, written) + ROUNDING * sizeOf(row, columns));
}

/** Where only whole numbers meet an equality, as in 0.333333·x = 1, its tolerance may admit quite other points. */
export function loosenWholeEqualities(program: Program, written: Formulation): Program {
  return loosen(program, (row) => {
    const tolerance = toleranceOf(row, written);
    if (tolerance === 0 || ![...row.weights.keys()].every((at) => program.columns[at].isWhole)) return 0;
    return [row.lower, ...row.weights.values()].every(Number.isInteger) ? Math.floor(tolerance) : tolerance;
  });
}

function toleranceOf({ constraint }: Row, { constraints, equalityTolerance }: Formulation): number {
  return constraint !== undefined && isEquality(constraints[constraint]) ? equalityTolerance : 0;
}

/** Rows that come from no constraint tie columns together, and stay exact. */
function loosen(program: Program, marginOf: (row: Row) => number): Program {
  const rows = program.rows.map((row) => {
    const margin = row.constraint === undefined ? 0 : marginOf(row);
    return { ...row, lower: row.lower - margin, upper: row.upper + margin };
  });
  return { ...program, rows };
}
