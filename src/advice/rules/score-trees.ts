import type { Rule } from "../../contract/types.js";
import type { Features } from "../../landscape/features/features.js";
import type { TreeNode } from "../../learning/c45/index.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../../search/techniques/index.js";
import { joinWords } from "../../text/wording.js";
import type { Ranking } from "../choice.js";
import { describeProblem } from "./plain-wording.js";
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
  /** The same tree, counting only the real models among the training problems. Models of format 1 lack it. */
  realCounts?: TreeNode;
}

export const NEAR_BEST = "near the best";
export const BEHIND = "behind";
export const BETTER = "clearly better";
export const NO_BETTER = "no better";

export const MOST_CONDITIONS = 3;
const MOST_RULES = 3;

/** The problem's paths that favour the first technique, each on features of its own. */
export function supportingRules(
  trees: readonly Omit<ScoreTree, "accuracy">[],
  features: Features,
  ranking: Ranking,
): Rule[] {
  const rules: Rule[] = [];
  for (const tree of trees) {
    const finding = findingFor(tree, ranking);
    const rule = finding && ruleOf(tree, features, finding);
    if (
      rule &&
      !rules.some((earlier) => sharesAllFeatures(rule, earlier) || sharesAllFeatures(earlier, rule))
    )
      rules.push(rule);
  }
  return rules.slice(0, MOST_RULES);
}

/** The supporting rules; failing those, the first path that speaks against one of the other techniques, the nearest first. */
export function reasonsFor(trees: readonly ScoreTree[], features: Features, ranking: Ranking): Rule[] {
  const supporting = supportingRules(trees, features, ranking);
  if (supporting.length > 0) return supporting;
  const [{ technique: chosen }, ...rivals] = ranking;
  const against = rivals.flatMap(({ technique }) =>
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

interface Finding {
  /** The class that would speak for the advice. */
  outcome: string;
  text: string;
}

function findingFor({ question, about }: Question, [{ technique }, ...others]: Ranking): Finding | undefined {
  const rival = about.find((id) => id !== technique);
  switch (question) {
    case "repair":
      return TECHNIQUE_BY_ID[technique].repairShare
        ? { outcome: BETTER, text: "repair did clearly better than any technique without it" }
        : { outcome: NO_BETTER, text: "repair did no better than the best technique without it" };
    case "beats":
      return about[0] === technique
        ? { outcome: BETTER, text: `${technique} did clearly better than ${rival}` }
        : undefined;
    case "near-best":
      return about[0] === technique
        ? { outcome: NEAR_BEST, text: `${technique} was the best technique or close to it` }
        : undefined;
    case "best":
      return { outcome: technique, text: `${technique} was the best technique` };
    case "duel":
      // Beating a poor technique is no reason to choose it.
      return about.includes(technique) && others.slice(0, 2).some((entry) => entry.technique === rival)
        ? { outcome: technique, text: `${technique} beat ${rival}, ties aside` }
        : undefined;
  }
}

function ruleOf(
  scoreTree: Omit<ScoreTree, "accuracy">,
  features: Features,
  { outcome, text }: Finding,
): Rule | undefined {
  const { id, tree, realCounts } = scoreTree;
  const { conditions, count, total } = followTree(scoreTree, features, MOST_CONDITIONS);
  const all = { support: count(outcome), errors: total - count(outcome) };
  const realPath =
    realCounts && followTree({ tree: { ...tree, root: realCounts } }, features, MOST_CONDITIONS);
  const real = realPath && {
    support: realPath.count(outcome),
    errors: realPath.total - realPath.count(outcome),
  };
  const generated = real && { support: all.support - real.support, errors: all.errors - real.errors };
  const holds = ({ support, errors }: typeof all): boolean => support > errors;
  if (conditions.length === 0 || !holds(real && real.support + real.errors > 0 ? real : all))
    return undefined;

  const tally = (counts: typeof all, noun: string): string[] =>
    counts.support + counts.errors > 0
      ? [`${counts.support} of ${counts.support + counts.errors} such ${noun}`]
      : [];
  const tallies =
    real && generated
      ? [...tally(real, "real models"), ...tally(generated, "generated problems")]
      : tally(all, "problems");
  return {
    text: `${describeProblem(conditions)} On ${joinWords(tallies)}, ${text}.`,
    conditions,
    ...all,
    ...(real && { real, generated }),
    tree: id,
    outcome,
  };
}

function sharesAllFeatures(rule: Rule, other: Rule): boolean {
  return rule.conditions.every(({ feature }) =>
    other.conditions.some((condition) => condition.feature === feature),
  );
}
