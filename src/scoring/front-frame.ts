import {
  type Front,
  frameOf,
  type FrontFrame,
  hypervolumeShare,
  REFERENCE,
  scaled,
} from "../numeric/hypervolume-share.js";
import type { Quality } from "../problem/quality.js";
import type { RunResult } from "../search/run.js";

export { type Front, frameOf, type FrontFrame, hypervolumeShare };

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
