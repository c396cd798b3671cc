import type { Ranking } from "../../src/advice/choice.js";
import type { ModelEvaluation, Schemas } from "../../src/contract/types.js";
import { groupBy } from "../../src/numeric/group-by.js";
import { Random } from "../../src/numeric/random.js";
import { finiteOrNull, mean, quantile } from "../../src/numeric/statistics.js";
import { OPTIMIZER_IDS } from "../../src/search/optimizers/index.js";
import type { TechniqueId } from "../../src/search/techniques/index.js";
import { heldOutTrialConfidences } from "./calibrate-trials.js";
import {
  type Example,
  isGoodChoice,
  isReal,
  realOrAll,
  regretOf,
  settingKey,
  strongestFirst,
  techniquesIn,
} from "./examples.js";

/** An example with what each selector chose for it while its family was held out. */
export interface JudgedExample extends Example {
  choices: Record<string, TechniqueId>;
  /** These are of the default selector's prediction. */
  ranking: Ranking;
  confidence: number;
  feasibleChance: number;
  hasRule: boolean;
  /** What a race on it showed, if one was run. */
  raceSignals?: number[];
}

type Group = ModelEvaluation["groups"][number];

const RESAMPLES = 1000;
const CONFIDENCE_BINS = 5;

/** Each source is held against its own best constant: pooled, a selector would earn credit for merely telling sources apart. */
export function evaluateSelectors(examples: readonly JudgedExample[]): ModelEvaluation {
  const realFirst = examples.toSorted(
    (a, b) =>
      +isReal(b) - +isReal(a) || a.instance.source.localeCompare(b.instance.source, "en") || bySetting(a, b),
  );
  const real = realOrAll(examples, (item) => item);
  return {
    folds: new Set(examples.map(({ fold }) => fold)).size,
    groups: groupBy(realFirst, (item) => `${item.instance.source} ${settingKey(item)}`).map(evaluateGroup),
    calibration: calibration(
      real.map((item) => [item.confidence, Number(isGoodChoice(item, item.choices.forest))]),
    ),
    trialCalibration: calibration(
      heldOutTrialConfidences(examples).map(({ item, confidence }) => [
        confidence,
        Number(isGoodChoice(item, item.choices.trials)),
      ]),
    ),
    feasibleCalibration: calibration(
      real.map((item) => [item.feasibleChance, item.feasibleShares[item.choices.forest]]),
    ),
    ruleAgreement: mean(real.map(({ hasRule }) => Number(hasRule))),
    treeAgreement: mean(real.map(({ choices }) => Number(choices["C4.5"] === choices.forest))),
  };
}

function bySetting(a: Example, b: Example): number {
  return (
    OPTIMIZER_IDS.indexOf(a.optimizer) - OPTIMIZER_IDS.indexOf(b.optimizer) ||
    a.techniqueSet.localeCompare(b.techniqueSet, "en") ||
    a.effort - b.effort
  );
}

function calibration(
  pairs: readonly (readonly [stated: number, observed: number])[],
): Schemas["Calibration"] {
  return groupBy(pairs, ([stated]) => Math.min(CONFIDENCE_BINS - 1, Math.floor(CONFIDENCE_BINS * stated)))
    .map((bin) => ({
      confidence: mean(bin.map(([stated]) => stated)),
      observed: mean(bin.map(([, observed]) => observed)),
      cases: bin.length,
    }))
    .sort((a, b) => a.confidence - b.confidence);
}

/** The constant to beat is the one that did best on these very examples, which no selector could know beforehand. */
function evaluateGroup(examples: readonly JudgedExample[]): Group {
  const [
    {
      instance: { source: group },
      optimizer,
      effort,
      techniqueSet,
    },
  ] = examples;
  const [bestConstant] = strongestFirst(examples);
  const families = groupBy(examples, ({ instance }) => instance.family);
  const random = new Random(group);
  const resamples = Array.from({ length: RESAMPLES }, () =>
    families.map(() => random.below(families.length)),
  );
  const totals = (valueOf: (item: JudgedExample) => number): number[] =>
    families.map((members) => members.reduce((sum, item) => sum + valueOf(item), 0));
  const sizes = totals(() => 1);
  const gaps = totals((item) => regretOf(item, bestConstant));

  const selectors: [string, (item: JudgedExample) => TechniqueId][] = [
    ...techniquesIn(examples[0]).map((id): [string, () => TechniqueId] => [`always ${id}`, () => id]),
    ...Object.keys(examples[0].choices)
      .filter((name) => examples.every(({ choices }) => name in choices))
      .map((name): [string, (item: JudgedExample) => TechniqueId] => [name, ({ choices }) => choices[name]]),
  ];
  return {
    group,
    optimizer,
    techniques: techniqueSet,
    effort,
    instances: examples.length,
    families: families.length,
    bestConstant,
    selectors: selectors.map(([selector, choose]) => {
      const regrets = totals((item) => regretOf(item, choose(item)));
      const closed = gaps.map((gap, family) => gap - regrets[family]);
      return {
        selector,
        regret: estimateRatio(regrets, sizes, resamples),
        gapClosed: estimateRatio(closed, gaps, resamples),
      };
    }),
  };
}

/** The ratio of two sums over families. One family alone has no interval. */
function estimateRatio(
  above: readonly number[],
  below: readonly number[],
  resamples: readonly number[][],
): Schemas["Estimate"] {
  const ratio = (drawn: readonly number[]): number =>
    drawn.reduce((sum, family) => sum + above[family], 0) /
    drawn.reduce((sum, family) => sum + below[family], 0);
  const ratios = above.length < 2 ? [] : resamples.map(ratio).filter(Number.isFinite);
  const [value, low, high] = [ratio([...above.keys()]), quantile(ratios, 0.025), quantile(ratios, 0.975)].map(
    (number) => finiteOrNull(Number(number.toFixed(4)) + 0),
  );
  return { value, low, high };
}
