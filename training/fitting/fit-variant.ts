import type { Ranking } from "../../src/advice/choice.js";
import { readableFeatures } from "../../src/advice/rules/plain-wording.js";
import { followTree } from "../../src/advice/rules/rule-tree.js";
import { supportingRules } from "../../src/advice/rules/score-trees.js";
import { feasibleChance } from "../../src/advice/selector/feasible-chance.js";
import { forecast, type Predictor } from "../../src/advice/selector/predictor.js";
import { isSettled } from "../../src/advice/selector/settled.js";
import type { Variant, VariantBody } from "../../src/advice/selector/variant.js";
import { createVoter } from "../../src/advice/selector/voter.js";
import { distance, fitFeatureSpace, toRow } from "../../src/learning/feature-space.js";
import { fitCart } from "../../src/learning/forest/cart.js";
import { logisticChance } from "../../src/learning/logistic.js";
import { groupBy } from "../../src/numeric/group-by.js";
import { Random } from "../../src/numeric/random.js";
import { mean, quantile } from "../../src/numeric/statistics.js";
import type { TechniqueId } from "../../src/search/techniques/index.js";
import { toJson } from "../../src/store/packing.js";
import { type Example, settingKey, strongestFirst, type SurveySize } from "./examples.js";
import { type FeatureSource, featureSourceFor } from "./feature-sources.js";
import { fitPredictor } from "./fit-predictor.js";
import { fitScoreTrees, labelExample, minLeafFor } from "./fit-score-trees.js";

/** What selectors said of an example when they had not seen its fold. */
export interface HeldOutAnswer {
  /** Its place among the variant's examples. */
  index: number;
  choices: Record<string, TechniqueId>;
  /** The best general choice of the other folds. */
  usual: TechniqueId;
  /** Where a black box's survey ended. The rest is what was predicted there. */
  ending: SurveySize;
  ranking: Ranking;
  confidence: number;
  feasibleChance: number;
  hasRule: boolean;
  /** By tree id: whether the tree was right. */
  treeHits: Record<string, boolean>;
}

export interface VariantTask {
  /** Of one setting. */
  examples: Example[];
  featureSource: FeatureSource["id"];
}

/** The library takes time quadratic in the rows. */
const MOST_CART_ROWS = 250;
const FAMILIAR_QUANTILE = 0.98;

/** Fits one variant to all its examples, and cross-validates the very same procedure. Runs on a worker thread. */
export default function fitVariant({ examples, featureSource: id }: VariantTask): {
  variant: Variant;
  answers: HeldOutAnswer[];
} {
  const featureSource = featureSourceFor(id, examples[0]);
  const [{ optimizer, effort, techniqueSet }] = examples;
  const randomFor = (purpose: string | number): Random => new Random(id, settingKey(examples[0]), purpose);
  const answers = groupBy(examples, ({ fold }) => fold).flatMap((heldOut) =>
    answerFold(examples, heldOut, featureSource, randomFor(heldOut[0].fold)),
  );
  const body = describeExamples(
    fitPredictor(examples, featureSource, randomFor("all")),
    examples,
    featureSource,
  );
  const trees = fitScoreTrees(examples, featureSource).map((tree) => ({
    ...tree,
    accuracy: mean(answers.flatMap(({ treeHits }) => treeHits[tree.id] ?? []).map(Number)) || 0,
  }));
  return {
    variant: { optimizer, effort, techniqueSet, featureSource: id, trees, body: toJson(body) },
    answers,
  };
}

/** Adds what it takes to find a problem's nearest examples, and to tell whether they are near. */
function describeExamples(
  { predictor, rows }: { predictor: Predictor; rows: number[][] },
  examples: readonly Example[],
  { features, sightings }: FeatureSource,
): VariantBody {
  const gapsToOtherFamilies = examples.map(({ instance: { family } }, own) =>
    rows.reduce(
      (least, row, other) =>
        examples[other].instance.family === family
          ? least
          : Math.min(least, distance(predictor.space, rows[own], row)),
      Number.MAX_VALUE,
    ),
  );
  return {
    predictor,
    examples: examples.map((item, index) => {
      const seen = sightings[0].features(item);
      const missing = [...features.keys()].filter((column) => (seen[features[column]] ?? null) === null);
      return { id: item.instance.name, row: rows[index], missing };
    }),
    familiarDistance: quantile(gapsToOtherFamilies, FAMILIAR_QUANTILE),
  };
}

