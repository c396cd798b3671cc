import type { Search } from "../../../problem/search.js";
import type { Evolution } from "../evolution.js";
import type { Findings } from "../findings.js";
import type { Memory } from "./memory.js";

/** What the evolutions need to know of the work that they are part of. */
export interface Campaign {
  budget: number;
  findings: Findings;
  /** Present if its points cost nothing a second time. */
  memory?: Memory;
  /** How many points were evaluated before. */
  earlier: number;
  start?: Float64Array;
  /** A point that meets the known constraints. */
  anchor?: Float64Array;
  rejections(): number;
}

/** Two or three are usual. This many bound the work where each finds only a point or two that are new. */
const MOST_EVOLUTIONS = 50;
/**
 * A later one plans for as many free points as there have been, up to so many for each that is paid for. Without a
 * cap, a small space would get an endless plan.
 */
const MOST_STRETCH = 10;
/** It also plans for enough points to show whether new ones can still be found. The budget cuts it short. */
const LEAST_POINTS = 500;
/**
 * One that has asked for this many points in a row, and none of them new, is stuck. That is several descents or many
 * generations, and takes milliseconds.
 */
const MOST_IDLE = 5000;

/**
 * Points that were rejected or recalled leave some of the budget, which goes to a new evolution from the best point. They
 * end when one of those finds no new point, as in a small discrete space.
 */
export function* evolutions(evolution: Evolution, campaign: Campaign): Search<void> {
  const { budget, findings, memory, earlier } = campaign;
  const heard = (): number => findings.evaluations + campaign.rejections();
  const atFirst = findings.evaluations;
  let asked = 0;
  for (let round = 0; round < MOST_EVOLUTIONS && findings.evaluations < budget; round++) {
    const { evaluations } = findings;
    const start = startOf(campaign, round);
    const left = budget - evaluations;
    const stretch = Math.min(MOST_STRETCH, (asked + 1) / (evaluations - atFirst + 1));
    const size =
      round === 0
        ? left + (start && memory?.recall(start) ? 1 : 0)
        : Math.max(LEAST_POINTS, Math.ceil(stretch * left));
    const before = heard();
    asked += yield* untilStuck(evolution.search(size, start, evaluations + earlier + round), heard);
    if (round > 0 && heard() === before) return;
  }
}

function startOf({ start, anchor, findings, memory }: Campaign, round: number): Float64Array | undefined {
  if (round === 0 && start && !memory?.recall(start)) return start;
  return findings.lookout.closest()?.point ?? (round > 0 ? anchor : undefined);
}

/** Gives the number of points that the search asked for. `heard` counts the results that were new. */
function* untilStuck(search: Search<void>, heard: () => number): Search<number> {
  let [asked, idle] = [0, 0];
  try {
    for (let step = search.next(); !step.done && idle < MOST_IDLE;) {
      const [before, { count }] = [heard(), step.value];
      const values = yield step.value;
      asked += count;
      idle = heard() === before ? idle + count : 0;
      step = search.next(values);
    }
    return asked;
  } finally {
    search.return();
  }
}
