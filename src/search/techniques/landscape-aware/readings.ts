import { computeMetrics, METRIC_NAMES } from "../../../landscape/metrics.js";
import { addStep, emptyWalks, type Sample } from "../../../landscape/sample.js";
import type { Run } from "../../run.js";
import type { Children, Generation } from "../technique.js";

export const READING_NAMES = [...METRIC_NAMES, "progress", "generationsLeft"] as const;

/** The paper's five metrics, the share of the budget spent, and the generations that remain for each variable. */
export type Readings = Record<(typeof READING_NAMES)[number], number>;

/** A generation that may say which parent each child came from, as those of a run do. */
type Family = Generation & Partial<Pick<Children, "parentOf">>;

/** The metrics sort their sample, so a larger one would show in the time of a short run. */
const MOST_POINTS = 64;

/** Readings have three decimals, and so have the thresholds learnt from them. A metric without a value reads 0. */
export function takeReadings(generation: Family, { shape, budget }: Run): Readings {
  const { progress, parents } = generation;
  const values = {
    ...computeMetrics(sampleOf(generation)),
    progress,
    generationsLeft: ((1 - progress) * budget.total) / parents / Math.max(1, shape.variables.length),
  };
  return Object.fromEntries(
    READING_NAMES.map((name) => [name, Math.round(1000 * (values[name] ?? 0)) / 1000]),
  ) as Readings;
}

/** A parent and its child make a walk of one step. Before there are children, each member stands alone. */
function sampleOf({ objective, violation, parents, count, parentOf }: Family): Sample {
  const sample = emptyWalks();
  const add = (walk: number, index: number): void =>
    addStep(sample, walk, objective[index], violation[index]);
  if (parentOf && count > parents) {
    for (let child = 0; child < Math.min(count - parents, MOST_POINTS / 2); child++) {
      add(child, parentOf[child]);
      add(child, parents + child);
    }
  } else {
    for (let index = 0; index < Math.min(count, MOST_POINTS); index++) add(index, index);
  }
  return sample;
}
