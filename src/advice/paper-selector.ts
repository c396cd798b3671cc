import type { Condition, Rule } from "../contract/types.js";
import type { Metrics } from "../landscape/metrics.js";
import {
  TECHNIQUE_BY_ID,
  PAPER_TECHNIQUE_IDS,
  type PaperTechniqueId,
  type TechniqueId,
} from "../search/techniques/index.js";
import type { Choice } from "./choice.js";
import { describeConditions, ruleSentence } from "./rules/paper-wording.js";
import { followTree, type QuartileTree } from "./rules/rule-tree.js";

/** The paper splits its instances by whether any sampled point is feasible. */
export type Subset = "NoFeas" | "Feas";

/** Says whether `technique` succeeds or, given a `rival`, which of the two ranks higher. */
export interface PaperTree extends QuartileTree {
  subset: Subset;
  technique: PaperTechniqueId;
  rival?: PaperTechniqueId;
}

const SUBSET_CLAUSES = { NoFeas: "no sampled point is feasible", Feas: "some sampled points are feasible" };

export function subsetOf({ fsr }: Metrics): Subset {
  return fsr ? "Feas" : "NoFeas";
}

/** Ranks the techniques by the share of successes where their trees lead, smoothed as by Laplace. */
export function chooseByPaper(
  allTrees: readonly PaperTree[],
  metrics: Metrics,
  among: readonly TechniqueId[] = PAPER_TECHNIQUE_IDS,
): Choice {
  const trees = allTrees.filter(({ subset }) => subset === subsetOf(metrics));
  const successTree = (id: PaperTechniqueId): PaperTree | undefined =>
    trees.find(({ technique, rival }) => technique === id && !rival);
  const duelsWonBy = (id: PaperTechniqueId): PaperTree[] =>
    trees.filter((tree) => tree.rival && followTree(tree, metrics).node.label === id);

  const ranking = PAPER_TECHNIQUE_IDS.filter((id) => among.includes(id))
    .map((technique) => {
      const tree = successTree(technique);
      const path = tree && followTree(tree, metrics);
      return { technique, score: ((path?.count("success") ?? 0) + 1) / ((path?.total ?? 0) + 2) };
    })
    .sort((a, b) => b.score - a.score || duelsWonBy(b.technique).length - duelsWonBy(a.technique).length);

  const [{ technique, score }] = ranking;
  const own = successTree(technique);
  const rules = [
    ...(own ? [explain(own, metrics, "success")] : []),
    ...duelsWonBy(technique).map((tree) => explain(tree, metrics, technique)),
  ];
  const summary = `${TECHNIQUE_BY_ID[technique].name} (${technique}) succeeded most often on those of the paper's instances that have a landscape like this one.`;
  return { ranking, summary, confidence: score, rules, neighbours: [], warnings: [] };
}

function explain(tree: PaperTree, metrics: Metrics, outcome: string): Rule {
  const { subset, technique, rival } = tree;
  const { conditions, count, total } = followTree(tree, metrics);
  const support = count(outcome);
  const finding = rival
    ? `Ties aside, ${outcome} ranked above ${outcome === rival ? technique : rival} on ${support} of ${total} training instances`
    : `${technique} succeeded on ${support} of ${total} training instances`;
  const premise: Condition = {
    feature: "fsr",
    operator: subset === "Feas" ? ">" : "<=",
    threshold: 0,
    value: metrics.fsr ?? 0,
  };
  return {
    text: ruleSentence([SUBSET_CLAUSES[subset], ...describeConditions(conditions, tree.quartiles)], finding),
    conditions: [premise, ...conditions],
    support,
    errors: total - support,
    tree: tree.id,
    outcome,
  };
}
