import { followTree } from "../../src/advice/rule-tree.js";
import type { Level, LevelBody } from "../../src/advice/selector/level.js";
import { confidenceOf, createVoter, forecast } from "../../src/advice/selector/predictor.js";
import { supportingRules } from "../../src/advice/selector/score-trees.js";
import { distance, toRow } from "../../src/learning/feature-space.js";
import { fitCart } from "../../src/learning/forest/cart.js";
import { leafMean } from "../../src/learning/forest/forest.js";
import { groupBy } from "../../src/numeric/group-by.js";
import { Random } from "../../src/numeric/random.js";
import { mean, quantile } from "../../src/numeric/statistics.js";
import { toJson } from "../../src/store/packing.js";
import type { TechniqueId } from "../../src/techniques/index.js";
import { bestTechnique, type Case } from "./cases.js";
import { EVIDENCE, type Evidence, SURVEY_EVIDENCE } from "./evidence.js";
import { fitPredictor } from "./fit-predictor.js";
import { fitScoreTrees, labelCase, minLeafFor, strongestFirst } from "./fit-score-trees.js";

/** What selectors said of a case when they had not seen its fold. */
export interface Trial {
  /** Its place among the level's cases. */
  index: number;
  choices: Record<string, TechniqueId>;
  /** Of the first sighting's choice. */
  confidence: number;
  hasRule: boolean;
  /** By tree id: whether the tree was right. */
  treeHits: Record<string, boolean>;
}

export interface LevelTask {
  /** Of one optimiser and effort. */
  cases: Case[];
  evidence: Evidence["id"];
}

const FAMILIAR_QUANTILE = 0.98;

/** Fits one level to all its cases, and cross-validates the very same procedure. Runs on a worker thread. */
export default function fitLevel({ cases, evidence: id }: LevelTask): { level: Level; trials: Trial[] } {
  const evidence = EVIDENCE.find((candidate) => candidate.id === id) as Evidence;
  const [{ instance, effort }] = cases;
  const random = new Random(id, instance.optimizer, effort);
  const trials = groupBy(cases, ({ fold }) => fold).flatMap((heldOut) =>
    tryFold(cases, heldOut, evidence, random),
  );

  const predictor = fitPredictor(cases, evidence, random);
  const rows = cases.map((item) =>
    toRow(predictor.space, evidence.sightings[0].features(item)).map((value) => Number(value.toPrecision(3))),
  );
  const gapsToOtherFamilies = cases.map(({ instance: { family } }, own) =>
    rows.reduce(
      (least, row, other) =>
        cases[other].instance.family === family
          ? least
          : Math.min(least, distance(predictor.space, rows[own], row)),
      Number.MAX_VALUE,
    ),
  );
  const body: LevelBody = {
    predictor,
    examples: cases.map((item, index) => ({ id: item.instance.name, row: rows[index] })),
    familiarDistance: quantile(gapsToOtherFamilies, FAMILIAR_QUANTILE),
  };
  const trees = fitScoreTrees(cases, evidence).map((tree) => ({
    ...tree,
    accuracy: mean(trials.flatMap(({ treeHits }) => treeHits[tree.id] ?? []).map(Number)) || 0,
  }));
  return {
    level: { optimizer: instance.optimizer, effort, evidence: id, trees, body: toJson(body) },
    trials,
  };
}

function tryFold(
  cases: readonly Case[],
  heldOut: readonly Case[],
  evidence: Evidence,
  random: Random,
): Trial[] {
  const rest = cases.filter(({ fold }) => fold !== heldOut[0].fold);
  if (rest.length === 0) return [];
  const { sightings } = evidence;
  const predictor = fitPredictor(rest, evidence, random);
  const vote = createVoter(predictor);
  const forecasts = sightings.map(({ features, surveyShare }) =>
    vote(heldOut.map(features)).map((votes) => forecast(predictor, votes, surveyShare)),
  );
  const trees = fitScoreTrees(rest, evidence);
  const strongest = strongestFirst(rest);
  const rowOf = (item: Case): number[] => toRow(predictor.space, sightings[0].features(item));
  const cart =
    evidence === SURVEY_EVIDENCE ? fitCart(rest.map(rowOf), predictor.scores, minLeafFor(rest)) : undefined;

  return heldOut.map((item, place) => {
    const features = sightings[0].features(item);
    const said = trees.map((tree) => followTree(tree, features).node.label);
    const choices = Object.fromEntries(
      sightings.map(({ selector }, at) => [selector, forecasts[at][place].ranking[0].technique]),
    );
    if (cart) {
      choices["C4.5"] = said[0] as TechniqueId;
      choices.CART = bestTechnique((_, technique) =>
        leafMean([cart(rowOf(item))], (row) => predictor.scores[row][technique]),
      );
    }
    const hits = trees.flatMap(({ id, about }, at) => {
      const label = labelCase(item, about, strongest);
      return label === undefined ? [] : [[id, label === said[at]]];
    });
    return {
      index: cases.indexOf(item),
      choices,
      confidence: confidenceOf(predictor, forecasts[0][place]),
      hasRule: supportingRules(trees, features, forecasts[0][place].ranking).length > 0,
      treeHits: Object.fromEntries(hits) as Trial["treeHits"],
    };
  });
}
