import type { EvaluatedPoint } from "../../../problem/evaluated-point.js";
import { isBetter } from "../../../problem/quality.js";
import { isSamePoint } from "../../black-box/point-source.js";

const PLACES = 1024;
/** Sums that are taken in another order, as on several threads, differ by less than this share. That is not noise. */
const ROUNDING = 1e-6;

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
    if (earlier && isSamePoint(earlier.point, point)) return differ(earlier, evaluated) ? earlier : undefined;
    if (!earlier || isBetter(objective, violation, earlier)) this.kept[place] = evaluated;
    return undefined;
  }
}

/** Whether two evaluations that both gave values disagree. */
export function differ(one: EvaluatedPoint, other: EvaluatedPoint): boolean {
  const valuesOf = ({ objective, objectives = [objective], bodies }: EvaluatedPoint): number[] => [
    ...objectives,
    ...bodies,
  ];
  const [ours, theirs] = [valuesOf(one), valuesOf(other)];
  return (
    Math.max(one.violation, other.violation) < Infinity &&
    // A value at 0, as an active constraint's is, has no size to be measured against.
    ours.some((value, at) => Math.abs(value - theirs[at]) > ROUNDING * Math.max(Math.abs(value), ROUNDING))
  );
}

const mixed = new Float64Array(1);
const words = new Uint32Array(mixed.buffer);

function placeOf(point: Float64Array): number {
  mixed[0] = 0;
  for (let at = 0; at < point.length; at++) mixed[0] += point[at] * Math.sqrt(at + 2);
  return ((words[0] ^ words[1]) >>> 0) % PLACES;
}
