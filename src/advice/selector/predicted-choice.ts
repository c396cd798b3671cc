import { GOOD_ENOUGH_REGRET } from "../../scoring/scores.js";
import type { TechniqueId } from "../../search/techniques/index.js";
import type { Choice, Ranking } from "../choice.js";
import { LIBRARY_DEFAULT } from "../library-default.js";
import type { Model } from "../model.js";
import type { Profile } from "../profile.js";
import { reasonsFor } from "../rules/score-trees.js";
import { familiarityWarnings, nearestProblems, sizeWarnings, untrainedWarnings } from "./familiarity.js";
import { predictFeasible, type Prediction } from "./prediction.js";

/** The default selector without trials: a forest predicts the scores, and C4.5 trees fitted to the same data give the reasons. */
export function chooseByPrediction(
  prediction: Prediction,
  profile: Profile,
  model: Model,
  praised: readonly TechniqueId[],
): Choice {
  const { variant, body, features, ranking, untrained, confidence } = prediction;
  const [{ technique }] = ranking;
  const rules = reasonsFor(variant.trees, features, ranking, [
    ...praised,
    bestAllRound(prediction).technique,
  ]);
  const neighbours = nearestProblems(prediction, model);
  const warnings = [
    ...untrainedWarnings(untrained, profile, variant, model),
    ...sizeWarnings(profile, model),
    ...familiarityWarnings(profile, variant, neighbours[0].distance <= body.familiarDistance),
  ];
  const feasibleChance = predictFeasible(prediction, technique, profile);
  const summary = [summarize(prediction), ...closeDefault(prediction)].join(" ");
  return { ranking, summary, confidence, feasibleChance, rules, neighbours, warnings };
}

/** Advising the default on so slight a lead raised the held-out regret, so the user is only told. */
function closeDefault({ ranking: [first, ...others], untrained }: Prediction): string[] {
  const usual = others.find(({ technique }) => technique === LIBRARY_DEFAULT);
  return usual && untrained.length === 0 && first.score - usual.score <= GOOD_ENOUGH_REGRET
    ? [`If you use ${LIBRARY_DEFAULT} already, you lose little by keeping it.`]
    : [];
}

function bestAllRound({ body: { predictor }, ranking }: Prediction): Ranking[number] {
  const meanScore = ({ technique }: Ranking[number]): number =>
    predictor.meanScores[predictor.techniques.indexOf(technique)] ?? 0;
  return ranking.reduce((best, entry) => (meanScore(entry) > meanScore(best) ? entry : best));
}

function summarize(prediction: Prediction): string {
  const { ranking, untrained } = prediction;
  const [{ technique, score }, runnerUp] = ranking;
  if (!runnerUp) return `${technique} is the only technique that was asked about.`;
  if (untrained.includes(runnerUp.technique))
    return `We cannot predict how these techniques compare, so ${technique} is only a guess. A comparison would settle it.`;
  const usual = bestAllRound(prediction);
  const scores = (rival: typeof usual): string => `${score.toFixed(2)} against ${rival.score.toFixed(2)}`;
  if (usual.technique === technique) {
    return `${technique} is the best all-round choice for this optimiser and budget: its predicted score is ${scores(runnerUp)} for ${runnerUp.technique}.`;
  }
  const lead = score - usual.score > GOOD_ENOUGH_REGRET ? "better" : "a little better";
  return `On landscapes like this one, ${technique} tends to do ${lead} than ${usual.technique}, the best all-round choice for this optimiser and budget: its predicted score is ${scores(usual)}.`;
}
