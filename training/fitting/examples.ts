import { adviceKey, hasSeveralObjectives, REAL_SOURCE } from "../../src/advice/model.js";
import type { Setting } from "../../src/advice/selector/variant.js";
import type { Features } from "../../src/landscape/features/features.js";
import type { Metrics } from "../../src/landscape/metrics.js";
import { foldOfGroup } from "../../src/learning/cross-validation.js";
import { groupBy } from "../../src/numeric/group-by.js";
import { dot, mean } from "../../src/numeric/statistics.js";
import { groupRuns } from "../../src/scoring/run-groups.js";
import { isNearBest, techniqueScores } from "../../src/scoring/scores.js";
import { OPTIMIZER_IDS } from "../../src/search/optimizers/index.js";
import { perTechnique, TECHNIQUE_SETS, type TechniqueId } from "../../src/search/techniques/index.js";
import type { InstanceRecord, Measurement, SurveyRecord } from "../../src/store/measurements.js";
import type { RunRecord } from "../../src/store/run-record.js";
import { spreadOf } from "../../src/store/scale-survey.js";
import { cappedSurveyTasks, type SurveyTask } from "../campaign/surveys.js";
import { paperMetrics, runsUnder } from "./dataset.js";

export type SurveySize = keyof ReturnType<typeof cappedSurveyTasks>;

/** One instance in one setting: what a selector sees, and what it should have said. */
export interface Example extends Setting {
  instance: InstanceRecord;
  /** Counted from 0. It follows from the family's name. */
  fold: number;
  surveys: Record<SurveySize, { evaluations: number; features: Features }>;
  /** From the paper's own sample. */
  metrics: Metrics;
  /** By technique. All examples of a setting have the same ones. */
  scores: Record<string, number>;
  feasibleShares: Record<string, number>;
}

const FOLDS = 10;
const LEAST_SHARE_OF_FAMILIES = 1 / 3;

/** Every instance in every setting for which it has both runs and surveys. */
export function buildExamples(measurements: readonly Measurement[], efforts: readonly number[]): Example[] {
  return OPTIMIZER_IDS.flatMap((optimizer) =>
    efforts.flatMap((effort) => {
      const measured = measurements.map((measurement) => ({
        measurement,
        runs: runsUnder(measurement, optimizer, effort),
      }));
      const examplesAmong = (
        techniqueSet: Setting["techniqueSet"],
        techniques: readonly TechniqueId[],
      ): Example[] =>
        measured.flatMap(
          ({ measurement, runs }) =>
            toExample(measurement, runs, { optimizer, effort, techniqueSet }, techniques) ?? [],
        );
      const widest = widelyMeasured(measured);
      return [
        ...examplesAmong("paper", TECHNIQUE_SETS.paper),
        ...(widest.length > 1 ? examplesAmong("all", widest) : []),
      ];
    }),
  );
}

/**
 * The techniques of `all` that most instances have runs of, among those that go beyond the paper's six; real models
 * decide if there are any. A new technique thus drops no instance, and enters once most have been run with it.
 */
function widelyMeasured(measured: readonly { measurement: Measurement; runs: RunRecord[] }[]): TechniqueId[] {
  const beyond = measured.filter(({ runs }) =>
    runs.some(({ technique }) => !TECHNIQUE_SETS.paper.includes(technique)),
  );
  const deciding = typicalOrAll(beyond, ({ measurement }) => measurement).map(
    ({ runs }) => new Set(runs.map(({ technique }) => technique)),
  );
  const techniques = TECHNIQUE_SETS.all.filter(
    (id) => deciding.filter((own) => own.has(id)).length > deciding.length / 2,
  );
  return techniques.every((id) => TECHNIQUE_SETS.paper.includes(id)) ? [] : techniques;
}

