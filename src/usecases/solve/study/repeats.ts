import { median } from "../../../numeric/statistics.js";
import type { EvaluatedPoint } from "../../../problem/evaluated-point.js";
import { outputsOf, showsNoise } from "../../../solver/noise/check.js";

/** So many recent points show how large each output usually is. Their median is steady, and follows the search. */
const RECENT = 50;
/** A repeat that fails shows nothing, so a few may be needed. */
const MOST_REPEATS = 4;
/** A table may keep only three or four digits, of its points as well as of their values. */
const TABLE_ROUNDING = 2e-3;

/** Finds out whether there is noise, by having one point that the evolution asks for again really evaluated again. */
export class NoiseCheck {
  /** Whether a point has given values twice. */
  isDone = false;
  private readonly recent: EvaluatedPoint[] = [];
  private heard = 0;
  private repeats = 0;
  private isWaiting = false;

  /** Whether this point is to be the one. */
  takes({ violation }: EvaluatedPoint): boolean {
    if (this.isDone || this.isWaiting || this.repeats === MOST_REPEATS || violation === Infinity)
      return false;
    this.repeats++;
    return (this.isWaiting = true);
  }

  /** Hears every result, with that of the same point before if there is one, and says whether they differ. */
  contradicts(evaluated: EvaluatedPoint, earlier?: EvaluatedPoint): boolean {
    if (earlier) this.isWaiting = false;
    if (evaluated.violation === Infinity) return false;
    this.recent[this.heard++ % RECENT] = evaluated;
    if (!earlier || earlier.violation === Infinity) return false;
    this.isDone = true;
    return showsNoise(earlier, evaluated, this.recent);
  }
}

/** Whether a new evaluation differs from a table's row of the same point by no more than the table may have rounded off. */
export function confirms(
  evaluated: EvaluatedPoint,
  row: EvaluatedPoint,
  table: readonly EvaluatedPoint[],
): boolean {
  const [fresh, rows] = [
    outputsOf(evaluated),
    table.filter(({ violation }) => violation < Infinity).map(outputsOf),
  ];
  return outputsOf(row).every((value, at) => {
    const size = Math.max(Math.abs(value), median(rows.map((values) => Math.abs(values[at]))));
    return Math.abs(fresh[at] - value) <= TABLE_ROUNDING * size;
  });
}
