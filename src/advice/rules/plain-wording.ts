import type { Condition } from "../../contract/types.js";
import { FEATURE_LABELS } from "../../landscape/features/catalog.js";
import { MOST_DECADES } from "../../landscape/features/scales.js";
import { countOf, formatNumber, formatShare, joinWords } from "../../text/wording.js";

interface Phrase {
  /** A clause on the user's problem, given the feature's value and that value as `show` puts it. */
  say(value: number, shown: string): string;
  show(value: number): string;
  /** Whether a reader could picture this as a rule's limit. By default any value will do. */
  isPlain?(limit: number): boolean;
  /** Set where a greater value is shown as a smaller one. */
  isReversed?: boolean;
}

const count = (noun: string, plural?: string): Phrase => ({
  say: (value) => `it has ${value === 0 ? `no ${plural ?? `${noun}s`}` : countOf(value, noun, plural)}`,
  show: String,
});

/** `clause` gets "none", "all" or a percentage. */
const share = (clause: (part: string) => string): Phrase => ({
  say: (value, shown) => clause(value === 0 ? "none" : value === 1 ? "all" : shown),
  show: formatShare,
});

/** Beyond a thousandfold either way, a limit only cuts off a few odd training problems. */
const MOST_PLAIN_DECADES = 3;

/** For a feature that is the logarithm of a ratio. */
const ratio = (clause: (factor: string) => string): Phrase => ({
  say: (_, shown) => clause(shown),
  show: (decades) => formatNumber(10 ** decades, 2),
  isPlain: (decades) => Math.abs(decades) <= MOST_PLAIN_DECADES,
});

const correlation = (where: string): Phrase => ({
  say(value, shown) {
    const trend =
      value > 0.2
        ? "tends to go with less"
        : value < -0.2
          ? "tends to go with more"
          : "says little about the";
    return `${where} a better objective ${trend} violation, at a correlation of ${shown}`;
  },
  show: (value) => formatNumber(value, 2),
});

/** The features that rules may use: those that a practitioner can check, or at least picture. */
const PHRASES: Record<string, Phrase> = {
  variables: count("variable"),
  equalities: count("equality", "equalities"),
  inequalities: count("inequality", "inequalities"),
  wholeShare: share((part) => `${part} of its variables are discrete`),
  linearShare: share((part) => `${part} of its constraints are linear`),
  equalityFreedomShare: share((part) =>
    part === "all"
      ? "it has as many equalities as real variables, or more"
      : `equalities take away ${part} of its real variables' freedom`,
  ),
  scatterFeasible: share((part) => `${part} of the sampled points were feasible`),
  undefinedShare: share((part) => `${part} of the sampled points were undefined`),
  carefulFeasible: share(
    (part) => `${part} of the last points of a short search that put feasibility first were feasible`,
  ),
  penaltyFeasible: share(
    (part) => `${part} of the last points of a short search with a plain penalty were feasible`,
  ),
  greedyViolatedShare: share((part) => `a short search that ignored the constraints broke ${part} of them`),
  objectiveQuadraticity: share((part) => `a simple quadratic explains ${part} of the objective's variation`),
  constraintSmoothness: share(
    (part) => `a simple quadratic explains ${part} of the typical constraint's variation`,
  ),
  constraintScaleSpread: ratio((factor) => `its constraints differ in scale by a factor of ${factor}`),
  scaleRatio: ratio((factor) => `the objective varies by ${factor} times the typical violation`),
  scatterCorrelation: correlation("among the sampled points"),
  objectives: count("objective"),
  objectiveAgreement: {
    say: (_, shown) => `the two objectives that conflict most have a correlation of ${shown}`,
    show: (value) => formatNumber(value, 2),
  },
  objectiveScaleSpread: ratio((factor) => `its objectives differ in scale by a factor of ${factor}`),
  scatterFrontFeasible: share(
    (part) => `${part} of the best trade-offs among the sampled points were feasible`,
  ),
  searchedFrontFeasible: share(
    (part) => `${part} of the best trade-offs that short searches found were feasible`,
  ),
};

/** For advice from the five metrics alone. */
const METRIC_PHRASES: Record<string, Phrase> = {
  fsr: share((part) => `${part} of the sample was feasible`),
  rfbx: share((part) => `${part} of the sample's steps crossed the edge of the feasible region`),
  fvc: correlation("in the sample"),
  iz4: share((part) => `${part} of the sample was among the best fifth in both objective and violation`),
  iz25: share((part) => `${part} of the sample was in the better half in both objective and violation`),
};

const explained = (clause: (part: string) => string): Phrase => ({
  say: (_, shown) => clause(shown),
  show: (decades) => formatShare(1 - 10 ** decades),
  isReversed: true,
});

const searchEnd = (kind: string): Phrase => ({
  ...ratio(String),
  show: (decades) => `${formatNumber(10 ** decades, 2)} times the typical violation`,
  say: (decades, shown) =>
    `a short search ${kind} ended ${decades <= -MOST_DECADES ? "feasible" : `at ${shown}`}`,
});