function toExample(
  measurement: Measurement,
  allRuns: readonly RunRecord[],
  setting: Setting,
  techniques: readonly TechniqueId[],
): Example | undefined {
  const { instance } = measurement;
  const runs = groupRuns(allRuns, techniques);
  const tasks = cappedSurveyTasks({ ...instance, optimizer: setting.optimizer }, setting.effort);
  const found = (wanted: SurveyTask): SurveyRecord | undefined =>
    measurement.surveys.find(({ kind }) => kind === wanted.kind);
  // Earlier releases made fewer surveys, and a problem's file may no longer be at hand.
  const surveys = Object.entries(tasks).map(([size, task]) => [
    size,
    found(task) ?? found(tasks.blackBox) ?? found(tasks.formulas),
  ]);
  if (!runs || !found(tasks.formulas)) return undefined;
  return {
    ...setting,
    instance,
    fold: foldOf(instance),
    surveys: Object.fromEntries(surveys) as Example["surveys"],
    metrics: paperMetrics(measurement),
    scores: techniqueScores(runs, spreadOf(measurement)),
    feasibleShares: perTechnique(techniques, (id) =>
      mean(runs[id].map(({ best }) => Number(best.violation === 0))),
    ),
  };
}

export function foldOf({ family }: InstanceRecord): number {
  return foldOfGroup(family, FOLDS);
}

export function exampleKey(example: Example): string {
  return adviceKey(example.instance.fingerprint, example);
}

export function settingKey({ optimizer, effort, techniqueSet }: Setting): string {
  return `${optimizer}-${effort}-${techniqueSet}`;
}

/** The paper's six under the paper's optimiser for the instance. */
export function isPaperSetting({ instance, optimizer, techniqueSet }: Example): boolean {
  return optimizer === instance.optimizer && techniqueSet === "paper";
}

/** A model that someone wrote for a purpose of their own, rather than a test function or a generated problem. */
export function isReal({ instance }: { instance: InstanceRecord }): boolean {
  return instance.source === REAL_SOURCE;
}

/**
 * Whether it stands for users' problems. With one objective the real models do. With several, every source does: the
 * real models have a made-up second objective, and many users bring problems like the test suites.
 */
export function isTypical(item: { instance: InstanceRecord }): boolean {
  return isReal(item) || hasSeveralObjectives(item.instance);
}

/** Those of the items that stand for users' problems, or all of them if none does. */
export function typicalOrAll<Item>(
  items: readonly Item[],
  subjectOf: (item: Item) => { instance: InstanceRecord },
): Item[] {
  const typical = items.filter((item) => isTypical(subjectOf(item)));
  return typical.length > 0 ? typical : [...items];
}

export function countFamilies(examples: readonly Example[]): number {
  return new Set(examples.map(({ instance }) => instance.family)).size;
}

/** Drops each setting that another effort covers far better, or it would take over the budgets near it on little evidence. */
export function withoutThinSettings(examples: readonly Example[]): Example[] {
  return groupBy(examples, ({ optimizer, techniqueSet }) => `${optimizer} ${techniqueSet}`).flatMap(
    (members) => {
      const settings = groupBy(members, ({ effort }) => effort);
      const most = Math.max(...settings.map(countFamilies));
      return settings.filter((setting) => countFamilies(setting) >= LEAST_SHARE_OF_FAMILIES * most).flat();
    },
  );
}

export function techniquesIn({ scores }: Pick<Example, "scores">): TechniqueId[] {
  return Object.keys(scores) as TechniqueId[];
}

export function regretOf({ scores }: Pick<Example, "scores">, technique: TechniqueId): number {
  return Math.max(...Object.values(scores)) - scores[technique];
}

export function isGoodChoice({ scores }: Pick<Example, "scores">, technique: TechniqueId): boolean {
  return isNearBest(scores[technique], Object.values(scores));
}

/** A weight for each example, 1 on average, with which every source counts alike: users bring problems like all of them. */
export function sourceWeights(examples: readonly Pick<Example, "instance">[]): number[] {
  const sources = groupBy(examples, ({ instance }) => instance.source);
  const sizes = new Map(sources.map((members) => [members[0].instance.source, members.length]));
  return examples.map(({ instance }) => examples.length / sources.length / (sizes.get(instance.source) ?? 1));
}

/** Each technique's, with the sources weighted equally. The examples must be of one setting. */
export function meanScoresOf(examples: readonly Example[]): number[] {
  const weights = sourceWeights(examples);
  return techniquesIn(examples[0]).map(
    (id) =>
      dot(
        weights,
        examples.map(({ scores }) => scores[id]),
      ) / examples.length,
  );
}

export function strongestFirst(examples: readonly Example[]): TechniqueId[] {
  const [techniques, means] = [techniquesIn(examples[0]), meanScoresOf(examples)];
  return [...means.keys()].sort((a, b) => means[b] - means[a]).map((at) => techniques[at]);
}
