import { fitC45, type TreeNode } from "../../src/learning/c45/index.js";
import { mean } from "../../src/numeric/statistics.js";
import { READING_NAMES, type Readings } from "../../src/search/techniques/landscape-aware/readings.js";
import { applyRules, type Rules } from "../../src/search/techniques/landscape-aware/rules.js";
import { CANDIDATE_IDS, type CandidateId } from "../../src/search/techniques/landscape-aware/switching.js";
import type { Rollout } from "./rollouts.js";

/** The least share of the training rows in a leaf, which keeps the tree short enough to read. */
const LEAST_LEAF_SHARE = 0.04;
const FOLDS = 5;

/** Each winner of a rollout labels one row. A rollout in which all candidates tie teaches nothing. */
export function fitRules(rollouts: readonly Rollout[]): Rules {
  const examples = rollouts.flatMap(({ readings, netWins }) => {
    const row = READING_NAMES.map((name) => readings[name]);
    const most = Math.max(...netWins);
    return CANDIDATE_IDS.filter((_, at) => most > 0 && netWins[at] === most).map((label) => ({ row, label }));
  });
  const data = {
    features: READING_NAMES,
    classes: CANDIDATE_IDS,
    rows: examples.map(({ row }) => row),
    labels: examples.map(({ label }) => label),
  };
  return toRules(fitC45(data, { minLeaf: Math.ceil(LEAST_LEAF_SHARE * examples.length) }).root);
}

/** The win rate of the rules' choices against the other candidates. */
export function winRateOf(rules: Rules, rollouts: readonly Rollout[]): number {
  const chosen = rollouts.map(
    ({ readings, netWins }) => netWins[CANDIDATE_IDS.indexOf(applyRules(rules, readings))],
  );
  return 0.5 + mean(chosen) / (2 * (CANDIDATE_IDS.length - 1));
}

/** The win rate on problems that the rules were not fitted to. Takes each problem's rollouts. */
export function heldOutWinRate(byProblem: readonly Rollout[][]): number {
  return mean(
    Array.from({ length: FOLDS }, (_, fold) => {
      const rules = fitRules(byProblem.filter((_, at) => at % FOLDS !== fold).flat());
      return winRateOf(rules, byProblem.filter((_, at) => at % FOLDS === fold).flat());
    }),
  );
}

function toRules({ label, split }: TreeNode): Rules {
  if (!split) return label as CandidateId;
  const { feature, threshold, atMost, above } = split;
  return { reading: feature as keyof Readings, threshold, atMost: toRules(atMost), above: toRules(above) };
}
