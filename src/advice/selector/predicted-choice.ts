import { GOOD_ENOUGH_REGRET } from "../../scoring/scores.js";
import type { Choice } from "../choice.js";
import type { Model } from "../model.js";
import type { Profile } from "../profile.js";
import { reasonsFor } from "../rules/score-trees.js";
import { familiarityWarnings, nearestProblems, sizeWarnings, untrainedWarnings } from "./familiarity.js";
import { type Prediction, voteFor } from "./prediction.js";

/** The default selector without trials: a forest predicts the scores, and C4.5 trees fitted to the same data give the reasons. */
export function chooseByPrediction(prediction: Prediction, profile: Profile, model: Model): Choice {
  const { variant, body, features, ranking, untrained, confidence } = prediction;
  const [{ technique }] = ranking;
  const rules = reasonsFor(variant.trees, features, ranking);
  const neighbours = nearestProblems(prediction, model);
  const warnings = [
    ...untrainedWarnings(untrained, profile, variant, model),
    ...sizeWarnings(profile, model),
    ...familiarityWarnings(profile, variant, neighbours[0].distance <= body.familiarDistance),
  ];
  const feasibleChance = voteFor(prediction, "feasible", technique);
  return { ranking, summary: summarize(prediction), confidence, feasibleChance, rules, neighbours, warnings };
}

function summarize({ body: { predictor }, ranking, untrained }: Prediction): string {
  const [{ technique, score }, runnerUp] = ranking;
  if (!runnerUp) return `${technique} is the only technique that was asked about.`;
  if (untrained.includes(runnerUp.technique))
    return `We cannot predict how these techniques compare, so ${technique} is only a guess. A comparison would settle it.`;
  const meanScore = (entry: { technique: typeof technique }): number =>
    predictor.meanScores[predictor.techniques.indexOf(entry.technique)] ?? 0;
  const usual = ranking.reduce((best, entry) => (meanScore(entry) > meanScore(best) ? entry : best));
  const scores = (rival: typeof usual): string => `${score.toFixed(2)} against ${rival.score.toFixed(2)}`;
  if (usual.technique === technique) {
    return `${technique} is the best all-round choice for this optimiser and budget: its predicted score is ${scores(runnerUp)} for ${runnerUp.technique}.`;
  }
  const lead = score - usual.score > GOOD_ENOUGH_REGRET ? "better" : "a little better";
  return `On landscapes like this one, ${technique} tends to do ${lead} than ${usual.technique}, the best all-round choice for this optimiser and budget: its predicted score is ${scores(usual)}.`;
}
