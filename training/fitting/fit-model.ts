import { createHash } from "node:crypto";
import { Piscina } from "piscina";
import { type Model, MODEL_FORMAT } from "../../src/advice/model.js";
import { chooseByPaper, fitPaperTrees, type PaperExample } from "../../src/advice/paper-selector.js";
import { groupBy } from "../../src/numeric/group-by.js";
import { quantile } from "../../src/numeric/statistics.js";
import { paperVerdicts } from "../../src/optimizers/paper-verdicts.js";
import { packagePath } from "../../src/paths.js";
import type { Measurement } from "../../src/store/measurements.js";
import { buildCases, type Case, caseKey } from "./cases.js";
import { PAPER_SOURCES, paperMetrics, runsAtEffort } from "./dataset.js";
import { evaluateSelectors, type JudgedCase } from "./evaluation.js";
import { EVIDENCE, SURVEY_EVIDENCE } from "./evidence.js";
import type { default as fitLevel, LevelTask } from "./fit-level.js";

type FittedLevel = ReturnType<typeof fitLevel> & LevelTask;

/** Fits both selectors and evaluates them. The same measurements give the same model, on any number of workers. */
export async function fitModel(
  measurements: readonly Measurement[],
  efforts: readonly number[],
  workers: number,
): Promise<Model> {
  const cases = buildCases(measurements, efforts);
  const fitted = await fitLevels(cases, workers);
  const examples = paperExamples(measurements, efforts);
  const judged = judgeCases(fitted, cases, examples);
  const learnt = {
    instances: measurements.map((measurement) => {
      const { name, ...description } = measurement.instance;
      return { id: name, ...description, metrics: paperMetrics(measurement) };
    }),
    runs: measurements.reduce((total, { runs }) => total + runs.length, 0),
    efforts: efforts.filter((effort) => cases.some((item) => item.effort === effort)),
    featureDeciles: featureDeciles(cases),
    paperTrees: fitPaperTrees(examples),
    levels: fitted.map(({ level }) => level),
    ...(judged.length > 0 && { evaluation: evaluateSelectors(judged) }),
    heldOutAdvice: Object.fromEntries(judged.map((item) => [caseKey(item), item.choices.forest])),
  };
  const id = createHash("sha256").update(JSON.stringify(learnt)).digest("hex").slice(0, 12);
  return { format: MODEL_FORMAT, id, createdAt: new Date().toISOString(), ...learnt };
}

function featureDeciles(cases: readonly Case[]): Model["featureDeciles"] {
  const largestSurveys = [
    ...new Map(cases.map(({ instance, surveys }) => [instance, surveys.full.features])).values(),
  ];
  const entries = SURVEY_EVIDENCE.features.map((name) => {
    const values = largestSurveys.flatMap((features) => features[name] ?? []);
    return [
      name,
      values.length === 0 ? [] : Array.from({ length: 11 }, (_, tenth) => quantile(values, tenth / 10)),
    ];
  });
  return Object.fromEntries(entries) as Model["featureDeciles"];
}

async function fitLevels(cases: readonly Case[], workers: number): Promise<FittedLevel[]> {
  const groups = groupBy(cases, ({ instance, effort }) => `${instance.optimizer} ${effort}`).sort(
    (a, b) => b.length - a.length,
  );
  const tasks = EVIDENCE.flatMap(({ id }) => groups.map((group) => ({ cases: group, evidence: id })));
  const filename = packagePath("dist", "training", "fitting", "fit-level.js");
  const pool = new Piscina<LevelTask, ReturnType<typeof fitLevel>>({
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

/** Gathers each case's held-out choices from all levels, and adds that of the paper's trees. */
function judgeCases(
  fitted: readonly FittedLevel[],
  cases: readonly Case[],
  examples: ReturnType<typeof paperExamples>,
): JudgedCase[] {
  const trials = fitted.flatMap((level) =>
    level.trials.map((trial) => ({ ...trial, item: level.cases[trial.index] })),
  );
  const foldOfFamily = new Map(cases.map(({ instance, fold }) => [instance.family, fold]));
  const folds = [...new Set(foldOfFamily.values())];
  const paperTrees = new Map(
    folds.map((fold) => [
      fold,
      fitPaperTrees(examples.filter(({ family }) => foldOfFamily.get(family) !== fold)),
    ]),
  );
  // The survey's level comes first, so the confidence and the rule are the default selector's.
  return groupBy(trials, ({ item }) => item).map((own) => {
    const [{ item, confidence, hasRule }] = own;
    const paper = chooseByPaper(paperTrees.get(item.fold) ?? [], item.metrics).ranking[0].technique;
    return {
      ...item,
      confidence,
      hasRule,
      choices: Object.assign({ paper }, ...own.map(({ choices }) => choices)) as JudgedCase["choices"],
    };
  });
}
