import type { Rule } from "../../contract/types.js";
import type { Features } from "../../landscape/features/features.js";
import type { TreeNode } from "../../learning/c45/index.js";
import { GOOD_ENOUGH_REGRET } from "../../scoring/scores.js";
import type { TechniqueId } from "../../search/techniques/index.js";
import type { Ranking } from "../choice.js";
import { repairs } from "../idle-repair.js";
import { countedRule, type Finding, MOST_CONDITIONS, MOST_RULES, type Tally } from "./counted-rule.js";
import { hasPlainLimit } from "./plain-wording.js";
import { followTree, type RuleTree } from "./rule-tree.js";

/**
 * - `best`: which technique scores best?
 * - `near-best`: is the one that it is about near the best?
 * - `beats`: is the first of the two clearly better than the second?
 * - `repair`: is the best technique with repair clearly better than the best without?
 * - `duel`, in models of format 1: ties aside, which of the two scores higher?
 */
export interface Question {
  question: "best" | "near-best" | "beats" | "repair" | "duel";
  about: TechniqueId[];
}

export interface ScoreTree extends RuleTree, Question {
  /** The same tree, counting only the real models among the training problems. Absent with several objectives, and in models of format 1. */
  realCounts?: TreeNode;
}

export const NEAR_BEST = "near the best";
export const BEHIND = "behind";
export const BETTER = "clearly better";
export const NO_BETTER = "no better";

/** A rule must hold this much more often than its finding does over all problems, and by this many standard errors (one-sided 5%). */
const LEAST_LIFT = 0.1;
const LEAST_STANDARD_ERRORS = 1.645;

/** The other techniques that the answer speaks well of: those that it names, and those that score near the first. */
function praisedIn([first, ...others]: Ranking, named: readonly TechniqueId[]): TechniqueId[] {
  const near = others.filter(({ score }) => first.score - score <= GOOD_ENOUGH_REGRET);
  return [...named, ...near.map(({ technique }) => technique)].filter((id) => id !== first.technique);
}

/** The problem's paths that favour the first technique, each on features of its own. `named` are those that the answer praises. */
export function supportingRules(
  trees: readonly Omit<ScoreTree, "accuracy">[],
  features: Features,
  ranking: Ranking,
  named: readonly TechniqueId[] = [],
): Rule[] {
  const praised = praisedIn(ranking, named);
  const rules: Rule[] = [];
  for (const tree of trees) {
    const finding = findingFor(tree, ranking);
    const rule = finding && !praised.some(finding.slights) && ruleOf(tree, features, finding);
    if (
      rule &&
      !rules.some((earlier) => sharesAllFeatures(rule, earlier) || sharesAllFeatures(earlier, rule))
    )
      rules.push(rule);
  }
  return rules.slice(0, MOST_RULES);
}

/** The supporting rules; failing those, the first path that speaks against a technique that is not praised, the nearest first. */
export function reasonsFor(
  trees: readonly ScoreTree[],
  features: Features,
  ranking: Ranking,
  named: readonly TechniqueId[],
): Rule[] {
  const supporting = supportingRules(trees, features, ranking, named);
  if (supporting.length > 0) return supporting;
  const [{ technique: chosen }, ...rivals] = ranking;
  const praised = praisedIn(ranking, named);
  const against = rivals
    .filter(({ technique }) => !praised.includes(technique))
    .flatMap(({ technique }) =>
      trees.flatMap((tree) => {
        const finding = findingAgainst(tree, technique, chosen);
        return (finding && ruleOf(tree, features, finding)) ?? [];
      }),
    );
  return against.slice(0, 1);
}

function findingAgainst(
  { question, about }: Question,
  rival: TechniqueId,
  chosen: TechniqueId,
): Finding | undefined {
  if (about[0] !== rival) return undefined;
  if (question === "near-best")
    return { outcome: BEHIND, text: `the alternative ${rival} fell clearly behind the best technique` };
  return question === "beats" && about[1] === chosen
    ? { outcome: NO_BETTER, text: `${rival} did no better than ${chosen}` }
    : undefined;
}

interface Support extends Finding {
  /** Whether it speaks against this technique. */
  slights(id: TechniqueId): boolean;
}

function findingFor({ question, about }: Question, [{ technique }, ...others]: Ranking): Support | undefined {
  const rival = about.find((id) => id !== technique);
  const isRival = (id: TechniqueId): boolean => id === rival;
  switch (question) {
    case "repair":
      return repairs(technique)
        ? {
            outcome: BETTER,
            text: "repair did clearly better than any technique without it",
            slights: (id) => !repairs(id),
          }
        : {
            outcome: NO_BETTER,
            text: "repair did no better than the best technique without it",
            slights: repairs,
          };
    case "beats":
      return about[0] === technique
        ? { outcome: BETTER, text: `${technique} did clearly better than ${rival}`, slights: isRival }
        : undefined;
    case "near-best":
      return about[0] === technique
        ? {
            outcome: NEAR_BEST,
            text: `${technique} was the best technique or close to it`,
            slights: () => false,
          }
        : undefined;
    case "best":
      return { outcome: technique, text: `${technique} was the best technique`, slights: () => false };
    case "duel":
      // Beating a poor technique is no reason to choose it.
      return about.includes(technique) && others.slice(0, 2).some((entry) => entry.technique === rival)
        ? { outcome: technique, text: `${technique} beat ${rival}, ties aside`, slights: isRival }
        : undefined;
  }
}

function ruleOf(
  scoreTree: Omit<ScoreTree, "accuracy">,
  features: Features,
  finding: Finding,
): Rule | undefined {
  const { id, tree, realCounts } = scoreTree;
  const { conditions } = followTree(scoreTree, features, MOST_CONDITIONS);
  const tallyAt = (root: TreeNode, depth: number): Tally => {
    const { count, total } = followTree({ tree: { ...tree, root } }, features, depth);
    return { support: count(finding.outcome), errors: total - count(finding.outcome) };
  };
  const all = tallyAt(tree.root, MOST_CONDITIONS);
  const real = realCounts && tallyAt(realCounts, MOST_CONDITIONS);
  const judged = realCounts && real && real.support + real.errors > 0 ? realCounts : tree.root;
  if (!conditions.every(hasPlainLimit) || !isTelling(tallyAt(judged, MOST_CONDITIONS), tallyAt(judged, 0)))
    return undefined;
  return countedRule(id, conditions, finding, all, real);
}

/** Whether a finding mostly holds where the conditions are met, and clearly more often than it does overall. */
function isTelling({ support, errors }: Tally, overall: Tally): boolean {
  const baseRate = overall.support / (overall.support + overall.errors);
  const lift = support / (support + errors) - baseRate;
  const standardError = Math.sqrt((baseRate * (1 - baseRate)) / (support + errors));
  return support > errors && lift >= Math.max(LEAST_LIFT, LEAST_STANDARD_ERRORS * standardError);
}

function sharesAllFeatures(rule: Rule, other: Rule): boolean {
  return rule.conditions.every(({ feature }) =>
    other.conditions.some((condition) => condition.feature === feature),
  );
}
