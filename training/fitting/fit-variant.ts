import type { Ranking } from "../../src/advice/choice.js";
import { readableFeatures } from "../../src/advice/rules/plain-wording.js";
import { followTree } from "../../src/advice/rules/rule-tree.js";
import { supportingRules } from "../../src/advice/rules/score-trees.js";
import { feasibleChance } from "../../src/advice/selector/feasible-chance.js";
import { createVoter, forecast, type Predictor } from "../../src/advice/selector/predictor.js";
import type { Variant, VariantBody } from "../../src/advice/selector/variant.js";
import { distance, fitFeatureSpace, toRow } from "../../src/learning/feature-space.js";
import { fitCart } from "../../src/learning/forest/cart.js";
import { logisticChance } from "../../src/learning/logistic.js";
import { groupBy } from "../../src/numeric/group-by.js";
import { Random } from "../../src/numeric/random.js";
import { mean, quantile } from "../../src/numeric/statistics.js";
import type { TechniqueId } from "../../src/search/techniques/index.js";
import { toJson } from "../../src/store/packing.js";
import { type Example, settingKey, strongestFirst } from "./examples.js";
import { type FeatureSource, featureSourceFor } from "./feature-sources.js";
import { fitPredictor, representative } from "./fit-predictor.js";
import { fitScoreTrees, labelExample, minLeafFor } from "./fit-score-trees.js";

/** What selectors said of an example when they had not seen its fold. */
export interface HeldOutAnswer {
  /** Its place among the variant's examples. */
  index: number;
  choices: Record<string, TechniqueId>;
  /** These are of the first sighting. */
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
  predictor: Predictor,
  examples: readonly Example[],
  { sightings }: FeatureSource,
): VariantBody {
  const rows = examples.map((item) =>
    toRow(predictor.space, sightings[0].features(item)).map((value) => Number(value.toPrecision(3))),
  );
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
    examples: examples.map((item, index) => ({ id: item.instance.name, row: rows[index] })),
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
  const predictor = fitPredictor(rest, featureSource, random);
  const vote = createVoter(predictor);
  const votes = sightings.map(({ features }) => vote(heldOut.map(features)));
  const trees = fitScoreTrees(rest, featureSource);
  const strongest = strongestFirst(representative(rest));
  const cart =
    featureSource.id === "survey" ? cartBaseline(representative(rest), featureSource, strongest) : undefined;

  return heldOut.map((item, place) => {
    const features = sightings[0].features(item);
    const forecasts = sightings.map(({ surveyShare }, at) =>
      forecast(predictor, votes[at][place], surveyShare),
    );
    const [{ ranking, signals }] = forecasts;
    const said = trees.map((tree) => followTree(tree, features).node.label);
    const choices = Object.fromEntries(
      sightings.map(({ selector }, at) => [selector, forecasts[at].ranking[0].technique]),
    );
    const baselines = cart && {
      "C4.5": said[trees.findIndex(({ question }) => question === "best")] as TechniqueId,
      CART: cart(item),
    };
    return {
      index: examples.indexOf(item),
      choices: { ...choices, ...baselines },
      ranking,
      confidence: logisticChance(predictor.calibration, signals),
      feasibleChance: feasibleChance(
        votes[0][place].feasible?.[predictor.techniques.indexOf(ranking[0].technique)] ?? NaN,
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

/** One CART tree on the same question and features as the C4.5 tree that says which technique is best. */
function cartBaseline(
  examples: readonly Example[],
  { features }: FeatureSource,
  strongest: readonly TechniqueId[],
): (item: Example) => TechniqueId {
  const space = fitFeatureSpace(
    readableFeatures(features),
    examples.map(({ surveys }) => surveys.full.features),
  );
  const rowOf = ({ surveys }: Example): number[] => toRow(space, surveys.full.features);
  const labels = examples.map(
    (item) => labelExample(item, { question: "best", about: [] }, strongest) as TechniqueId,
  );
  const classify = fitCart(examples.map(rowOf), labels, 2 * minLeafFor(examples));
  return (item) => classify(rowOf(item));
}
