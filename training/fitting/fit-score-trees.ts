import { growRuleTree, type LabelledExample } from "../../src/advice/rule-tree.js";
import { isNearBest } from "../../src/advice/selector/predictor.js";
import { NEAR_BEST, type ScoreTree } from "../../src/advice/selector/score-trees.js";
import { mean } from "../../src/numeric/statistics.js";
import { GOOD_ENOUGH_REGRET } from "../../src/scoring/scores.js";
import { PAPER_TECHNIQUE_IDS, type PaperTechniqueId } from "../../src/search/techniques/index.js";
import { type Example, regretOf, scoreList } from "./examples.js";
import type { FeatureSource } from "./feature-sources.js";

/** Only the strongest techniques get trees against one another. */
const DUELLISTS = 4;
/** Leaves this large keep rules short, and each backed by many problems. */
const LEAST_SHARE_IN_LEAF = 1 / 14;

export function minLeafFor(examples: readonly unknown[]): number {
  return Math.max(2, Math.round(LEAST_SHARE_IN_LEAF * examples.length));
}

export function strongestFirst(examples: readonly Example[]): PaperTechniqueId[] {
  const meanScore = (id: PaperTechniqueId): number => mean(examples.map(({ scores }) => scores[id]));
  return PAPER_TECHNIQUE_IDS.toSorted((a, b) => meanScore(b) - meanScore(a));
}

/**
 * The class of an example in the tree about these techniques; undefined where two are too close to call. A tie
 * for the best goes to the technique that is strongest overall, or the tree would learn to advise a poor one.
 */
export function labelExample(
  item: Example,
  [technique, rival]: readonly (PaperTechniqueId | undefined)[],
  strongest: readonly PaperTechniqueId[],
): string | undefined {
  if (!technique) return strongest.find((id) => regretOf(item, id) < 1e-9);
  if (!rival)
    return isNearBest(scoreList(item), PAPER_TECHNIQUE_IDS.indexOf(technique)) ? NEAR_BEST : "behind";
  const lead = item.scores[technique] - item.scores[rival];
  return Math.abs(lead) <= GOOD_ENOUGH_REGRET ? undefined : lead > 0 ? technique : rival;
}

/** The C4.5 trees that supply rules, for the examples of one optimiser and effort. Their accuracy is not yet known. */
export function fitScoreTrees(
  examples: readonly Example[],
  { id: featureSource, features, sightings }: FeatureSource,
): Omit<ScoreTree, "accuracy">[] {
  const strongest = strongestFirst(examples);
  const duellists = PAPER_TECHNIQUE_IDS.filter((id) => strongest.indexOf(id) < DUELLISTS);
  const duels = duellists.flatMap((id, index) => duellists.slice(index + 1).map((rival) => [id, rival]));
  const [{ instance, effort }] = examples;

  return [[], ...PAPER_TECHNIQUE_IDS.map((id) => [id]), ...duels].flatMap((about) => {
    const labelled = examples.flatMap((item): LabelledExample[] => {
      const label = labelExample(item, about, strongest);
      return label === undefined ? [] : [{ features: sightings[0].features(item), label }];
    });
    if (labelled.length === 0) return [];
    const question = ["The best technique", `Whether ${about[0]} is near the best`, about.join(" against ")][
      about.length
    ];
    const naming = {
      id: [featureSource, instance.optimizer, effort, about.join("-vs-") || "best"].join("-"),
      title: `${question}: ${instance.optimizer.toUpperCase()}, effort ${effort}, from the ${featureSource}`,
    };
    return [{ ...naming, about, ...growRuleTree(labelled, features, minLeafFor(labelled)) }];
  });
}
