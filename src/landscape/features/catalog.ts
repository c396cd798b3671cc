import type { MetricName } from "../metrics.js";

// Each feature as a noun phrase, for rules and pages, grouped by what it takes to measure it.

export const WALK_FEATURES: Record<MetricName, string> = {
  fsr: "the feasible share of the sample",
  rfbx: "the share of steps that cross the feasible boundary",
  fvc: "the correlation of objective and violation",
  iz4: "the share of points in the best fifth of both objective and violation",
  iz25: "the share of points in the better half of both objective and violation",
};

export const VALUE_FEATURES = {
  scatterFeasible: "the feasible share of scattered points",
  scatterCorrelation: "the correlation of objective and violation over scattered points",
  scatterZone4: "the share of scattered points in the best fifth of both objective and violation",
  scatterZone25: "the share of scattered points in the better half of both objective and violation",
  undefinedShare: "the share of undefined points",
  objectiveScale: "the objective's spread (log10)",
  objectiveOffset: "the objective's size against its spread (log10)",
  objectiveSkew: "the objective's tail of bad values against its tail of good ones (log10)",
  violationScale: "the typical violation (log10)",
  violationDepth: "the least violations against the typical one (log10)",
  scaleRatio: "the objective's spread against the typical violation (log10)",
  frontShare: "the share of points that no other beats on both objective and violation",
};

export const CONSTRAINT_FEATURES = {
  inequalities: "the number of inequalities",
  equalities: "the number of equalities",
  constraintScaleSpread: "the gap between the constraints' scales (log10)",
  equalityScale: "the range of the largest equality (log10)",
  violatedShare: "the share of inequalities that a scattered point violates",
};

export const VARIABLE_FEATURES = {
  variables: "the number of variables",
  equalitiesPerVariable: "the number of equalities per variable",
  objectiveLinearity: "the fit of a linear model to the objective",
  objectiveQuadraticity: "the fit of a quadratic model to the objective",
  violationLinearity: "the fit of a linear model to the violation",
  violationQuadraticity: "the fit of a quadratic model to the violation",
  goalDistance: "the distance between the best-objective and the least-violation points",
};

/** Only with one objective. */
export const STAND_IN_FEATURES = {
  standInMisfit: "the most that a quadratic stand-in leaves unexplained of any output (log10)",
  objectiveMisfit: "what the stand-in leaves unexplained of the objective (log10)",
  constraintMisfit: "what the stand-in leaves unexplained of the typical constraint (log10)",
  equalityMisfit: "the most that the stand-in leaves unexplained of an equality (log10)",
};

const PROBE_FEATURES = {
  wholeShare: "the share of discrete variables",
  greedyViolation: "the violation left by a search that ignores constraints (log10 of typical)",
  greedyViolatedShare: "the share of constraints broken by a search that ignores them",
  greedyEdge: "how far from the centre towards the bounds a search that ignores constraints ends",
  greedyCorrelation: "the correlation of objective and violation near the unconstrained optimum",
  penaltyViolation: "the violation left by a penalised search (log10 of typical)",
  penaltyExcess: "a penalised search's violation against a feasibility-first search's (log10)",
  penaltyGain: "a penalised search's lead in objective over a feasibility-first search (signed log scale)",
  penaltyScaleRatio:
    "the objective's spread against the violation's at the end of a penalised search (log10)",
  penaltyCorrelation: "the correlation of objective and violation at the end of a penalised search",
  penaltyFeasible: "the feasible share at the end of a penalised search",
  carefulViolation: "the violation left by a feasibility-first search (log10 of typical)",
  carefulAbsoluteViolation: "the violation left by a feasibility-first search (log10)",
  carefulFeasible: "the feasible share at the end of a feasibility-first search",
  carefulScaleRatio:
    "the objective's spread against the violation's at the end of a feasibility-first search (log10)",
  carefulObjective: "a feasibility-first search's gain in objective over a typical point (signed log scale)",
  feasibilityPrice: "the objective given up by putting feasibility first (signed log scale)",
  exchangeRate: "the objective gained for each unit of violation (log10)",
  greedyDistance: "the distance between the ends of an unconstrained and a feasibility-first search",
  penaltyDistance: "the distance between the ends of a penalised and a feasibility-first search",
};

/** What decides how well repair can work. */
const REPAIR_FEATURES = {
  linearShare: "the share of constraints that are linear",
  constraintLinearity: "the fit of a linear model to the typical constraint",
  leastConstraintLinearity: "the fit of a linear model to the least linear constraint",
  constraintSmoothness: "the fit of a quadratic model to the typical constraint",
  violationRuggedness: "the change in violation over a short step, against that between distant points",
  equalityFreedomShare: "the share of the real variables' freedom that equalities take",
};

/** Only with several objectives, as are the next. */
export const TRADE_OFF_FEATURES = {
  objectives: "the number of objectives",
  objectiveAgreement: "the correlation of the two objectives that conflict most",
  objectiveScaleSpread: "the gap between the objectives' spreads (log10)",
  nonDominatedShare: "the share of scattered points that no other beats on every objective",
  leastViolationCorrelation: "the lowest correlation of an objective with the violation",
  greatestViolationCorrelation: "the highest correlation of an objective with the violation",
  scatterFrontFeasible: "the feasible share of the scattered points' unconstrained front",
  scatterFrontViolation: "the violation on the scattered points' unconstrained front (log10 of typical)",
};

const SEARCHED_FRONT_FEATURES = {
  searchedFrontFeasible: "the feasible share of the survey's unconstrained front",
  searchedFrontViolation: "the violation on the survey's unconstrained front (log10 of typical)",
  feasibleFrontShare:
    "the share of the unconstrained front's hypervolume that the survey's feasible points have",
  greedyFeasible: "the feasible share along a search that ignores constraints",
};

export const FEATURE_LABELS: Record<string, string> = {
  ...WALK_FEATURES,
  ...VALUE_FEATURES,
  ...CONSTRAINT_FEATURES,
  ...VARIABLE_FEATURES,
  ...STAND_IN_FEATURES,
  ...PROBE_FEATURES,
  ...REPAIR_FEATURES,
  ...TRADE_OFF_FEATURES,
  ...SEARCHED_FRONT_FEATURES,
};

export function needsSeveralObjectives(feature: string): boolean {
  return feature in TRADE_OFF_FEATURES || feature in SEARCHED_FRONT_FEATURES;
}
