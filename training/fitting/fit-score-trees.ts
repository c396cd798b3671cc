import { repairs } from "../../src/advice/idle-repair.js";
import { LIBRARY_DEFAULT } from "../../src/advice/library-default.js";
import { hasSeveralObjectives } from "../../src/advice/model.js";
import { MOST_CONDITIONS } from "../../src/advice/rules/counted-rule.js";
import { type LabelledExample, toData, withWholeCounts } from "../../src/advice/rules/fit-rule-tree.js";
import { readableFeatures } from "../../src/advice/rules/plain-wording.js";
import { cutBack } from "../../src/advice/rules/rule-tree.js";
import {
  BEHIND,
  BETTER,
  NEAR_BEST,
  NO_BETTER,
  type Question,
  type ScoreTree,
} from "../../src/advice/rules/score-trees.js";
import { fitC45 } from "../../src/learning/c45/index.js";
import { GOOD_ENOUGH_REGRET } from "../../src/scoring/scores.js";
import type { TechniqueId } from "../../src/search/techniques/index.js";
import {
  type Example,
  isGoodChoice,
  isReal,
  regretOf,
  settingKey,
  strongestFirst,
  techniquesIn,
} from "./examples.js";
import type { FeatureSource } from "./feature-sources.js";

/** Leaves this large keep each rule backed by many problems. */
const LEAST_SHARE_IN_LEAF = 1 / 16;

export function minLeafFor(examples: readonly unknown[]): number {
  return Math.max(2, Math.round(LEAST_SHARE_IN_LEAF * examples.length));
}

/** A tie for the best goes to the technique that is strongest overall, or the tree would learn to advise a poor one. */
export function labelExample(
  item: Example,
  { question, about }: Question,
  strongest: readonly TechniqueId[],
): string {
  if (question === "best") return strongest.find((id) => regretOf(item, id) < 1e-9) as TechniqueId;
  if (question === "near-best") return isGoodChoice(item, about[0]) ? NEAR_BEST : BEHIND;
  const sides =
    question === "repair"
      ? [strongest.filter(repairs), strongest.filter((id) => !repairs(id))]
      : about.map((id) => [id]);
  const [own, other] = sides.map((side) => Math.max(...side.map((id) => item.scores[id])));
  return own - other > GOOD_ENOUGH_REGRET ? BETTER : NO_BETTER;
}

/** In the order in which their rules are offered. */
function questionsAbout(
  techniques: readonly TechniqueId[],
  strongest: readonly TechniqueId[],
): (Question & { id: string; title: string })[] {
  const rivalOf = (id: TechniqueId): TechniqueId =>
    id !== LIBRARY_DEFAULT && techniques.includes(LIBRARY_DEFAULT)
      ? LIBRARY_DEFAULT
      : (strongest.find((other) => other !== id) as TechniqueId);
  const hasBothKinds = techniques.some(repairs) && !techniques.every(repairs);
  return [
    ...(hasBothKinds
      ? [{ question: "repair" as const, about: [], id: "repair", title: "Whether repair is clearly better" }]
      : []),
    ...techniques.map((id) => ({
      question: "beats" as const,
      about: [id, rivalOf(id)],
      id: `${id}-vs-${rivalOf(id)}`,
      title: `Whether ${id} is clearly better than ${rivalOf(id)}`,
    })),
    ...techniques.map((id) => ({
      question: "near-best" as const,
      about: [id],
      id,
      title: `Whether ${id} is near the best`,
    })),
    { question: "best", about: [], id: "best", title: "The best technique" },
  ];
}

/**
 * The C4.5 trees that supply rules, for the examples of one setting. One that has no split gives no rule, and is kept
 * only if it says which is best.
 */
export function fitScoreTrees(
  examples: readonly Example[],
  { id: source, features, sightings }: FeatureSource,
): Omit<ScoreTree, "accuracy">[] {
  const strongest = strongestFirst(examples);
  const [{ optimizer, effort, techniqueSet }] = examples;
  const seen = new Map(examples.map((item) => [item, sightings[0].features(item)]));

  return questionsAbout(techniquesIn(examples[0]), strongest).flatMap(({ id, title, ...question }) => {
    const labelled = (items: readonly Example[]): LabelledExample[] =>
      items.map((item) => ({
        features: seen.get(item) ?? {},
        label: labelExample(item, question, strongest),
      }));
    const all = labelled(examples);
    const grown = fitC45(toData(all, readableFeatures(features)), { minLeaf: minLeafFor(examples) });
    const root = cutBack(grown.root, MOST_CONDITIONS);
    if (!root.split && question.question !== "best") return [];
    const { classes } = grown;
    return {
      ...question,
      id: `${source}-${settingKey(examples[0])}-${id}`,
      title: `${title}: ${optimizer}, effort ${effort}, ${techniqueSet === "all" ? "all techniques" : "the paper's six"}, from the ${source}`,
      tree: { features: grown.features, classes, root: withWholeCounts(root, classes, all) },
      ...(!hasSeveralObjectives(examples[0]) && {
        realCounts: withWholeCounts(root, classes, labelled(examples.filter(isReal))),
      }),
      instances: examples.length,
    };
  });
}
