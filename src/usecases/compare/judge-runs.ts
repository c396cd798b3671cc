import { setImmediate } from "node:timers/promises";
import {
  type Front,
  type FrontFrame,
  frameOf,
  hypervolumeShare,
  judgeFront,
} from "../../scoring/front-frame.js";
import type { ComparisonRun } from "./run.js";

type Point = Front[number];

/**
 * With several objectives, the runs with their hypervolumes in place of their objectives, so that they are scored as
 * with one. A server answers other requests between one run and the next.
 */
export async function judgeRuns(runs: readonly ComparisonRun[]): Promise<readonly ComparisonRun[]> {
  if (!runs.some(({ front }) => front)) return runs;
  const frame = pooledFrame(runs.flatMap(({ front = [] }) => front));
  const judged: ComparisonRun[] = [];
  for (const run of runs) {
    await setImmediate();
    const best = judgeFront(run.front ?? [], run.best.violation, frame);
    judged.push({ ...run, best, final: { ...best, violation: run.final.violation } });
  }
  return judged;
}

/** What `frameOf` gives, from the pool's ends alone: with many objectives, sifting all of it takes quadratic time. */
export function pooledFrame(points: Front): FrontFrame | undefined {
  if (points.length === 0) return undefined;
  // A point that has dominated one end usually dominates the next too.
  const strong: Point[] = [];
  const isNonDominated = (point: Point): boolean => {
    const beats = (other: Point): boolean => dominates(other, point);
    if (strong.some(beats)) return false;
    const stronger = points.find(beats);
    if (stronger) strong.push(stronger);
    return !stronger;
  };
  const ends = points[0].flatMap((_, at) => {
    const ascending = points.toSorted((a, b) => a[at] - b[at]);
    return [ascending.find(isNonDominated), ascending.findLast(isNonDominated)] as Point[];
  });
  const frame = frameOf([ends]);
  return frame && { ...frame, volume: hypervolumeShare(points, { ...frame, volume: 1 }) };
}

function dominates(own: Point, other: Point): boolean {
  return own.every((value, at) => value <= other[at]) && own.some((value, at) => value < other[at]);
}
