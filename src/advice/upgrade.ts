import type { Schemas } from "../contract/types.js";
import { mean } from "../numeric/statistics.js";
import { duel } from "../scoring/scores.js";
import {
  suitsObjectives,
  TECHNIQUE_BY_ID,
  TECHNIQUE_SETS,
  type TechniqueId,
} from "../search/techniques/index.js";
import { repairs } from "./idle-repair.js";
import type { Model } from "./model.js";
import type { Profile } from "./profile.js";
import { predict, type Prediction, voteFor } from "./selector/prediction.js";
import { describeRuns, type Trials } from "./trials/measured-choice.js";

/** The favourite among all techniques, where the request leaves it out. */
export interface Outsider {
  technique: TechniqueId;
  prediction: Prediction;
}

/** Clearly better is this much in predicted score, or this share of the duels between trial runs. */
const CLEAR_LEAD = 0.15;
const CLEAR_WIN_RATE = 0.8;

export function findOutsider(
  profile: Profile,
  model: Model,
  requested: readonly TechniqueId[],
): Outsider | undefined {
  const useful = TECHNIQUE_SETS.all.filter(
    (id) => suitsObjectives(id, { objectives: profile.criteria }) && !(profile.isRepairIdle && repairs(id)),
  );
  if (useful.every((id) => requested.includes(id))) return undefined;
  const prediction = predict(profile, model, useful);
  const [{ technique }] = prediction.ranking;
  return requested.includes(technique) || prediction.untrained.includes(technique)
    ? undefined
    : { technique, prediction };
}

/** Says so if the outsider should do clearly better than the advised technique. Its trial runs, if it had any, decide. */
export function suggestUpgrade(
  { technique, prediction }: Outsider,
  advised: TechniqueId,
  trials?: Trials,
): Schemas["Upgrade"] | undefined {
  const opening = `${technique} (${TECHNIQUE_BY_ID[technique].name.toLowerCase()}) is outside the techniques that were asked about`;
  if (trials?.guest) {
    const { guest, order, spread } = trials;
    const winRate = mean(guest.runs.flatMap((own) => order[0].runs.map((other) => duel(own, other, spread))));
    const summary = `${opening}, but did clearly better than ${advised} in our trials: it ${describeRuns(guest.runs, trials)}.`;
    return winRate >= CLEAR_WIN_RATE ? { technique, summary } : undefined;
  }
  const [own, other] = [technique, advised].map((id) => voteFor(prediction, "scores", id) ?? NaN);
  const summary = `${opening}, but on problems like this one it tends to do clearly better than ${advised}.`;
  return own - other >= CLEAR_LEAD ? { technique, summary } : undefined;
}
