import { fitLogistic, logisticChance } from "../../src/learning/logistic.js";
import { groupBy } from "../../src/numeric/group-by.js";
import type { JudgedExample } from "./evaluation.js";
import { countFamilies, isGoodChoice } from "./examples.js";

/** Fewer would teach the calibration those families' habits. */
const LEAST_FAMILIES = 20;

/** Logistic weights from a race's signals to the chance that its choice was near the best. Undefined with too few families. */
export function calibrateTrials(judged: readonly JudgedExample[]): number[] | undefined {
  const raced = judged.filter(({ raceSignals }) => raceSignals);
  if (countFamilies(raced) < LEAST_FAMILIES) return undefined;
  return fitLogistic(
    raced.map(({ raceSignals = [] }) => raceSignals),
    raced.map((item) => isGoodChoice(item, item.choices.trials)),
  );
}

/** Each race's confidence, from a calibration that did not see its fold. */
export function heldOutTrialConfidences(
  judged: readonly JudgedExample[],
): { item: JudgedExample; confidence: number }[] {
  const raced = judged.filter(({ raceSignals }) => raceSignals);
  return groupBy(raced, ({ fold }) => fold).flatMap((heldOut) => {
    const weights = calibrateTrials(raced.filter(({ fold }) => fold !== heldOut[0].fold));
    return weights
      ? heldOut.map((item) => ({ item, confidence: logisticChance(weights, item.raceSignals ?? []) }))
      : [];
  });
}
