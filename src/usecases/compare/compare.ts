import type { ComparisonOutcome } from "../../contract/types.js";
import { joinWords } from "../../text/wording.js";
import { forEachConcurrently } from "../concurrently.js";
import { RefusedError } from "../refused-error.js";
import { changedSince } from "../versions.js";
import { judgeRuns } from "./judge-runs.js";
import { comparisonOutcome } from "./outcome.js";
import { type ComparisonPlan, type RunSlot, runSlots } from "./plan.js";
import type { ComparisonRun, RunOrder } from "./run.js";

/** How a comparison's runs get done: on threads, by a black box, stored or not. */
export interface Runner {
  perform(order: RunOrder): Promise<ComparisonRun>;
  /** How many runs may be under way at once. */
  lanes: number;
  /** The runs of an earlier attempt. */
  finished?: readonly ComparisonRun[];
  /** Told the share of runs that have finished. */
  onProgress?: (progress: number) => void;
}

export async function compare(plan: ComparisonPlan, runner: Runner): Promise<ComparisonOutcome> {
  return comparisonOutcome(plan, "done", await judgeRuns(await completeRuns(plan, runner)));
}

/** Does the runs that a plan still lacks, and gives them all. */
export async function completeRuns(
  plan: ComparisonPlan,
  { perform, lanes, finished = [], onProgress }: Runner,
): Promise<ComparisonRun[]> {
  const { optimizer, budget, seed } = plan;
  const keyOf = ({ technique, number }: RunSlot): string => `${technique} ${number}`;
  const done = new Set(finished.map(keyOf));
  const slots = runSlots(plan);
  const missing = slots.filter((slot) => !done.has(keyOf(slot)));
  requireSameVersions(plan, missing);
  const runs = [...finished];
  await forEachConcurrently(missing, lanes, async (slot) => {
    runs.push(await perform({ ...slot, optimizer, budget, seed }));
    onProgress?.(runs.length / slots.length);
  });
  return runs;
}

function requireSameVersions({ optimizer, versions }: ComparisonPlan, slots: readonly RunSlot[]): void {
  const changed = slots.flatMap(({ technique }) => changedSince(versions, optimizer, technique));
  if (changed.length === 0) return;
  throw new RefusedError(
    "conflict",
    `this version of Feasibly runs ${joinWords([...new Set(changed)])} differently from the one that began the comparison, ` +
      "so their runs cannot be mixed; the finished runs are kept, but start a new comparison for the rest",
  );
}
