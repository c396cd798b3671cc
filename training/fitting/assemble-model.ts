import { createHash } from "node:crypto";
import { type Model, MODEL_FORMAT } from "../../src/advice/model.js";
import { quantile } from "../../src/numeric/statistics.js";
import type { Measurement } from "../../src/store/measurements.js";
import { calibrateTrials } from "./calibrate-trials.js";
import { paperMetrics } from "./dataset.js";
import { evaluateSelectors } from "./evaluation.js";
import { type Example, exampleKey } from "./examples.js";
import { SURVEY_SOURCE } from "./feature-sources.js";
import { fitPaperSelector } from "./fit-paper-selector.js";
import type { FittedVariants } from "./fit-variants.js";

/** Adds the paper's trees, the trials' calibration and the evaluation. The same measurements give the same model. */
export function assembleModel(
  measurements: readonly Measurement[],
  examples: readonly Example[],
  { variants, judged }: FittedVariants,
  previous?: Model,
): Model {
  const efforts = [...new Set(examples.map(({ effort }) => effort))].sort((a, b) => a - b);
  const learnt = {
    instances: measurements.map((measurement) => {
      const { name, ...description } = measurement.instance;
      return { id: name, ...description, metrics: paperMetrics(measurement) };
    }),
    runs: measurements.reduce((total, { runs }) => total + runs.length, 0),
    efforts,
    featureDeciles: featureDeciles(examples),
    paperTrees: fitPaperSelector(measurements, efforts, judged),
    variants,
    // Races need the models' files, which a retraining may not have at hand.
    trialCalibration: calibrateTrials(judged) ?? previous?.trialCalibration,
    ...(judged.length > 0 && { evaluation: evaluateSelectors(judged) }),
    heldOutAdvice: Object.fromEntries(judged.map((item) => [exampleKey(item), item.choices.forest])),
  };
  const id = createHash("sha256").update(JSON.stringify(learnt)).digest("hex").slice(0, 12);
  return { format: MODEL_FORMAT, id, createdAt: new Date().toISOString(), ...learnt };
}

function featureDeciles(examples: readonly Example[]): Model["featureDeciles"] {
  const ascending = examples.toSorted((a, b) => a.effort - b.effort);
  const largestSurveys = [
    ...new Map(ascending.map(({ instance, surveys }) => [instance, surveys.full.features])).values(),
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
