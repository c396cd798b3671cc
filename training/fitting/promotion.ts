import type { Model } from "../../src/advice/model.js";
import { mean } from "../../src/numeric/statistics.js";
import { type Example, exampleKey, regretOf } from "./examples.js";

type Advice = Pick<Model, "heldOutAdvice">;

/** Compares two models' held-out advice on the examples that both were evaluated on, by today's scores. */
export function judgeChallenger(
  challenger: Advice,
  active: Advice,
  examples: readonly Example[],
): { activates: boolean; reason: string } {
  const common = examples.filter((item) =>
    [challenger, active].every(({ heldOutAdvice }) => exampleKey(item) in heldOutAdvice),
  );
  if (common.length === 0)
    return {
      activates: false,
      reason: "it shares no held-out instance with the active model, so the two cannot be compared",
    };
  const [ours, theirs] = [challenger, active].map(({ heldOutAdvice }) =>
    mean(common.map((item) => regretOf(item, heldOutAdvice[exampleKey(item)]))),
  );
  return {
    activates: ours <= theirs,
    reason: `its held-out regret is ${ours.toFixed(4)} against the previous model's ${theirs.toFixed(4)} on the same ${common.length} cases`,
  };
}
