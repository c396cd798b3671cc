import { createHash } from "node:crypto";
import { hasSeveralObjectives, type Model, MODEL_FORMAT, optimizerOfKey } from "../../src/advice/model.js";
import { needsSeveralObjectives } from "../../src/landscape/features/catalog.js";
import { quantile } from "../../src/numeric/statistics.js";
import type { Measurement } from "../../src/store/measurements.js";
import { calibrateTrials } from "./calibrate-trials.js";
import { paperMetrics } from "./dataset.js";
import { recordDepartures } from "./departures.js";
import { evaluateSelectors, type JudgedExample } from "./evaluation.js";
import { type Example, exampleKey } from "./examples.js";
import { SURVEY_SOURCE } from "./feature-sources.js";
import { fitPaperSelector } from "./fit-paper-selector.js";
import type { FittedVariants } from "./fit-variants.js";

/** What is learnt apart for one objective and for several. */
type Part = Pick<Model, "variants" | "featureDeciles" | "trialCalibration" | "evaluation" | "heldOutAdvice">;

/**
 * Adds the paper's trees, the trials' calibration and the evaluation. The same measurements give the same model.
 * A part for which there are no examples is taken over from the previous model as it is.
 */
export function assembleModel(
  measurements: readonly Measurement[],
  examples: readonly Example[],
  { variants, judged }: FittedVariants,
  previous?: Model,
): Model {
  const singles = examples.filter((item) => !hasSeveralObjectives(item));
  const paperTrees =
    previous && singles.length === 0
      ? previous.paperTrees
      : fitPaperSelector(
          measurements,
          effortsOf(singles),
          judged.filter((item) => !hasSeveralObjectives(item)),
        );
  const [one, several] = [false, true].map((isSeveral): Part => {
    const isOwn = (item: Pick<Example, "optimizer">): boolean => hasSeveralObjectives(item) === isSeveral;
    const earlier = previous && partOf(previous, isSeveral);
    if (earlier && !examples.some(isOwn)) return earlier;
    return fitPart(examples.filter(isOwn), variants.filter(isOwn), judged.filter(isOwn), earlier);
  });
  const evaluations = [one, several].flatMap(({ evaluation }) => evaluation ?? []);
  const learnt = {
    instances: measurements.map((measurement) => {
      const { name, ...description } = measurement.instance;
      return { id: name, ...description, metrics: paperMetrics(measurement) };
    }),
    runs: measurements.reduce((total, { runs }) => total + runs.length, 0),
    efforts: effortsOf([...one.variants, ...several.variants]),
    featureDeciles: Object.fromEntries(
      SURVEY_SOURCE.features.map((name) => [
        name,
        (needsSeveralObjectives(name) ? several : one).featureDeciles[name] ?? [],
      ]),
    ),
    paperTrees,
    variants: [...one.variants, ...several.variants],
    trialCalibration: one.trialCalibration,
    frontTrialCalibration: several.trialCalibration,
    standInCalibration: calibrateTrials(judged, "stand-in") ?? previous?.standInCalibration,
    departures: recordDepartures(judged, previous?.departures),
    ...(evaluations.length > 0 && {
      evaluation: { ...evaluations[0], groups: evaluations.flatMap(({ groups }) => groups) },
    }),
    heldOutAdvice: { ...one.heldOutAdvice, ...several.heldOutAdvice },
  };
  const id = createHash("sha256").update(JSON.stringify(learnt)).digest("hex").slice(0, 12);
  return { format: MODEL_FORMAT, id, createdAt: new Date().toISOString(), ...learnt };
}

function fitPart(
  examples: readonly Example[],
  variants: Model["variants"],
  judged: readonly JudgedExample[],
  earlier: Part | undefined,
): Part {
  return {
    variants,
    featureDeciles: featureDeciles(examples),
    // Races need the models' files, which a retraining may not have at hand.
    trialCalibration: calibrateTrials(judged, "trials") ?? earlier?.trialCalibration,
    evaluation: judged.length > 0 ? evaluateSelectors(judged) : undefined,
    heldOutAdvice: Object.fromEntries(judged.map((item) => [exampleKey(item), item.choices.forest])),
  };
}

function partOf(model: Model, isSeveral: boolean): Part {
  const isOwn = (owner: { optimizer?: string }): boolean => hasSeveralObjectives(owner) === isSeveral;
  const { evaluation } = model;
  const groups = evaluation?.groups.filter(isOwn) ?? [];
  return {
    variants: model.variants.filter(isOwn),
    featureDeciles: model.featureDeciles,
    trialCalibration: isSeveral ? model.frontTrialCalibration : model.trialCalibration,
    evaluation: evaluation && groups.length > 0 ? { ...evaluation, groups } : undefined,
    heldOutAdvice: Object.fromEntries(
      Object.entries(model.heldOutAdvice).filter(([key]) => isOwn({ optimizer: optimizerOfKey(key) })),
    ),
  };
}

function effortsOf(settings: readonly { effort: number }[]): number[] {
  return [...new Set(settings.map(({ effort }) => effort))].sort((a, b) => a - b);
}

function featureDeciles(examples: readonly Example[]): Model["featureDeciles"] {
  const ascending = examples.toSorted((a, b) => a.effort - b.effort);
  const largestSurveys = [
    ...new Map(ascending.map(({ instance, surveys }) => [instance, surveys.formulas.features])).values(),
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
