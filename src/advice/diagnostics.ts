import type { ConstraintTally } from "../landscape/constraint-tally.js";
import type { Observations } from "../landscape/observations.js";
import type { Variable } from "../problem/problem.js";
import { quote } from "../text/shorten.js";
import type { Warning } from "../text/warning.js";
import { countOf, formatNumber, formatShare, joinWords } from "../text/wording.js";
import type { Verdict } from "./verdict.js";

const MOST_NAMES = 5;
/** Each column at fault has to be mended, so all are named unless there are too many to read. */
const MOST_CULPRITS = 50;
const WORRYING_SCALE_RATIO = 1e6;
const STAND_IN_FOR_INFINITY = 1e9;
const DOUBTS = ["constraint-never-met", "no-feasible-point"];

/**
 * What the evaluated points reveal that a user should hear of. `faults` describes the expressions that made
 * points undefined, where the formulas are known.
 */
export function diagnose(observations: Observations, faults: readonly string[] = []): Warning[] {
  return [
    undefinedPoints(observations, faults),
    constantObjective(observations),
    neverSatisfied(observations),
    noFeasiblePoint(observations),
    neverViolated(observations),
    badlyScaled(observations),
  ].filter((warning) => warning !== undefined);
}

/** Drops the doubts of a survey that a feasible point, found later, has settled. */
export function stillTrue(warnings: readonly Warning[], { status }: Verdict): Warning[] {
  return warnings.filter(({ code }) => status !== "feasible" || !DOUBTS.includes(code));
}

function nameConstraints(tallies: readonly ConstraintTally[], most = MOST_NAMES): string {
  const names = joinWords(
    tallies.map(({ constraint }) => quote(constraint.name)),
    most,
  );
  return `the constraint${tallies.length === 1 ? "" : "s"} ${names}`;
}

function undefinedPoints(
  { points, undefined: count, undefinedColumns, constraints }: Observations,
  faults: readonly string[],
): Warning | undefined {
  if (count === 0) return undefined;
  const culprits = constraints.filter((tally) => tally.undefined > 0);
  const named = [
    ...undefinedColumns.map((header) => `the column ${quote(header)}`),
    ...(culprits.length > 0 ? [nameConstraints(culprits, MOST_CULPRITS)] : []),
  ];
  const causes = faults.length > 0 ? faults : named;
  return {
    code: "undefined-points",
    message:
      `${formatShare(count / points)} of the ${points} evaluated points are undefined (NaN, infinite or failed), ` +
      `and count as worse than all others.${causes.length > 0 ? ` At fault: ${joinWords(causes, MOST_NAMES)}.` : ""}`,
  };
}

function constantObjective({ points, undefined: count, objectives }: Observations): Warning | undefined {
  const constant = objectives.filter(({ lowest, highest }) => lowest === highest);
  if (points - count < 2 || constant.length === 0) return undefined;
  const names = constant.flatMap(({ name }) => (name === undefined ? [] : quote(name)));
  const subject = names.length > 1 ? `objectives ${joinWords(names)} are` : `objective ${names[0]} is`;
  return {
    code: "constant-objective",
    message:
      names.length === 0
        ? "The objective is constant over all evaluated points: this is a pure feasibility problem, and fvc has no value."
        : `The ${subject} constant over all evaluated points, and cannot be traded against another.`,
  };
}

/** Sampling all but never hits an equality, so one whose values lie on both sides of its target is no worry. */
function seemsUnreachable({
  points,
  violated,
  undefined: count,
  constraint,
  lowestBody,
  highestBody,
}: ConstraintTally): boolean {
  return (
    violated > 0 &&
    violated + count === points &&
    (highestBody < constraint.lower || lowestBody > constraint.upper)
  );
}

function neverSatisfied({ constraints }: Observations): Warning | undefined {
  const unmet = constraints.filter(seemsUnreachable);
  if (unmet.length === 0) return undefined;
  return {
    code: "constraint-never-met",
    message: `No sampled point met ${nameConstraints(unmet)}. Sampling misses a narrow constraint too, but check the sign and the variables' bounds.`,
  };
}

function noFeasiblePoint({
  points,
  feasible,
  undefined: count,
  constraints,
}: Observations): Warning | undefined {
  if (feasible > 0 || count === points || constraints.some(seemsUnreachable)) return undefined;
  return {
    code: "no-feasible-point",
    message: `None of the ${points} sampled points is feasible.`,
  };
}

function neverViolated({ points, feasible, undefined: count }: Observations): Warning | undefined {
  if (feasible === 0 || feasible + count < points) return undefined;
  return {
    code: "never-violated",
    message:
      "No constraint was ever violated at the evaluated points, so the choice of technique may not matter.",
  };
}

function badlyScaled({ constraints }: Observations): Warning | undefined {
  const varying = constraints
    .filter(({ scale }) => scale > 0 && scale < Infinity)
    .sort((a, b) => a.scale - b.scale);
  if (varying.length < 2) return undefined;
  const [smallest, largest] = [varying[0], varying[varying.length - 1]];
  const ratio = largest.scale / smallest.scale;
  if (ratio < WORRYING_SCALE_RATIO) return undefined;
  return {
    code: "badly-scaled",
    message:
      `The scales of ${nameConstraints([largest, smallest])} lie a factor of ${formatNumber(ratio, 1)} apart ` +
      `(${Math.round(Math.log10(ratio))} orders of magnitude), so the first drowns out the second in the violation. ` +
      "Divide each by its typical size.",
  };
}

export function diagnoseBounds(variables: readonly Variable[]): Warning[] {
  const huge = variables.filter(
    ({ lower, upper }) =>
      lower < upper &&
      Math.max(-lower, upper) >= STAND_IN_FOR_INFINITY &&
      upper - lower >= STAND_IN_FOR_INFINITY / 2,
  );
  if (huge.length === 0) return [];
  const message =
    `The bounds of ${countOf(huge.length, "variable")} (${joinWords(
      huge.map(({ name }) => name),
      MOST_NAMES,
    )}) look like ` +
    "stand-ins for infinity. Sampling and evolution both spread over the whole range, so give realistic ones.";
  return [{ code: "huge-bounds", message }];
}
