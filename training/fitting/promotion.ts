import type { Model } from "../../src/advice/model.js";
import { mean } from "../../src/numeric/statistics.js";
import { type Example, exampleKey, typicalOrAll, regretOf } from "./examples.js";

type Advice = Pick<Model, "heldOutAdvice">;

/** A refit on nearly the same data moves the regret by about this much, which should not hold a model back. */
const MARGIN = 0.005;

/** Compares two models' held-out advice by today's scores, on the examples that both advised on: the typical ones, if any. */
export function judgeChallenger(
  challenger: Advice,
  active: Advice,
  examples: readonly Example[],
): { activates: boolean; reason: string } {
  const advice = [challenger.heldOutAdvice, active.heldOutAdvice];
  const common = typicalOrAll(
    examples.filter((item) => advice.every((choices) => choices[exampleKey(item)] in item.scores)),
    (item) => item,
  );
  if (common.length === 0)
    return {
      activates: false,
      reason: "it shares no held-out instance with the active model, so the two cannot be compared",
    };
  const [ours, theirs] = advice.map((choices) =>
    mean(common.map((item) => regretOf(item, choices[exampleKey(item)]))),
  );
  return {
    activates: ours <= theirs + MARGIN,
    reason: `its held-out regret is ${ours.toFixed(4)} against the previous model's ${theirs.toFixed(4)} on the same ${common.length} examples, and may be up to ${MARGIN} higher`,
  };
}
