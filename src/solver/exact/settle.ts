// A solver's point may lie a rounding error outside a constraint, and our inequalities have no tolerance.
import { type EvaluatedPoint, evaluatePoint } from "../../problem/evaluated-point.js";
import type { Problem } from "../../problem/problem.js";
import { constraintViolation } from "../../problem/violation.js";
import { holdWholes, type Program, type Row, sizeAt } from "./program.js";
import { withoutFixed } from "./tighten.js";

/** A point as our evaluator judges it, with the values of the columns that it came from. */
export type CheckedPoint = EvaluatedPoint & { values: Float64Array };

/** How far a missed row is moved inwards, as shares of its size, while the whole numbers stay as they are. */
const FINE_MARGINS = [1e-15, 1e-14, 1e-13, 1e-12, 1e-11, 1e-10, 1e-9, 1e-8];
/** The same as shares of the whole terms too, for a row that loses digits when a big-M is added to it. */
const LAST_DIGITS = [3e-17, 1e-16, 1e-15, 1e-14];
/** To change a whole number, a margin must be beyond the solver's tolerance. */
const COARSE_MARGINS = [1e-7, 1e-6, 1e-5];
/** Moving some rows can make others miss, so each margin has a few tries. */
const TRIES_PER_MARGIN = 3;
/** A value is tidied only if a short number lies within the rounding of a solve, so that no real digit is lost. */
const TIDY_DIGITS = 10;
const TIDY_DISTANCE = 1e-13;

/** The solver's values as a point within the bounds, judged by our evaluator. Tidy numbers win if they are feasible. */
function checkPoint(problem: Problem, values: Float64Array, units: readonly number[]): CheckedPoint {
  const judge = (adjust: (value: number) => number): CheckedPoint => {
    const point = Float64Array.from(problem.variables, ({ type, lower, upper }, at) => {
      const value = type === "real" ? adjust(values[at] * units[at]) : Math.round(values[at]);
      return Math.min(Math.max(value, lower), upper) + 0;
    });
    return { ...evaluatePoint(problem, point), values };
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
  { program, units }: { program: Program; units: readonly number[] },
  values: Float64Array,
  solve: (program: Program) => Float64Array | undefined,
): CheckedPoint {
  const first = checkPoint(problem, values, units);
  const held = withoutFixed({ ...program, columns: holdWholes(program, values) });
  const fineStages = [
    { base: held, sized: held, margins: FINE_MARGINS },
    { base: held, sized: program, margins: LAST_DIGITS },
  ];
  const stages = [
    ...(program.columns.every(({ isWhole }) => isWhole) ? [] : fineStages),
    { base: program, sized: program, margins: COARSE_MARGINS },
  ];
  let best = first;
  for (const { base, sized, margins } of stages) {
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
        const rows = base.rows.map((row, at) =>
          missed.has(row.constraint) ? moveIn(row, margin * sizeAt(sized.rows[at].weights, values)) : row,
        );
        const found = solve({ ...base, rows });
        if (!found) break;
        latest = checkPoint(problem, found, units);
        if (latest.violation < best.violation) best = latest;
      }
    }
  }
  return best;
}

function moveIn(row: Row, margin: number): Row {
  const step = Math.min(margin, (row.upper - row.lower) / 2);
  return { ...row, lower: row.lower + step, upper: Math.max(row.lower + step, row.upper - step) };
}
