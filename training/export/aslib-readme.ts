import type { Model } from "../../src/advice/model.js";
import { FEATURE_LABELS } from "../../src/landscape/features/catalog.js";
import { engineLabel, OPTIMIZERS } from "../../src/search/optimizers/index.js";
import type { Measurement } from "../../src/store/measurements.js";
import { PAPER_TECHNIQUE_IDS, TECHNIQUE_BY_ID } from "../../src/search/techniques/index.js";
import type { Example } from "../fitting/examples.js";
import { runsAtEffort } from "../fitting/dataset.js";
import type { ExportFile } from "./tables.js";

const list = (items: Iterable<string>): string =>
  Array.from(items, (item) => `- ${item.replace(/\s+/g, " ")}`).join("\n");

function runsPerTechnique(measurements: readonly Measurement[], efforts: readonly number[]): string {
  const counts = new Set(
    measurements
      .flatMap((measurement) =>
        efforts.flatMap((effort) => Object.values(runsAtEffort(measurement, effort) ?? {})),
      )
      .map((runs) => runs.length),
  );
  const [fewest, most] = [Math.min(...counts), Math.max(...counts)];
  return fewest === most ? `${most}` : `${fewest} to ${most}`;
}

export function aslibReadme(
  model: Model,
  measurements: readonly Measurement[],
  examples: readonly Example[],
): ExportFile {
  const credits = new Set(examples.map(({ instance }) => `${instance.source}: ${instance.credit}`));
  const text = `Constraint-handling techniques for evolutionary algorithms
Written by \`feasibly export\` from the measurements behind model ${model.id}.

INSTANCES
An instance is a constrained optimisation problem at one effort, and is named problem_fingerprint_effort.
Effort is evaluations per variable for DE and NSGA-II; the GA gets 25 times the effort in all.
Problems: ${measurements.length}. Efforts: ${model.efforts.join(", ")}. Instances: ${examples.length}.
Left out for want of runs or surveys: ${measurements.length * model.efforts.length - examples.length}.

ALGORITHMS
${list(PAPER_TECHNIQUE_IDS.map((id) => TECHNIQUE_BY_ID[id]).map(({ id, name, description }) => `${id}, ${name}. ${description}`))}
They run inside Feasibly's NSGA-II where there are several objectives. With one, they run inside its GA where all
variables are binary or categorical, and inside its DE elsewhere.
Another optimiser may rank them differently.
${list([...new Set(examples.map(({ instance }) => instance.optimizer))].sort().map((id) => `${OPTIMIZERS[id].name}: ${engineLabel(id)}`))}

PERFORMANCE
The score, from 0 to 1 and maximised, is how often a run of the technique beats a run of another technique on
the same instance. Runs compare by their best points, least violation first, and feasible runs with several
objectives by the hypervolume of their fronts; a tie counts half. Each score
sums up all runs on its instance (${runsPerTechnique(measurements, model.efforts)} of each technique), so there is a single repetition.

FEATURES
The step "setting" is known beforehand:
- effort: as above
- geneticAlgorithm: 1 for the GA, 0 otherwise
The other features come from one seeded survey of the problem, of the default size for the effort. Each has a step of
its own, survey_NAME, because each can be missing alone:
${list(Object.entries(FEATURE_LABELS).map(([name, label]) => `${name}: ${label}`))}

MISSING VALUES
A feature is "?" where it is undefined for the problem or the survey could not tell, such as a correlation with
a constant or the scale of equalities where there are none. Its step then has the status "other".
The features from "objectives" on describe a trade-off, and are "?" for a problem with one objective.
There are no cut-offs and no feature costs, since budgets are counted in evaluations and not in seconds.

FOLDS
Folds in cv.arff: ${new Set(examples.map(({ fold }) => fold)).size}. A family of related problems lies in one fold, with all its efforts.
Random folds would put near copies on both sides and flatter a selector.

SOURCES
${list(credits)}
`;
  return { path: "aslib/readme.txt", text };
}
