import { median } from "../../../numeric/statistics.js";
import type { EvaluatedPoint } from "../../../problem/evaluated-point.js";
import { isBetter } from "../../../problem/quality.js";
import { outputsOf, showsNoise } from "../../../solver/noise/check.js";
import { isSamePoint } from "../../black-box/point-source.js";

const PLACES = 1024;
/** A table may keep only three or four digits, of its points as well as of their values. */
const TABLE_ROUNDING = 2e-3;

/**
 * Notices noise at no cost in evaluations: the evolutionary search evaluates a good point again when it begins to polish
 * it. Points are kept by a hash, and where two meet the better one stays, so memory is bounded.
 */
export class Repeats {
  private readonly kept = new Array<EvaluatedPoint | undefined>(PLACES);

  /** The same point's earlier evaluation, if that gave other values. */
  findContradiction(evaluated: EvaluatedPoint): EvaluatedPoint | undefined {
    const { point, objective, violation } = evaluated;
    if (violation === Infinity) return undefined;
    const place = placeOf(point);
    const earlier = this.kept[place];
    if (earlier && isSamePoint(earlier.point, point))
      return this.differ(earlier, evaluated) ? earlier : undefined;
    if (!earlier || isBetter(objective, violation, earlier)) this.kept[place] = evaluated;
    return undefined;
  }

  private differ(one: EvaluatedPoint, other: EvaluatedPoint): boolean {
    // The others can only excuse a difference, and are dear to go through.
    return (
      showsNoise(one, other) &&
      showsNoise(
        one,
        other,
        this.kept.filter((kept) => kept !== undefined),
      )
    );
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

const mixed = new Float64Array(1);
const words = new Uint32Array(mixed.buffer);

function placeOf(point: Float64Array): number {
  mixed[0] = 0;
  for (let at = 0; at < point.length; at++) mixed[0] += point[at] * Math.sqrt(at + 2);
  return ((words[0] ^ words[1]) >>> 0) % PLACES;
}
