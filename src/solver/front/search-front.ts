// The worth that stands beside a move in this folder is the hypervolume that is lost without it, in points of a
// hundred, on tuning models with a second objective and on MW and DAS-CMOP, at 5,000 or 12,000 evaluations. Its
// standard error is mostly one to three points, so a move is "unproved" where that could hide its worth.
import type { Search } from "../../problem/search.js";
import type { Stages } from "../stages.js";
import type { Chart } from "./chart.js";
import { Tactics } from "./tactics.js";
import { Turns } from "./turns.js";

interface Tactic {
  share: number;
  play(chart: Chart): Search<void>;
  isOpen?(chart: Chart): boolean;
  /** Whether a turn is short, so that it can be repeated while it pays. */
  isQuick?: boolean;
  /** Whether it works on the front as it stands, and so goes on to the close. */
  refines?: boolean;
}

/**
 * Shares of the budget. A small one still gives the first run a whole population, up to `mostShare`. It only has to
 * give the other tactics members to start from.
 */
const FIRST_RUN = { share: 0.08, population: 100, mostShare: 0.25 };
/** One run of each kind, and one scan. A run must be long enough to converge, and short enough to come round again. */
const AIMED_RUN = 0.1;
const LATER_RUN = 0.05;
const LONGEST_SCAN = 0.3;
/** A new piece of the front needs about this share to be filled, so none is sought in it. */
const CLOSE = 0.2;
/** The evaluations of a quick turn. The front is charted afresh after each, which is too dear to do more often. */
const TURN = { share: 1 / 100, least: 20, most: 2000 };
/**
 * Until the close, a tactic is repeated only if a whole budget at its pace would gain this share of the hypervolume.
 * Otherwise refining a poor front would crowd out the search for a better one.
 */
const LEAST_PACE = 0.5;
/** Less evolution, or more variation, did no better on the hardest tuning models. */
const SHARES = {
  /** Worth 33 on the suites. */
  scan: 0.03,
  /** Worth 3 on the models, but it costs 8 on the suites at the smaller budget. */
  aimedRuns: 0.17,
  /** Worth 4 on the models. */
  vary: 0.08,
  /** Worth 7 on the models. */
  fill: 0.1,
  /** Worth 1 to 2 on the models. */
  explore: 0.56,
  /** Unproved. */
  ends: 0.05,
  /** The first run has used this up, so it has a turn only where other tactics are closed. It had none in these runs. */
  laterRuns: 0.03,
};

/** Evolves a first front, and then lets the tactics take turns at it until the budget is spent. */
export function* searchFront(stages: Stages): Search<void> {
  const { ledger } = stages;
  const total = ledger.left;
  const tactics = new Tactics(stages);
  const { share, population, mostShare } = FIRST_RUN;
  const first = Math.max(share * total, Math.min(population, mostShare * total));
  yield* tactics.evolveFront(tactics.chart(), first);
  yield* tactics.sharpenEnds(tactics.chart());

  const turn = Math.min(TURN.most, Math.max(TURN.least, TURN.share * total));
  const { all, laterRuns } = listTactics(tactics, total, turn);
  const turns = new Turns(all, turn);
  turns.note(laterRuns, first, 0);
  let isClosing = false;
  for (let chart = tactics.chart(); ledger.left > 0;) {
    if (!isClosing && ledger.left < CLOSE * total && chart.members.length > 1) {
      isClosing = true;
      yield* tactics.sharpenEnds(chart, true);
      chart = tactics.chart();
      continue;
    }
    const open = all.filter(({ isOpen, refines }) => (refines || !isClosing) && (isOpen?.(chart) ?? true));
    const leastPace = chart.isNarrow ? Infinity : LEAST_PACE / total;
    const tactic = turns.choose(open, isClosing ? 0 : leastPace);
    const [before, earlier] = [ledger.spent, chart];
    yield* tactic.play(chart);
    chart = tactics.chart();
    turns.note(tactic, ledger.spent - before, chart.gainOver(earlier));
  }
}

function listTactics(tactics: Tactics, total: number, turn: number): { all: Tactic[]; laterRuns: Tactic } {
  const canPolish = (): boolean => tactics.canPolish();
  const refining = { isQuick: true, refines: true };
  const laterRuns: Tactic = {
    share: SHARES.laterRuns,
    play: (chart) => tactics.evolveFront(chart, LATER_RUN * total),
  };
  const all: Tactic[] = [
    { share: SHARES.scan, play: (chart) => tactics.scan(chart, LONGEST_SCAN * total) },
    { share: SHARES.aimedRuns, play: (chart) => tactics.evolveAim(chart, AIMED_RUN * total) },
    {
      ...refining,
      share: SHARES.vary,
      play: (chart) => tactics.vary(chart, turn),
      isOpen: ({ members }) => members.length > 0,
    },
    {
      ...refining,
      share: SHARES.fill,
      play: (chart) => tactics.fillGaps(chart, turn),
      isOpen: ({ members }) => members.length > 1 && canPolish(),
    },
    {
      isQuick: true,
      share: SHARES.explore,
      play: (chart) => tactics.explore(chart, turn),
      isOpen: canPolish,
    },
    { ...refining, share: SHARES.ends, play: (chart) => tactics.sharpenEnds(chart), isOpen: canPolish },
    laterRuns,
  ];
  return { all, laterRuns };
}
