import { followTree } from "../../src/advice/rule-tree.js";
import type { Variant, VariantBody } from "../../src/advice/selector/variant.js";
import { confidenceOf, createVoter, forecast } from "../../src/advice/selector/predictor.js";
import { supportingRules } from "../../src/advice/selector/score-trees.js";
import { distance, toRow } from "../../src/learning/feature-space.js";
import { fitCart } from "../../src/learning/forest/cart.js";
import { leafMean } from "../../src/learning/forest/forest.js";
import { groupBy } from "../../src/numeric/group-by.js";
import { Random } from "../../src/numeric/random.js";
import { mean, quantile } from "../../src/numeric/statistics.js";
import { toJson } from "../../src/store/packing.js";
import type { PaperTechniqueId } from "../../src/search/techniques/index.js";
import { bestTechnique, type Example } from "./examples.js";
import { FEATURE_SOURCES, type FeatureSource, SURVEY_SOURCE } from "./feature-sources.js";
import { fitPredictor } from "./fit-predictor.js";
import { fitScoreTrees, labelExample, minLeafFor, strongestFirst } from "./fit-score-trees.js";

/** What selectors said of an example when they had not seen its fold. */
export interface Trial {
  /** Its place among the variant's examples. */
  index: number;
  choices: Record<string, PaperTechniqueId>;
  /** Of the first sighting's choice. */
  confidence: number;
  hasRule: boolean;
  /** By tree id: whether the tree was right. */
  treeHits: Record<string, boolean>;
}

export interface VariantTask {
  /** Of one optimiser and effort. */
  examples: Example[];
  featureSource: FeatureSource["id"];
}

const FAMILIAR_QUANTILE = 0.98;

/** Fits one variant to all its examples, and cross-validates the very same procedure. Runs on a worker thread. */
export default function fitVariant({ examples, featureSource: id }: VariantTask): {
  variant: Variant;
  trials: Trial[];
} {
  const featureSource = FEATURE_SOURCES.find((candidate) => candidate.id === id) as FeatureSource;
  const [{ instance, effort }] = examples;
  const random = new Random(id, instance.optimizer, effort);
  const trials = groupBy(examples, ({ fold }) => fold).flatMap((heldOut) =>
    tryFold(examples, heldOut, featureSource, random),
  );

  const predictor = fitPredictor(examples, featureSource, random);
  const rows = examples.map((item) =>
    toRow(predictor.space, featureSource.sightings[0].features(item)).map((value) =>
      Number(value.toPrecision(3)),
    ),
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
  const body: VariantBody = {
    predictor,
    examples: examples.map((item, index) => ({ id: item.instance.name, row: rows[index] })),
    familiarDistance: quantile(gapsToOtherFamilies, FAMILIAR_QUANTILE),
  };
  const trees = fitScoreTrees(examples, featureSource).map((tree) => ({
    ...tree,
    accuracy: mean(trials.flatMap(({ treeHits }) => treeHits[tree.id] ?? []).map(Number)) || 0,
  }));
  return {
    variant: { optimizer: instance.optimizer, effort, featureSource: id, trees, body: toJson(body) },
    trials,
  };
}

function tryFold(
  examples: readonly Example[],
  heldOut: readonly Example[],
  featureSource: FeatureSource,
  random: Random,
): Trial[] {
  const rest = examples.filter(({ fold }) => fold !== heldOut[0].fold);
  if (rest.length === 0) return [];
  const { sightings } = featureSource;
  const predictor = fitPredictor(rest, featureSource, random);
  const vote = createVoter(predictor);
  const forecasts = sightings.map(({ features, surveyShare }) =>
    vote(heldOut.map(features)).map((votes) => forecast(predictor, votes, surveyShare)),
  );
  const trees = fitScoreTrees(rest, featureSource);
  const strongest = strongestFirst(rest);
  const rowOf = (item: Example): number[] => toRow(predictor.space, sightings[0].features(item));
  const cart =
    featureSource === SURVEY_SOURCE
      ? fitCart(rest.map(rowOf), predictor.scores, minLeafFor(rest))
      : undefined;

  return heldOut.map((item, place) => {
    const features = sightings[0].features(item);
    const said = trees.map((tree) => followTree(tree, features).node.label);
    const choices = Object.fromEntries(
      sightings.map(({ selector }, at) => [selector, forecasts[at][place].ranking[0].technique]),
    );
    if (cart) {
      choices["C4.5"] = said[0] as PaperTechniqueId;
      choices.CART = bestTechnique((_, technique) =>
        leafMean([cart(rowOf(item))], (row) => predictor.scores[row][technique]),
      );
    }
    const hits = trees.flatMap(({ id, about }, at) => {
      const label = labelExample(item, about, strongest);
      return label === undefined ? [] : [[id, label === said[at]]];
    });
    return {
      index: examples.indexOf(item),
      choices,
      confidence: confidenceOf(predictor, forecasts[0][place]),
      hasRule: supportingRules(trees, features, forecasts[0][place].ranking).length > 0,
      treeHits: Object.fromEntries(hits) as Trial["treeHits"],
    };
  });
}
