import { isNearBest } from "../../src/advice/selector/predictor.js";
import type { ModelEvaluation, Schemas } from "../../src/contract/types.js";
import { groupBy } from "../../src/numeric/group-by.js";
import { Random } from "../../src/numeric/random.js";
import { finiteOrNull, mean, quantile } from "../../src/numeric/statistics.js";
import { PAPER_TECHNIQUE_IDS, type PaperTechniqueId } from "../../src/search/techniques/index.js";
import { FOLDER_SOURCE } from "../benchmarks/problem-folder.js";
import { bestTechnique, type Example, isGenerated, regretOf, scoreList } from "./examples.js";

/** An example with what each selector chose for it while its family was held out. */
export interface JudgedExample extends Example {
  choices: Record<string, PaperTechniqueId>;
  /** Of the default selector. */
  confidence: number;
  hasRule: boolean;
}

type Group = ModelEvaluation["groups"][number];

const RESAMPLES = 1000;
const CONFIDENCE_BINS = 5;

export function evaluateSelectors(examples: readonly JudgedExample[]): ModelEvaluation {
  const sources = [...new Set(examples.map(({ instance }) => instance.source))].sort();
  const groups: [string, (item: Example) => boolean][] = [
    [`cec2010 + ${FOLDER_SOURCE}`, ({ instance }) => ["cec2010", FOLDER_SOURCE].includes(instance.source)],
    ...sources.map((source): [string, (item: Example) => boolean] => [
      source,
      ({ instance }) => instance.source === source,
    ]),
    ["GA families", ({ instance }) => instance.optimizer === "ga"],
  ];
  const real = examples.some((item) => !isGenerated(item))
    ? examples.filter((item) => !isGenerated(item))
    : examples;
  return {
    folds: new Set(examples.map(({ fold }) => fold)).size,
    groups: groups.flatMap(([name, isMember]) =>
      groupBy(examples.filter(isMember), ({ effort }) => effort)
        .map((members) => evaluateGroup(name, members))
        .sort((a, b) => a.effort - b.effort),
    ),
    calibration: groupBy(real, ({ confidence }) => Math.floor(CONFIDENCE_BINS * confidence))
      .map((bin) => ({
        confidence: mean(bin.map(({ confidence }) => confidence)),
        observed: mean(
          bin.map((item) =>
            Number(isNearBest(scoreList(item), PAPER_TECHNIQUE_IDS.indexOf(item.choices.forest))),
          ),
        ),
        cases: bin.length,
      }))
      .sort((a, b) => a.confidence - b.confidence),
    ruleAgreement: mean(real.map(({ hasRule }) => Number(hasRule))),
    treeAgreement: mean(real.map(({ choices }) => Number(choices["C4.5"] === choices.forest))),
  };
}

/** The constant to beat is the one that did best on these very examples, which no selector could know beforehand. */
function evaluateGroup(group: string, examples: readonly JudgedExample[]): Group {
  const bestConstant = bestTechnique((id) => mean(examples.map(({ scores }) => scores[id])));
  const families = groupBy(examples, ({ instance }) => instance.family);
  const random = new Random(group);
  const resamples = Array.from({ length: RESAMPLES }, () =>
    families.map(() => random.below(families.length)),
  );
  const totals = (valueOf: (item: JudgedExample) => number): number[] =>
    families.map((members) => members.reduce((sum, item) => sum + valueOf(item), 0));
  const sizes = totals(() => 1);
  const gaps = totals((item) => regretOf(item, bestConstant));

  const selectors: [string, (item: JudgedExample) => PaperTechniqueId][] = [
    ...PAPER_TECHNIQUE_IDS.map((id): [string, () => PaperTechniqueId] => [`always ${id}`, () => id]),
    ...Object.keys(examples[0].choices).map((name): [string, (item: JudgedExample) => PaperTechniqueId] => [
      name,
      ({ choices }) => choices[name],
    ]),
  ];
  return {
    group,
    effort: examples[0].effort,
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