/** For features that often decide a prediction, but which the trees do not use. */
const CAUSE_PHRASES: Record<string, Phrase> = {
  standInMisfit: explained(
    (part) => `a quadratic stand-in explains ${part} of the variation of its worst-fitted output`,
  ),
  objectiveMisfit: explained((part) => `a quadratic stand-in explains ${part} of the objective's variation`),
  constraintMisfit: explained(
    (part) => `a quadratic stand-in explains ${part} of the typical constraint's variation`,
  ),
  constraintLinearity: share((part) => `a plane explains ${part} of the typical constraint's variation`),
  leastConstraintLinearity: share(
    (part) => `a plane explains ${part} of the least linear constraint's variation`,
  ),
  objectiveLinearity: share((part) => `a plane explains ${part} of the objective's variation`),
  violationLinearity: share((part) => `a plane explains ${part} of the violation's variation`),
  violationQuadraticity: share((part) => `a simple quadratic explains ${part} of the violation's variation`),
  violatedShare: share((part) => `a sampled point broke ${part} of the inequalities, on average`),
  greedyEdge: share(
    (part) =>
      `a short search that ignored the constraints went ${part} of the way from the centre to the bounds`,
  ),
  greedyDistance: share(
    (part) => `short searches with and without the constraints ended ${part} of the variables' range apart`,
  ),
  greedyViolation: searchEnd("that ignored the constraints"),
  penaltyViolation: searchEnd("with a plain penalty"),
  carefulViolation: searchEnd("that put feasibility first"),
  frontShare: share(
    (part) => `${part} of the sampled points had no rival that was better in both objective and violation`,
  ),
  scatterZone25: share(
    (part) => `${part} of the sampled points were in the better half in both objective and violation`,
  ),
  scatterZone4: share(
    (part) => `${part} of the sampled points were among the best fifth in both objective and violation`,
  ),
  greedyCorrelation: correlation("near the best points that ignore the constraints,"),
  penaltyCorrelation: correlation("near the end of a short search with a plain penalty,"),
  penaltyDistance: share(
    (part) =>
      `short searches with a penalty and with feasibility first ended ${part} of the variables' range apart`,
  ),
  equalitiesPerVariable: {
    say: (_, shown) => `it has ${shown} equalities for each variable`,
    show: (value) => formatNumber(value, 2),
  },
};

/** Those of the features that rules may use. The five metrics are hard to picture, so they serve only where there is no other. */
export function readableFeatures(features: readonly string[]): string[] {
  const plain = features.filter((name) => name in PHRASES);
  return plain.length > 0 ? plain : features.filter((name) => name in METRIC_PHRASES);
}

export function hasPhrase(feature: string): boolean {
  return feature in PHRASES || feature in METRIC_PHRASES || feature in CAUSE_PHRASES;
}

function phraseFor(feature: string): Phrase {
  return PHRASES[feature] ?? METRIC_PHRASES[feature] ?? CAUSE_PHRASES[feature] ?? labelled(feature);
}

export function hasPlainLimit({ feature, threshold }: Condition): boolean {
  return phraseFor(feature).isPlain?.(threshold) ?? true;
}

/** What is true of the user's problem, with each feature's limit in brackets where the clause does not imply it. */
export function describeProblem(conditions: readonly Condition[]): string {
  const clauses = [...new Set(conditions.map(({ feature }) => feature))].map((feature) => {
    const own = conditions.filter((condition) => condition.feature === feature);
    const { say, show, isReversed } = phraseFor(feature);
    const [lower, upper] = isReversed ? [lessThan, atLeast] : [moreThan, noMoreThan];
    const [{ value }] = own;
    const thresholds = (operator: string): number[] =>
      own.filter((condition) => condition.operator === operator).map(({ threshold }) => threshold);
    const [above, atMost] = [Math.max(...thresholds(">")), Math.min(...thresholds("<="))];
    const limits = [
      ...(above === -Infinity || (above === 0 && show === String) ? [] : [lower(show(above))]),
      ...(atMost === Infinity || (atMost === 0 && value === 0) ? [] : [upper(show(atMost))]),
    ];
    return `${say(value, show(value))}${limits.length > 0 ? ` (the rule is for ${limits.join(" and ")})` : ""}`;
  });
  const sentence =
    clauses.length > 2 ? `${clauses.slice(0, -1).join(", ")}, and ${clauses.at(-1)}` : joinWords(clauses);
  return sentence.startsWith("it has")
    ? `Your problem${sentence.slice(2)}.`
    : `In your problem, ${sentence}.`;
}

/** A share near 0 or 1 is shown as "under 1%" or "over 99%", which takes no further comparison. */
function moreThan(limit: string): string {
  return limit.startsWith("over")
    ? limit
    : limit.startsWith("under")
      ? "more than a trace"
      : `more than ${limit}`;
}

function noMoreThan(limit: string, comparison = "at most"): string {
  return limit.startsWith("under")
    ? limit
    : limit.startsWith("over")
      ? "less than all"
      : `${comparison} ${limit}`;
}

function lessThan(limit: string): string {
  return noMoreThan(limit, "less than");
}

function atLeast(limit: string): string {
  return limit.startsWith("over") ? limit : `at least ${limit}`;
}

/** Any feature can decide a prediction, and a model of format 1 may split on any. */
function labelled(feature: string): Phrase {
  return {
    say: (_, shown) => `${FEATURE_LABELS[feature] ?? feature} is ${shown}`,
    show: (value) => formatNumber(value),
  };
}
