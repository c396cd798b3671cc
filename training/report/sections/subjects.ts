import type { ModelSummary } from "../../../src/contract/types.js";
import { OPTIMIZER_IDS, type OptimizerId } from "../../../src/search/optimizers/index.js";
import { TECHNIQUE_BY_ID, TECHNIQUE_SETS } from "../../../src/search/techniques/index.js";
import { countOf } from "../../../src/text/wording.js";
import { whole } from "../format.js";
import { definitions, type Section } from "../layout.js";
import { markup } from "../markup.js";
import { describeSource } from "../names.js";

const OPTIMIZER_MEANINGS: Record<OptimizerId, string> = {
  de: "The paper's differential evolution.",
  ga: "The paper's genetic algorithm, for binary and categorical variables.",
  "scipy-de":
    "Our imitation of SciPy's differential evolution, without its own constraint rule, early stop or final polish.",
  "pymoo-ga": "Our imitation of pymoo's genetic algorithm.",
  lshade: "L-SHADE, a differential evolution that tunes itself during the run.",
  nsga2: "Our imitation of pymoo's NSGA-II, for several objectives.",
  "cma-es": "Our imitation of the library cmaes, with restarts.",
};

/** The problems, techniques and optimisers that the rest of the report calls by their ids. */
export function subjectsSection({ sources }: ModelSummary): Section {
  const { all, paper } = TECHNIQUE_SETS;
  const repairs = all.filter((id) => TECHNIQUE_BY_ID[id].repairShare);
  const techniques = all
    .filter((id) => !repairs.includes(id))
    .map((id) => TECHNIQUE_BY_ID[id])
    .map(({ id, name, description }) => [id, `${name}. ${description}`] as const);
  const problems = sources.map(({ source, instances, families }) => {
    const { name, meaning } = describeSource(source);
    return [
      name,
      `${meaning} Training used ${whole(instances)}, in ${countOf(families, "family", "families")}.`,
    ] as const;
  });
  const body = markup`<h3>Problems</h3>
<p>A <b>family</b> is a group of related problems, such as one design at several sizes.</p>
${definitions(problems)}
<h3>Techniques</h3>
<p>A technique decides which of two solutions is better when constraints are broken. A solution's <b>violation</b> says
how far it breaks them, and one with no violation is <b>feasible</b>. The first ${paper.length} of these ${all.length} techniques are the paper's.</p>
${definitions([
  ...techniques,
  [
    repairs.join(", "),
    "Each first moves infeasible solutions onto the constraints, and then compares them by the technique in its name.",
  ],
])}
<h3>Optimisers</h3>
<p>The best technique depends on the optimiser, so the advice is learnt for each of these. A run's <b>effort</b> is its budget in evaluations for each variable, except that
the budget of ga is 25 times the effort, however many variables there are.</p>
${definitions(OPTIMIZER_IDS.map((id) => [id, OPTIMIZER_MEANINGS[id]]))}`;
  return { id: "subjects", title: "What was measured", body };
}
