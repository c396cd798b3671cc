import { hypervolume } from "../numeric/hypervolume.js";
import { nonDominated, toColumns } from "../numeric/pareto-fronts.js";
import type { Quality } from "../problem/quality.js";
import type { RunResult } from "../search/run.js";

/** The minimised objectives of each of its points. */
export type Front = readonly (readonly number[])[];

/** The scale on which a problem's fronts are measured, taken from the best known one. Plain JSON. */
export interface FrontFrame {
  /** The best value of each objective, and its range over that front. */
  ideal: number[];
  range: number[];
  /** That front's own hypervolume on this scale. */
  volume: number;
}

/** A little beyond the front's worst values, so that its ends count too (Ishibuchi et al. 2018). */
const REFERENCE = 1.1;
/** A range below this share of the values is rounding, and the objective is then judged against a hundredth of them. */
const FLAT = { below: 1e-6, range: 0.01 };

/** The frame of the best front that these hold between them. Undefined if all are empty. */
export function frameOf(fronts: readonly Front[]): FrontFrame | undefined {
  const points = fronts.flat();
  if (points.length === 0) return undefined;
  const pooled = nonDominated(toColumns(points, points[0].length), points.length).map(
    (index) => points[index],
  );
  const columns = toColumns(pooled, points[0].length);
  const ideal = columns.map((column) => column.reduce((a, b) => Math.min(a, b)));
  const range = columns.map((column, at) => {
    const size = Math.abs(ideal[at]);
    const own = column.reduce((a, b) => Math.max(a, b)) - ideal[at];
    return own > FLAT.below * size ? Math.min(own, Number.MAX_VALUE) : FLAT.range * size || 1;
  });
  return { ideal, range, volume: hypervolumeShare(pooled, { ideal, range, volume: 1 }) };
}

/** How much of the best known front's hypervolume a front has. */
export function hypervolumeShare(front: Front, frame: FrontFrame): number {
  return (
    hypervolume(
      scaled(front, frame),
      frame.ideal.map(() => REFERENCE),
    ) / frame.volume
  );
}

/**
 * A run's result as one value to minimise, so that it is scored as with one objective: minus its share of the
 * hypervolume, or, if it has none, how far its front lies outside the frame. An infeasible run has only its violation.
 */
export function judgeFront(front: Front, violation: number, frame: FrontFrame | undefined): Quality {
  if (front.length === 0 || !frame) return { objective: violation === Infinity ? Infinity : 0, violation };
  const gap = Math.min(...scaled(front, frame).map((point) => Math.max(...point) - REFERENCE));
  return {
    objective: gap < 0 ? -hypervolumeShare(front, frame) : Math.min(gap, Number.MAX_VALUE),
    violation: 0,
  };
}

/** A run's best point. With several objectives it has its front too, and its objective means nothing until it is judged. */
export interface Attainment extends Quality {
  front?: Front;
}

export function attainmentOf({ best, front }: RunResult): Attainment {
  return front ? { ...best, front: front.map(({ objectives }) => objectives) } : best;
}

/** What judges a run, once, on the frame of all these runs' fronts. It leaves a run with one objective as it is. */
export function judgeAmong(runs: readonly Attainment[]): (run: Attainment) => Attainment {
  const frame = frameOf(runs.map(({ front = [] }) => front));
  const judged = new Map<Attainment, Attainment>();
  return (run) => {
    const { front, violation } = run;
    if (front && !judged.has(run)) judged.set(run, { ...judgeFront(front, violation, frame), front });
    return judged.get(run) ?? run;
  };
}

/** The share of the hypervolume that `judgeFront` found. */
export function shareOf({ objective, violation }: Quality): number {
  return violation === 0 ? Math.max(0, -objective) : 0;
}

/** The place of the point nearest to the best of every objective, with each scaled to the front's own range. */
export function balancedMember(front: Front): number {
  const frame = frameOf([front]);
  const distances = frame ? scaled(front, frame).map((point) => Math.hypot(...point)) : [];
  return distances.indexOf(Math.min(...distances));
}

function scaled(front: Front, { ideal, range }: FrontFrame): number[][] {
  return front.map((point) => point.map((value, at) => (value - ideal[at]) / range[at]));
}
