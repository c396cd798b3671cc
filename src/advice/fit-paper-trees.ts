import { METRIC_NAMES, type Metrics } from "../landscape/metrics.js";
import type { PaperVerdict } from "../scoring/paper-verdicts.js";
import { PAPER_TECHNIQUE_IDS, type PaperTechniqueId, type PerTechnique } from "../search/techniques/index.js";
import { type PaperTree, subsetOf } from "./paper-selector.js";
import { fitRuleTree, type LabelledExample } from "./rules/fit-rule-tree.js";

export interface PaperExample {
  metrics: Metrics;
  verdicts: PerTechnique<Pick<PaperVerdict, "rank" | "success">>;
}

const MIN_LEAF_CHOICES = [12, 8, 5, 3, 2];
/** Without a feasible point the first two metrics are 0 everywhere. */
const SUBSET_FEATURES = { NoFeas: ["fvc", "iz4", "iz25"], Feas: METRIC_NAMES };

/** The trees of Malan and Moser (2019). One that would have too few instances to validate is left out. */
export function fitPaperTrees(examples: readonly PaperExample[]): PaperTree[] {
  const questions: Pick<PaperTree, "subset" | "technique" | "rival">[] = [
    ...PAPER_TECHNIQUE_IDS.map((technique) => ({ subset: "NoFeas" as const, technique })),
    { subset: "NoFeas", technique: "eFR", rival: "FR" },
    ...PAPER_TECHNIQUE_IDS.map((technique) => ({ subset: "Feas" as const, technique })),
    ...PAPER_TECHNIQUE_IDS.filter((id) => id !== "BO").map((technique) => ({
      subset: "Feas" as const,
      technique,
      rival: "BO" as const,
    })),
  ];
  return questions.flatMap((question) => {
    const { subset, technique, rival } = question;
    const labelled = examples
      .filter(({ metrics }) => subsetOf(metrics) === subset)
      .flatMap((example) => labelExample(example, technique, rival));
    if (labelled.length < 2) return [];
    const options = {
      id: `paper-${subset}-${technique}${rival ? `-vs-${rival}` : ""}`,
      title: `${rival ? `${technique} against ${rival}` : `Success of ${technique}`} on ${subset}`,
      features: SUBSET_FEATURES[subset],
      minLeafChoices: MIN_LEAF_CHOICES,
    };
    return [{ ...question, ...fitRuleTree(labelled, options) }];
  });
}

function labelExample(
  { metrics, verdicts }: PaperExample,
  technique: PaperTechniqueId,
  rival?: PaperTechniqueId,
): LabelledExample[] {
  if (!rival) return [{ features: metrics, label: verdicts[technique].success ? "success" : "failure" }];
  const lead = verdicts[rival].rank - verdicts[technique].rank;
  return lead === 0 ? [] : [{ features: metrics, label: lead > 0 ? technique : rival }];
}
