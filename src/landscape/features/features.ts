import { finiteOrNull } from "../../numeric/statistics.js";
import type { Variable } from "../../problem/problem.js";
import type { CappedSample } from "../capped-survey.js";
import type { TradeOffSample } from "../compromise.js";
import { computeMetrics, feasibleShare } from "../metrics.js";
import type { Scatter } from "../samplers/scatter.js";
import type { StandIn } from "../stand-in/stand-in.js";
import { probeFeatures } from "./probe-features.js";
import { repairFeatures } from "./repair-features.js";
import { scatterFeatures } from "./scatter-features.js";
import { standInFeatures } from "./stand-in-features.js";
import { searchedFrontFeatures, tradeOffFeatures } from "./trade-off-features.js";

/** Raise this when the same points would give other features, so that training measures afresh. */
export const FEATURES_VERSION = 3;

/** What a survey found, by feature name. Null or absent where it could not tell. */
export type Features = Record<string, number | null>;

export function surveyFeatures(
  { walks, scatter, bodies, probes, standIn, tradeOff }: CappedSample,
  variables: readonly Variable[],
): Features {
  const wholeShare = variables.filter(({ type }) => type !== "real").length / variables.length;
  return withNulls({
    ...computeMetrics(walks),
    ...tableFeatures(scatter, variables.length, standIn, tradeOff?.scattered),
    wholeShare,
    ...probeFeatures(probes, scatter, variables),
    ...repairFeatures(scatter, bodies, walks, variables),
    ...(tradeOff && {
      ...searchedFrontFeatures(tradeOff.visited),
      greedyFeasible: feasibleShare(probes.objective.tried),
    }),
  });
}

/** The features that points alone can give, without a search of our own. */
export function tableFeatures(
  scatter: Scatter,
  variables: number | null,
  standIn?: StandIn,
  tradeOff?: TradeOffSample,
): Features {
  const features: Features = scatter.objective.length === 0 ? {} : scatterFeatures(scatter);
  return withNulls({
    variables,
    ...features,
    equalitiesPerVariable: (features.equalities ?? NaN) / (variables ?? NaN),
    ...(standIn && standInFeatures(standIn)),
    ...(tradeOff && tradeOffFeatures(tradeOff)),
  });
}

function withNulls(features: Features): Features {
  return Object.fromEntries(Object.entries(features).map(([name, value]) => [name, finiteOrNull(value)]));
}
