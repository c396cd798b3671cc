import type { Rule } from "../../contract/types.js";
import { logisticChance } from "../../learning/logistic.js";
import { GOOD_ENOUGH_REGRET } from "../../scoring/scores.js";
import { suitsObjectives, TECHNIQUE_SETS, type TechniqueId } from "../../search/techniques/index.js";
import type { Choice, Ranking } from "../choice.js";
import { LIBRARY_DEFAULT } from "../library-default.js";
import type { Model } from "../model.js";
import type { Profile } from "../profile.js";
import { MOST_RULES } from "../rules/counted-rule.js";
import { departureRule } from "../rules/departure-rule.js";
import { reasonsFor, supportingRules } from "../rules/score-trees.js";
import { standInRule, standInSignals, type StandInTrials } from "../trials/stand-in-choice.js";
import { familiarityWarnings, nearestProblems, sizeWarnings, untrainedWarnings } from "./familiarity.js";
import { predictFeasible, type Prediction } from "./prediction.js";

/** The default selector without trials on the problem itself. Trials on a stand-in, if there were any, revise the prediction. */
export function chooseByPrediction(
  predicted: Prediction,
  profile: Profile,
  model: Model,
  praised: readonly TechniqueId[],
  standIn?: StandInTrials,
): Choice {
  const prediction = standIn ? revise(predicted, standIn, model) : predicted;
  const { variant, body, ranking, untrained, confidence } = prediction;
  const neighbours = nearestProblems(prediction, model);
  const warnings = [
    ...untrainedWarnings(untrained, profile, variant, model),
    ...sizeWarnings(profile, model),
    ...familiarityWarnings(profile, variant, !!standIn || neighbours[0].distance <= body.familiarDistance),
  ];
  return {
    ranking,
    summary: [summarize(prediction, profile, !!standIn), ...closeDefault(prediction)].join(" "),
    confidence,
    feasibleChance: predictFeasible(prediction, ranking[0].technique, profile),
    rules: explain(prediction, model, praised, !!standIn),
    neighbours,
    warnings,
  };
}

function revise(prediction: Prediction, trials: StandInTrials, model: Model): Prediction {
  const signals = standInSignals(trials, prediction.features);
  return {
    ...prediction,
    ranking: trials.order.map(({ technique, score }) => ({ technique, score })),
    confidence: logisticChance(model.standInCalibration ?? [], signals),
  };
}

/** A departure's cause comes first. The trees' rules only show how the advice fared on such problems. */
function explain(
  prediction: Prediction,
  model: Model,
  praised: readonly TechniqueId[],
  hasStandIn: boolean,
): Rule[] {
  const { variant, features, ranking } = prediction;
  const [chosen, usual] = [ranking[0].technique, generalChoice(prediction).technique];
  const named = [...praised, usual];
  const cause =
    chosen !== usual &&
    model.departures &&
    (hasStandIn ? standInRule(model.departures, features) : departureRule(prediction, chosen, usual, model));
  return cause
    ? [cause, ...supportingRules(variant.trees, features, ranking, named)].slice(0, MOST_RULES)
    : reasonsFor(variant.trees, features, ranking, named);
}

/** Advising the default on so slight a lead raised the held-out regret, so the user is only told. */
function closeDefault({ ranking: [first, ...others], untrained }: Prediction): string[] {
  const usual = others.find(({ technique }) => technique === LIBRARY_DEFAULT);
  return usual && untrained.length === 0 && first.score - usual.score <= GOOD_ENOUGH_REGRET
    ? [`If you use ${LIBRARY_DEFAULT} already, you lose little by keeping it.`]
    : [];
}

function generalChoice({ body: { predictor }, ranking }: Prediction): Ranking[number] {
  const meanScore = ({ technique }: Ranking[number]): number =>
    predictor.meanScores[predictor.techniques.indexOf(technique)] ?? 0;
  return ranking.reduce((best, entry) => (meanScore(entry) > meanScore(best) ? entry : best));
}

function summarize(prediction: Prediction, { criteria }: Profile, hasStandIn: boolean): string {
  const { ranking, untrained } = prediction;
  const [{ technique, score }, runnerUp] = ranking;
  if (!runnerUp) return `${technique} is the only technique that was asked about.`;
  if (untrained.includes(runnerUp.technique) && !hasStandIn)
    return `We cannot predict how these techniques compare, so ${technique} is only a guess. A comparison would settle it.`;
  const usual = generalChoice(prediction);
  const scores = (rival: typeof usual): string =>
    `Its predicted score is ${score.toFixed(2)}, against ${rival.score.toFixed(2)} for ${rival.technique}.`;
  const isNarrowed = TECHNIQUE_SETS.all.some(
    (id) => suitsObjectives(id, { objectives: criteria }) && !ranking.some((entry) => entry.technique === id),
  );
  const general = `the best general choice ${isNarrowed ? "among these techniques " : ""}for this optimiser and budget`;
  const trials = "trials on a stand-in, which is a quadratic model of your points";
  if (usual.technique === technique) {
    const evidence = hasStandIn
      ? `${trials}, found nothing better`
      : "your points give no sure reason to leave it";
    return `${technique} is ${general}, and ${evidence}. ${scores(runnerUp)}`;
  }
  const lead = score - usual.score > GOOD_ENOUGH_REGRET ? "better" : "a little better";
  const finding = hasStandIn
    ? `After ${trials}, we expect ${technique} to do`
    : `On landscapes like this one, ${technique} tends to do`;
  return `${finding} ${lead} than ${usual.technique}, ${general}. ${scores(usual)}`;
}
