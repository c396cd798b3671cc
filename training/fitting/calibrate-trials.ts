import { fitLogistic, logisticChance } from "../../src/learning/logistic.js";
import { groupBy } from "../../src/numeric/group-by.js";
import type { JudgedExample, RaceKind } from "./evaluation.js";
import { countFamilies, isGoodChoice } from "./examples.js";

/** Fewer would teach the calibration those families' habits. */
const LEAST_FAMILIES = 20;

/** Logistic weights from a race's signals to the chance that its choice was near the best. Undefined with too few families. */
export function calibrateTrials(judged: readonly JudgedExample[], kind: RaceKind): number[] | undefined {
  const raced = judged.filter(({ signals }) => signals?.[kind]);
  if (countFamilies(raced) < LEAST_FAMILIES) return undefined;
  return fitLogistic(
    raced.map(({ signals }) => signals?.[kind] ?? []),
    raced.map((item) => isGoodChoice(item, item.choices[kind])),
  );
}

/** Each race's confidence, from a calibration that did not see its fold. */
export function heldOutTrialConfidences(
  judged: readonly JudgedExample[],
): { item: JudgedExample; confidence: number }[] {
  const raced = judged.filter(({ signals }) => signals?.trials);
  return groupBy(raced, ({ fold }) => fold).flatMap((heldOut) => {
    const weights = calibrateTrials(
      raced.filter(({ fold }) => fold !== heldOut[0].fold),
      "trials",
    );
    return weights
      ? heldOut.map((item) => ({ item, confidence: logisticChance(weights, item.signals?.trials ?? []) }))
      : [];
  });
}
