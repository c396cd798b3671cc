import { defaultSurveySize } from "../../landscape/capped-survey.js";
import { GOOD_ENOUGH_REGRET } from "../../scoring/scores.js";
import type { Choice } from "../choice.js";
import type { Profile } from "../profile.js";
import type { Model } from "../model.js";
import { familiarityWarnings, nearestProblems } from "./familiarity.js";
import { findVariant, type Variant, type VariantBody } from "./variant.js";
import { confidenceOf, createVoter, forecast, type Predictor } from "./predictor.js";
import { supportingRules } from "./score-trees.js";

interface OpenVariant {
  body: VariantBody;
  vote: ReturnType<typeof createVoter>;
}

const openVariants = new WeakMap<Variant, OpenVariant>();

function openVariant(variant: Variant): OpenVariant {
  if (!openVariants.has(variant)) {
    const body = JSON.parse(variant.body) as VariantBody;
    openVariants.set(variant, { body, vote: createVoter(body.predictor) });
  }
  return openVariants.get(variant) as OpenVariant;
}

/** The default selector: a forest predicts the scores, and C4.5 trees fitted to the same data give the reasons. */
export function chooseByForest(model: Model, profile: Profile): Choice {
  const variant = findVariant(model.variants, profile);
  const { body, vote } = openVariant(variant);
  const features = { ...profile.landscape.metrics, ...profile.landscape.features };
  const prediction = forecast(body.predictor, vote([features])[0], surveyShare(profile));
  const { ranking } = prediction;
  const rules = supportingRules(variant.trees, features, ranking);
  const neighbours = nearestProblems(body, features, model);
  const warnings = familiarityWarnings(profile, variant, neighbours[0].distance <= body.familiarDistance);
  if (rules.length === 0) {
    const message = `No rule supports ${ranking[0].technique} here: the forest chose it, but none of the simpler trees agrees.`;
    warnings.push({ code: "no-supporting-rule", message });
  }
  return {
    ranking,
    summary: summarize(body.predictor, ranking),
    confidence: confidenceOf(body.predictor, prediction),
    rules,
    neighbours,
    warnings,
  };
}

function surveyShare({ featureSource, landscape, size, budget }: Profile): number {
  if (featureSource !== "survey" || size.variables === undefined || budget === undefined) return 1;
  return landscape.evaluations / defaultSurveySize(size.variables, budget);
}

function summarize({ techniques, meanScores }: Predictor, ranking: Choice["ranking"]): string {
  const [{ technique, score }, runnerUp] = ranking;
  const usual =
    ranking.find((entry) => meanScores[techniques.indexOf(entry.technique)] === Math.max(...meanScores)) ??
    ranking[0];
  const scores = (rival: typeof usual): string => `${score.toFixed(2)} against ${rival.score.toFixed(2)}`;
  if (usual.technique === technique) {
    return `${technique} is the best all-round choice at this budget, and nothing here speaks strongly against it: its predicted score is ${scores(runnerUp)} for ${runnerUp.technique}.`;
  }
  const lead = score - usual.score > GOOD_ENOUGH_REGRET ? "better" : "a little better";
  return `On landscapes like this one, ${technique} tends to do ${lead} than ${usual.technique}, the best all-round choice at this budget: its predicted score is ${scores(usual)}.`;
}
