import type { Rule } from "../../contract/types.js";
import type { Features } from "../../landscape/features/features.js";
import { GOOD_ENOUGH_REGRET } from "../../scoring/scores.js";
import type { PaperTechniqueId } from "../../search/techniques/index.js";
import type { Choice } from "../choice.js";
import { describeConditions, ruleSentence } from "../rule-text.js";
import { followTree, type RuleTree } from "../rule-tree.js";

/** About no technique: which scores best? About one: is it near the best? About two: which scores higher? */
export interface ScoreTree extends RuleTree {
  about: PaperTechniqueId[];
}

export const NEAR_BEST = "near the best";

/**
 * The problem's paths that end in favour of the top technique. A win counts only against its two nearest
 * rivals, since beating a poor technique is no reason to choose it.
 */
export function supportingRules(
  trees: readonly Omit<ScoreTree, "accuracy">[],
  features: Features,
  ranking: Choice["ranking"],
): Rule[] {
  const [chosen, ...rivals] = ranking.slice(0, 3).map(({ technique }) => technique);
  const questions = [[chosen], [], ...rivals.map((rival) => [chosen, rival])];
  return questions.flatMap((about) => {
    const tree = trees.find((candidate) => String(candidate.about.toSorted()) === String(about.toSorted()));
    if (!tree) return [];
    const outcome = about.length === 1 ? NEAR_BEST : chosen;
    const { conditions, count, total } = followTree(tree, features);
    const support = count(outcome);
    if (support <= total / 2) return [];
    const findings = [
      `${chosen} scored best on ${support} of ${total} training problems`,
      `${chosen} came within ${GOOD_ENOUGH_REGRET} of the best score on ${support} of ${total} training problems`,
      `Ties aside, ${chosen} beat ${about[1]} on ${support} of ${total} training problems`,
    ];
    const text = ruleSentence(describeConditions(conditions, tree.quartiles), findings[about.length]);
    return [{ text, conditions, support, errors: total - support, tree: tree.id, outcome }];
  });
}
