import { setImmediate } from "node:timers/promises";
import { frameOf, judgeFront } from "../../scoring/front-frame.js";
import type { ComparisonRun } from "./run.js";

/**
 * With several objectives, the runs with their hypervolumes in place of their objectives, so that they are scored as
 * with one. A server answers other requests between one run and the next.
 */
export async function judgeRuns(runs: readonly ComparisonRun[]): Promise<readonly ComparisonRun[]> {
  if (!runs.some(({ front }) => front)) return runs;
  const frame = frameOf(runs.map(({ front = [] }) => front));
  const judged: ComparisonRun[] = [];
  for (const run of runs) {
    await setImmediate();
    const best = judgeFront(run.front ?? [], run.best.violation, frame);
    judged.push({ ...run, best, final: { ...best, violation: run.final.violation } });
  }
  return judged;
}
