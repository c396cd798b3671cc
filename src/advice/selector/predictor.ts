import { dot } from "../../numeric/statistics.js";
import type { TechniqueId } from "../../search/techniques/index.js";
import type { Ranking } from "../choice.js";
import { simplestFirst } from "../trials/standings.js";
import type { Regressors, Votes } from "./voter.js";

/** When the votes are believed, and what is advised when they are not. Lists by technique follow `techniques`. */
export interface Judgement {
  techniques: TechniqueId[];
  /** The best general choice has the highest of these. */
  meanScores: number[];
  /** 1 if the votes beat the best general choice on held-out families, and else 0. */
  trust: number;
  /** For each training problem, the regret that the votes saved on it while its family was held out. */
  gains?: number[];
}

/** What predicts the techniques' scores from features. */
export interface Predictor extends Regressors, Judgement {
  /** Logistic weights on `Forecast.signals`. */
  calibration: number[];
}

export interface Forecast {
  ranking: Ranking;
  /** What the confidence is calibrated from. */
  signals: number[];
}

/** Ranks those of `among` that the predictor knows, of which there must be one. `surveyShare` is the survey's size as a share of the default. */
export function forecast(
  { techniques, meanScores, trust, gains }: Judgement,
  votes: Votes,
  surveyShare: number,
  among: readonly TechniqueId[] = techniques,
): Forecast {
  // The votes must also have done no harm on landscapes of this kind.
  const belief = !gains || dot(votes.similar, gains) >= 0 ? trust : 0;
  const [chosen, ...others] = techniques
    .map((technique, at) => ({
      technique,
      at,
      score: meanScores[at] + belief * (votes.scores[at] - meanScores[at]),
    }))
    .filter(({ technique }) => among.includes(technique))
    .sort((a, b) => b.score - a.score || simplestFirst(a, b));
  const lead = Math.min(1, ...others.map(({ at }) => votes.scores[chosen.at] - votes.scores[at]));
  return {
    ranking: [chosen, ...others].map(({ technique, score }) => ({
      technique,
      score: Math.min(1, Math.max(0, score)),
    })),
    // Scaled to about ±1, so that one ridge suits them all.
    signals: [4 * (votes.nearBest[chosen.at] - 0.5), 5 * lead, Math.max(-6, Math.log2(surveyShare)) / 4],
  };
}
