import { defaultSurveySize } from "../../landscape/capped-survey.js";
import type { Features } from "../../landscape/features/features.js";
import { logisticChance } from "../../learning/logistic.js";
import { TECHNIQUE_SETS, type TechniqueId } from "../../search/techniques/index.js";
import type { Ranking } from "../choice.js";
import type { Model } from "../model.js";
import type { Profile } from "../profile.js";
import { feasibleChance } from "./feasible-chance.js";
import { forecast } from "./predictor.js";
import { findVariant, type Variant, type VariantBody } from "./variant.js";
import { createVoter, type Voter, type Votes } from "./voter.js";

/** What the forest expects of the requested techniques on one problem, before any trial. */
export interface Prediction {
  variant: Variant;
  body: VariantBody;
  features: Features;
  votes: Votes;
  /** For asking what other features would have given. */
  vote: Voter;
  /** Those that the model was not trained on come last, with the lowest score of the others. */
  ranking: Ranking;
  untrained: TechniqueId[];
  confidence: number;
}

interface OpenVariant {
  body: VariantBody;
  vote: Voter;
}

const openVariants = new WeakMap<Variant, OpenVariant>();

function openVariant(variant: Variant): OpenVariant {
  if (!openVariants.has(variant)) {
    const body = JSON.parse(variant.body) as VariantBody;
    const rows = body.examples.map(({ row }) => row);
    openVariants.set(variant, { body, vote: createVoter(body.predictor, rows) });
  }
  return openVariants.get(variant) as OpenVariant;
}

export function predict(profile: Profile, model: Model, techniques: readonly TechniqueId[]): Prediction {
  const isWithinPaper = techniques.every((id) => TECHNIQUE_SETS.paper.includes(id));
  const variant = findVariant(model.variants, profile, isWithinPaper ? "paper" : "all");
  const { body, vote } = openVariant(variant);
  const { predictor } = body;
  const features = { ...profile.landscape.metrics, ...profile.landscape.features };
  const [votes] = vote([features]);
  const untrained = techniques.filter((id) => !predictor.techniques.includes(id));
  const known =
    untrained.length < techniques.length
      ? forecast(predictor, votes, surveyShare(profile), techniques)
      : undefined;
  const lowest = known?.ranking.at(-1)?.score ?? 0.5;
  return {
    variant,
    body,
    features,
    votes,
    vote,
    ranking: [...(known?.ranking ?? []), ...untrained.map((technique) => ({ technique, score: lowest }))],
    untrained,
    confidence:
      known && known.ranking.length > 1
        ? logisticChance(predictor.calibration, known.signals)
        : 1 / techniques.length,
  };
}

/** One of the forest's votes for a technique; undefined if it was not trained on that technique. */
export function voteFor(
  { body, votes }: Prediction,
  kind: "scores" | "feasible",
  technique: TechniqueId,
): number | undefined {
  return votes[kind]?.[body.predictor.techniques.indexOf(technique)];
}

/** Undefined if the model was not trained on the technique, or knows nothing of feasible runs. */
export function predictFeasible(
  prediction: Prediction,
  technique: TechniqueId,
  profile: Profile,
): number | undefined {
  const vote = voteFor(prediction, "feasible", technique);
  return vote === undefined ? undefined : feasibleChance(vote, prediction.features, profile);
}

function surveyShare({ featureSource, landscape, size, budget }: Profile): number {
  if (featureSource !== "survey" || size.variables === undefined || budget === undefined) return 1;
  return landscape.evaluations / defaultSurveySize(size.variables, budget);
}
