// A solver's point may lie a rounding error outside a constraint, and our inequalities have no tolerance.
import { type EvaluatedPoint, evaluatePoint } from "../../problem/evaluated-point.js";
import type { Problem } from "../../problem/problem.js";
import { constraintViolation } from "../../problem/violation.js";
import type { Program, Row } from "./program.js";
import type { Outcome } from "./run-highs.js";

/** How far a missed row is moved inwards, as shares of its size, while the whole numbers stay as they are. */
const FINE_MARGINS = [1e-15, 1e-14, 1e-13, 1e-12, 1e-11, 1e-10, 1e-9, 1e-8];
/** To change a whole number, a margin must be beyond the solver's tolerance. */
const COARSE_MARGINS = [1e-7, 1e-6, 1e-5];
/** Moving some rows can make others miss, so each margin has a few tries. */
const TRIES_PER_MARGIN = 3;
const TIDY_DIGITS = 10;
const TIDY_DISTANCE = 1e-13;

/** The solver's values as a point within the bounds, judged by our evaluator. Tidy numbers win if they are feasible. */
export function checkPoint(problem: Problem, values: Float64Array): EvaluatedPoint {
  const judge = (adjust: (value: number) => number): EvaluatedPoint => {
    const point = Float64Array.from(problem.variables, ({ type, lower, upper }, at) => {
      const value = type === "real" ? adjust(values[at]) : Math.round(values[at]);
      return Math.min(Math.max(value, lower), upper) + 0;
    });
    return evaluatePoint(problem, point);
  };
  const tidy = judge(withoutNoise);
  return tidy.violation === 0 ? tidy : judge((value) => value);
}

/** 0.30000000000000004 becomes 0.3, but a third keeps all its digits. */
function withoutNoise(value: number): number {
  const short = Number(value.toPrecision(TIDY_DIGITS));
  return Math.abs(short - value) <= TIDY_DISTANCE * Math.abs(value) ? short : value;
}

/** Tightens the rows that a solution misses and solves again. Returns the least violating point. */
export function settle(
  problem: Problem,
  program: Program,
  values: Float64Array,
  solve: (program: Program) => Outcome,
): EvaluatedPoint {
  const first = checkPoint(problem, values);
  const held = program.columns.map((column, at) =>
    column.isWhole
      ? { lower: Math.round(values[at]), upper: Math.round(values[at]), isWhole: false }
      : column,
  );
  const stages = [
    { columns: held, margins: program.columns.every(({ isWhole }) => isWhole) ? [] : FINE_MARGINS },
    { columns: program.columns, margins: COARSE_MARGINS },
  ];
  let best = first;
  for (const { columns, margins } of stages) {
    const missed = new Set<number | undefined>();
    let latest = first;
    for (const margin of margins) {
      for (let attempt = 0; attempt < TRIES_PER_MARGIN; attempt++) {
        if (best.violation === 0) return best;
        const known = missed.size;
        problem.constraints.forEach((constraint, at) => {
          if (constraintViolation(latest.bodies[at], constraint, problem.equalityTolerance) > 0)
            missed.add(at);
        });
        if (attempt > 0 && missed.size === known) break;
        const rows = program.rows.map((row) =>
          missed.has(row.constraint) ? tighten(row, margin, values) : row,
        );
        const found = solve({ ...program, columns, rows }).values;
        if (!found) break;
        latest = checkPoint(problem, found);
        if (latest.violation < best.violation) best = latest;
      }
    }
  }
  return best;
}

function tighten(row: Row, margin: number, values: Float64Array): Row {
  let size = 0;
  for (const [column, weight] of row.weights)
    size += Math.abs(weight) * Math.max(Math.abs(values[column]), 1e-3);
  const step = Math.min(margin * size, (row.upper - row.lower) / 2);
  return { ...row, lower: row.lower + step, upper: Math.max(row.lower + step, row.upper - step) };
}
