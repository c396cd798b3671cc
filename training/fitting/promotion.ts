import type { Model } from "../../src/advice/model.js";
import { mean } from "../../src/numeric/statistics.js";
import { type Case, caseKey, regretOf } from "./cases.js";

type Advice = Pick<Model, "heldOutAdvice">;

/** Compares two models' held-out advice on the cases that both were evaluated on, by today's scores. */
export function judgeChallenger(
  challenger: Advice,
  active: Advice,
  cases: readonly Case[],
): { activates: boolean; reason: string } {
  const common = cases.filter((item) =>
    [challenger, active].every(({ heldOutAdvice }) => caseKey(item) in heldOutAdvice),
  );
  if (common.length === 0)
    return {
      activates: false,
      reason: "it shares no held-out instance with the active model, so the two cannot be compared",
    };
  const [ours, theirs] = [challenger, active].map(({ heldOutAdvice }) =>
    mean(common.map((item) => regretOf(item, heldOutAdvice[caseKey(item)]))),
  );
  return {
    activates: ours <= theirs,
    reason: `its held-out regret is ${ours.toFixed(4)} against the previous model's ${theirs.toFixed(4)} on the same ${common.length} cases`,
  };
}
