import { hasSeveralObjectives } from "../../src/advice/model.js";
import { DEPARTURES, DID_NOT_PAY, PAID } from "../../src/advice/rules/departure-rule.js";
import type { RuleTree } from "../../src/advice/rules/rule-tree.js";
import { fitsWell, MOST_MISFIT } from "../../src/advice/trials/stand-in-choice.js";
import type { TreeNode } from "../../src/learning/c45/index.js";
import type { JudgedExample } from "./evaluation.js";

/**
 * How held-out advice fared where it left the best general choice: after trials where the stand-in fitted well, and
 * by prediction where it did not. A side without new cases stays as it was.
 */
export function recordDepartures(judged: readonly JudgedExample[], earlier?: RuleTree): RuleTree {
  const singles = judged.filter((item) => !hasSeveralObjectives(item));
  const side = (items: readonly JudgedExample[], selector: string, before?: TreeNode): TreeNode => {
    if (before && items.length === 0) return before;
    const leads = items
      .filter(({ choices, usual }) => choices[selector] !== usual)
      .map(({ scores, choices, usual }) => scores[choices[selector]] - scores[usual]);
    const paid = leads.filter((lead) => lead >= 0).length;
    return nodeOf([paid, leads.length - paid]);
  };
  const isRaced = ({ signals }: JudgedExample): boolean => signals?.["stand-in"] !== undefined;
  const before = earlier?.tree.root.split;
  const atMost = side(singles.filter(isRaced), "stand-in", before?.atMost);
  const above = side(
    singles.filter(({ surveys, ending }) => !fitsWell(surveys[ending].features)),
    "forest",
    before?.above,
  );
  const root = nodeOf(atMost.counts.map((count, at) => count + above.counts[at]));
  const [paid, unpaid] = root.counts;
  const feature = "standInMisfit";
  return {
    id: DEPARTURES,
    title: "Whether leaving the best general choice paid",
    tree: {
      features: [feature],
      classes: [PAID, DID_NOT_PAY],
      root: { ...root, split: { feature, threshold: MOST_MISFIT, atMost, above } },
    },
    instances: paid + unpaid,
    accuracy: Math.max(paid, unpaid) / (paid + unpaid) || 0,
  };
}

function nodeOf(counts: number[]): TreeNode {
  return { counts, label: counts[0] >= counts[1] ? PAID : DID_NOT_PAY };
}
