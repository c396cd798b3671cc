import type { Model, TrainedInstance } from "../advice/model.js";
import type { RuleTree } from "../advice/rules/rule-tree.js";
import type { Benchmark, BenchmarkDetail, ModelSummary, Schemas } from "../contract/types.js";
import { FEATURE_LABELS } from "../landscape/features/catalog.js";
import { groupRuns } from "../scoring/run-groups.js";
import { PAPER_TECHNIQUE_IDS } from "../search/techniques/index.js";
import type { Findings } from "../store/measurements.js";
import { isScoredRun } from "../store/run-record.js";
import { spreadOf } from "../store/scale-survey.js";
import { RefusedError } from "./refused-error.js";
import { techniqueResults } from "./compare/technique-results.js";

export function summarizeModel({
  id,
  createdAt,
  instances,
  runs,
  paperTrees,
  variants,
  departures,
  featureDeciles,
  evaluation,
}: Model): ModelSummary {
  const sources = [...new Set(instances.map(({ source }) => source))].map((source) => {
    const own = instances.filter((instance) => instance.source === source);
    return { source, instances: own.length, families: new Set(own.map(({ family }) => family)).size };
  });
  const features = Object.entries(featureDeciles).map(([name, deciles]) => ({
    id: name,
    label: FEATURE_LABELS[name] ?? name,
    deciles,
  }));
  const trees = [
    ...paperTrees.map((tree) => showTree(tree, "paper")),
    ...variants.flatMap((variant) => variant.trees.map((tree) => showTree(tree, "default"))),
    ...(departures ? [showTree(departures, "default")] : []),
  ];
  return {
    id,
    createdAt,
    instances: instances.length,
    runs,
    sources,
    features,
    trees,
    ...(evaluation && { evaluation }),
  };
}

function showTree(
  { id, title, instances, accuracy, tree: { classes, root } }: RuleTree,
  selector: Schemas["SelectorId"],
): Schemas["RuleTree"] {
  return { id, title, selector, instances, accuracy, classes, root };
}

export function toBenchmark({
  id,
  source,
  family,
  optimizer,
  variables,
  constraints,
  credit,
  metrics,
}: TrainedInstance): Benchmark {
  return { id, source, family, optimizer, variables, constraints, credit, metrics };
}

export async function describeBenchmark(
  id: string,
  model: Model,
  readFindings: (fingerprint: string) => Promise<Findings>,
): Promise<BenchmarkDetail> {
  const instance = model.instances.find((candidate) => candidate.id === id);
  if (!instance)
    throw new RefusedError("not-found", "there is no benchmark with this id; /v1/benchmarks lists them");
  const { surveys, runs } = await readFindings(instance.fingerprint);
  const current = runs.filter((run) => run.optimizer === instance.optimizer && isScoredRun(run));
  const budgets = [...new Set(current.map(({ budget }) => budget))]
    .sort((a, b) => a - b)
    .flatMap((budget) => {
      const groups = groupRuns(
        current.filter((run) => run.budget === budget),
        PAPER_TECHNIQUE_IDS,
      );
      return groups
        ? [
            {
              budget,
              runs: groups.FR.length,
              results: techniqueResults(groups, { maximize: false, spread: spreadOf({ surveys }) }),
            },
          ]
        : [];
    });
  return { ...toBenchmark(instance), budgets };
}
