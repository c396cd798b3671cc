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
  typicalOrAll,
  regretOf,
  settingKey,
  sourceWeights,
  strongestFirst,
  type SurveySize,
  techniquesIn,
} from "./examples.js";

/** An example with what each selector chose for it while its family was held out. */
export interface JudgedExample extends Example {
  choices: Record<string, TechniqueId>;
  /** These are of the default selector's prediction. */
  usual: TechniqueId;
  ending: SurveySize;
  ranking: Ranking;
  confidence: number;
  feasibleChance: number;
  hasRule: boolean;
  /** What a race on it showed, if one was run, and likewise one on its stand-in. */
  signals?: Partial<Record<RaceKind, number[]>>;
}

/** As selectors, these are the advice for formulas, and for a black box. */
export type RaceKind = "trials" | "stand-in";

type Group = ModelEvaluation["groups"][number];

/** The name of the group that holds every source. */
export const POOLED = "pooled";

const RESAMPLES = 1000;
const CONFIDENCE_BINS = 5;

/**
 * Each source is held against its own best constant: pooled, a selector earns credit for merely telling sources apart.
 * Users bring problems like those of every source, so the pool is judged too, with the sources weighted equally.
 */
export function evaluateSelectors(examples: readonly JudgedExample[]): ModelEvaluation {
  const realFirst = examples.toSorted(
    (a, b) =>
      +isReal(b) - +isReal(a) || a.instance.source.localeCompare(b.instance.source, "en") || bySetting(a, b),
  );
  const typical = typicalOrAll(examples, (item) => item);
  const bySource = groupBy(realFirst, (item) => `${item.instance.source} ${settingKey(item)}`);
  const pools = groupBy(examples.toSorted(bySetting), settingKey).filter(
    (pool) => new Set(pool.map(({ instance }) => instance.source)).size > 1,
  );
  return {
    folds: new Set(examples.map(({ fold }) => fold)).size,
    groups: [
      ...bySource.map((own) => evaluateGroup(own[0].instance.source, own)),
      ...pools.map((pool) => evaluateGroup(POOLED, pool)),
    ],
    calibration: calibration(
      typical.map((item) => [item.confidence, Number(isGoodChoice(item, item.choices.forest))]),
    ),
    trialCalibration: calibration(
      heldOutTrialConfidences(examples).map(({ item, confidence }) => [
        confidence,
        Number(isGoodChoice(item, item.choices.trials)),
      ]),
    ),
    feasibleCalibration: calibration(
      typical.map((item) => [item.feasibleChance, item.feasibleShares[item.choices.forest]]),
    ),
    ruleAgreement: mean(typical.map(({ hasRule }) => Number(hasRule))),
    treeAgreement: mean(typical.map(({ choices }) => Number(choices["C4.5"] === choices.forest))),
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
function evaluateGroup(group: string, examples: readonly JudgedExample[]): Group {
  const [{ optimizer, effort, techniqueSet }] = examples;
  const [bestConstant] = strongestFirst(examples);
  const families = groupBy(examples, ({ instance }) => instance.family);
  const random = new Random(group);
  const resamples = Array.from({ length: RESAMPLES }, () =>
    families.map(() => random.below(families.length)),
  );
  const weightOf = new Map(sourceWeights(examples).map((weight, at) => [examples[at], weight]));
  const totals = (valueOf: (item: JudgedExample) => number): number[] =>
    families.map((members) =>
      members.reduce((sum, item) => sum + (weightOf.get(item) ?? 0) * valueOf(item), 0),
    );

  const selectors: [string, (item: JudgedExample) => TechniqueId | undefined][] = [
    ...techniquesIn(examples[0]).map((id): [string, () => TechniqueId] => [`always ${id}`, () => id]),
    // Trials are run on only some members of a family, and judged on those.
    ...[...new Set(families[0].flatMap(({ choices }) => Object.keys(choices)))]
      .filter((name) => families.every((members) => members.some(({ choices }) => name in choices)))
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
      const judged = (valueOf: (item: JudgedExample, choice: TechniqueId) => number): number[] =>
        totals((item) => {
          const choice = choose(item);
          return choice ? valueOf(item, choice) : 0;
        });
      const sizes = judged(() => 1);
      const gaps = judged((item) => regretOf(item, bestConstant));
      const regrets = judged(regretOf);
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
