import { createHash } from "node:crypto";
import { Piscina } from "piscina";
import { type Model, MODEL_FORMAT } from "../../src/advice/model.js";
import { chooseByPaper, fitPaperTrees, type PaperExample } from "../../src/advice/paper-selector.js";
import { groupBy } from "../../src/numeric/group-by.js";
import { quantile } from "../../src/numeric/statistics.js";
import { paperVerdicts } from "../../src/scoring/paper-verdicts.js";
import { packagePath } from "../../src/paths.js";
import type { Measurement } from "../../src/store/measurements.js";
import { buildExamples, type Example, exampleKey } from "./examples.js";
import { PAPER_SOURCES, paperMetrics, runsAtEffort } from "./dataset.js";
import { evaluateSelectors, type JudgedExample } from "./evaluation.js";
import { FEATURE_SOURCES, SURVEY_SOURCE } from "./feature-sources.js";
import type { default as fitVariant, VariantTask } from "./fit-variant.js";

type FittedVariant = ReturnType<typeof fitVariant> & VariantTask;

/** Fits both selectors and evaluates them. The same measurements give the same model, on any number of workers. */
export async function fitModel(
  measurements: readonly Measurement[],
  efforts: readonly number[],
  workers: number,
): Promise<Model> {
  const examples = buildExamples(measurements, efforts);
  const fitted = await fitVariants(examples, workers);
  const studied = paperExamples(measurements, efforts);
  const judged = judgeExamples(fitted, examples, studied);
  const learnt = {
    instances: measurements.map((measurement) => {
      const { name, ...description } = measurement.instance;
      return { id: name, ...description, metrics: paperMetrics(measurement) };
    }),
    runs: measurements.reduce((total, { runs }) => total + runs.length, 0),
    efforts: efforts.filter((effort) => examples.some((item) => item.effort === effort)),
    featureDeciles: featureDeciles(examples),
    paperTrees: fitPaperTrees(studied),
    variants: fitted.map(({ variant }) => variant),
    ...(judged.length > 0 && { evaluation: evaluateSelectors(judged) }),
    heldOutAdvice: Object.fromEntries(judged.map((item) => [exampleKey(item), item.choices.forest])),
  };
  const id = createHash("sha256").update(JSON.stringify(learnt)).digest("hex").slice(0, 12);
  return { format: MODEL_FORMAT, id, createdAt: new Date().toISOString(), ...learnt };
}

function featureDeciles(examples: readonly Example[]): Model["featureDeciles"] {
  const largestSurveys = [
    ...new Map(examples.map(({ instance, surveys }) => [instance, surveys.full.features])).values(),
  ];
  const entries = SURVEY_SOURCE.features.map((name) => {
    const values = largestSurveys.flatMap((features) => features[name] ?? []);
    return [
      name,
      values.length === 0 ? [] : Array.from({ length: 11 }, (_, tenth) => quantile(values, tenth / 10)),
    ];
  });
  return Object.fromEntries(entries) as Model["featureDeciles"];
}

async function fitVariants(examples: readonly Example[], workers: number): Promise<FittedVariant[]> {
  const groups = groupBy(examples, ({ instance, effort }) => `${instance.optimizer} ${effort}`).sort(
    (a, b) => b.length - a.length,
  );
  const tasks = FEATURE_SOURCES.flatMap(({ id }) =>
    groups.map((group) => ({ examples: group, featureSource: id })),
  );
  const filename = packagePath("dist", "training", "fitting", "fit-variant.js");
  const pool = new Piscina<VariantTask, ReturnType<typeof fitVariant>>({
    filename,
    minThreads: 1,
    maxThreads: workers,
  });
  return Promise.all(tasks.map(async (task) => ({ ...task, ...(await pool.run(task)) }))).finally(() =>
    pool.destroy(),
  );
}

/** The paper's own instances, at the greatest effort that they were run with. */
function paperExamples(
  measurements: readonly Measurement[],
  efforts: readonly number[],
): (PaperExample & { family: string })[] {
  return measurements
    .filter(({ instance }) => PAPER_SOURCES.includes(instance.source))
    .flatMap((measurement) => {
      const runs = efforts.map((effort) => runsAtEffort(measurement, effort)).findLast(Boolean);
      return runs
        ? [
            {
              family: measurement.instance.family,
              metrics: paperMetrics(measurement),
              verdicts: paperVerdicts(runs),
            },
          ]
        : [];
    });
}

/** Gathers each example's held-out choices from all variants, and adds that of the paper's trees. */
function judgeExamples(
  fitted: readonly FittedVariant[],
  examples: readonly Example[],
  studied: ReturnType<typeof paperExamples>,
): JudgedExample[] {
  const trials = fitted.flatMap((variant) =>
    variant.trials.map((trial) => ({ ...trial, item: variant.examples[trial.index] })),
  );
  const foldOfFamily = new Map(examples.map(({ instance, fold }) => [instance.family, fold]));
  const folds = [...new Set(foldOfFamily.values())];
  const paperTrees = new Map(
    folds.map((fold) => [
      fold,
      fitPaperTrees(studied.filter(({ family }) => foldOfFamily.get(family) !== fold)),
    ]),
  );
  // The survey's variant comes first, so the confidence and the rule are the default selector's.
  return groupBy(trials, ({ item }) => item).map((own) => {
    const [{ item, confidence, hasRule }] = own;
    const paper = chooseByPaper(paperTrees.get(item.fold) ?? [], item.metrics).ranking[0].technique;
    return {
      ...item,
      confidence,
      hasRule,
      choices: Object.assign({ paper }, ...own.map(({ choices }) => choices)) as JudgedExample["choices"],
    };
  });
}