function answerFold(
  examples: readonly Example[],
  heldOut: readonly Example[],
  featureSource: FeatureSource,
  random: Random,
): HeldOutAnswer[] {
  const rest = examples.filter(({ fold }) => fold !== heldOut[0].fold);
  if (rest.length === 0) return [];
  const { sightings } = featureSource;
  const { predictor, rows } = fitPredictor(rest, featureSource, random);
  const vote = createVoter(predictor, rows);
  const votes = sightings.map(({ features }) => vote(heldOut.map(features)));
  const trees = fitScoreTrees(rest, featureSource);
  const strongest = strongestFirst(rest);
  const isSurvey = featureSource.id === "survey";
  const cart = isSurvey
    ? cartBaseline(random.shuffle([...rest]).slice(0, MOST_CART_ROWS), featureSource, strongest)
    : undefined;

  return heldOut.map((item, place) => {
    const forecasts = sightings.map(({ surveyShare }, at) =>
      forecast(predictor, votes[at][place], surveyShare(item)),
    );
    const placeOf = (wanted: SurveySize): number => sightings.findIndex(({ size }) => size === wanted);
    const ending = isSurvey
      ? endingOf(item, (size) => forecasts[placeOf(size)].ranking[0].technique)
      : "blackBox";
    const used = isSurvey ? placeOf(ending) : 0;
    const features = sightings[used].features(item);
    const { ranking, signals } = forecasts[used];
    const said = trees.map((tree) => followTree(tree, features).node.label);
    const choices = Object.fromEntries(
      sightings.map(({ selector }, at) => [selector, forecasts[at].ranking[0].technique]),
    );
    const baselines = cart && {
      forest: ranking[0].technique,
      "C4.5": said[trees.findIndex(({ question }) => question === "best")] as TechniqueId,
      CART: cart(item),
    };
    return {
      index: examples.indexOf(item),
      choices: { ...choices, ...baselines },
      usual: strongest[0],
      ending,
      ranking,
      confidence: logisticChance(predictor.calibration, signals),
      feasibleChance: feasibleChance(
        votes[used][place].feasible?.[predictor.techniques.indexOf(ranking[0].technique)] ?? NaN,
        features,
        { featureSource: featureSource.id },
      ),
      hasRule: supportingRules(trees, features, ranking).length > 0,
      treeHits: Object.fromEntries(
        trees.map((tree, at) => [tree.id, labelExample(item, tree, strongest) === said[at]]),
      ),
    };
  });
}

function endingOf({ surveys }: Example, advisedAt: (size: SurveySize) => TechniqueId): SurveySize {
  const planned = surveys.blackBox.evaluations;
  // A survey of very few batches has only the later stop.
  const stops =
    surveys.quarter.evaluations < surveys.half.evaluations
      ? (["quarter", "half"] as const)
      : (["half"] as const);
  const settlesAt = (stop: SurveySize, at: number): boolean =>
    isSettled({ ...surveys[stop], planned, advised: stops.slice(0, at + 1).map(advisedAt) });
  return stops.find(settlesAt) ?? "blackBox";
}

/** One CART tree on the same question and features as the C4.5 tree that says which technique is best. */
function cartBaseline(
  examples: readonly Example[],
  { features }: FeatureSource,
  strongest: readonly TechniqueId[],
): (item: Example) => TechniqueId {
  const space = fitFeatureSpace(
    readableFeatures(features),
    examples.map(({ surveys }) => surveys.blackBox.features),
  );
  const rowOf = ({ surveys }: Example): number[] => toRow(space, surveys.blackBox.features);
  const labels = examples.map(
    (item) => labelExample(item, { question: "best", about: [] }, strongest) as TechniqueId,
  );
  const classify = fitCart(examples.map(rowOf), labels, 2 * minLeafFor(examples));
  return (item) => classify(rowOf(item));
}
