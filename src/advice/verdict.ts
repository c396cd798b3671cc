import type { Formulation } from "../problem/formulation.js";
import type { ProblemShape } from "../problem/problem.js";
import { MOST_NAMES, nameConstraints, quoteElement } from "../problem/structure/naming.js";
import { type Conflict, findConflict } from "../problem/structure/proof/conflict.js";
import { constraintViolation } from "../problem/violation.js";
import { shorten } from "../text/shorten.js";
import { countOf, formatNumber, joinWords } from "../text/wording.js";

/** Whether the problem has a solution. */
export interface Verdict {
  status: "feasible" | "infeasible" | "unknown";
  text: string;
  /** With `infeasible`, the names of the constraints that conflict. The text adds the bounds. Otherwise empty. */
  conflict: string[];
}

/** What the evaluated points showed. */
export interface Sightings {
  /** The problem that was evaluated, whose constraints `closestBodies` follows. */
  shape: Pick<ProblemShape, "constraints" | "equalityTolerance">;
  sawFeasible: boolean;
  /** The constraints' bodies at the least violating point, where they are known. */
  closestBodies?: ArrayLike<number>;
}

/**
 * `written` is the formulation before presolve; black boxes and tables have none, and are never proved infeasible.
 * `proofWork` caps the search for a proof, which is made only if no feasible point was seen.
 */
export function reachVerdict(seen: Sightings, written?: Formulation, proofWork?: number): Verdict {
  // The reader mends such bounds so that the search can go on, and what it then finds is no solution.
  const emptyBounds = written?.warnings.find(({ code }) => code === "empty-bounds");
  if (emptyBounds) return { status: "infeasible", text: emptyBounds.message, conflict: [] };
  if (seen.sawFeasible)
    return {
      status: "feasible",
      text: "The problem has a solution: a point that we saw meets every constraint.",
      conflict: [],
    };
  const conflict = written && findConflict(written, proofWork);
  if (!conflict)
    return { status: "unknown", text: describeMisses(seen, written !== undefined), conflict: [] };
  return {
    status: "infeasible",
    text: describeConflict(written, conflict),
    conflict: conflict.constraints.map((index) => written.constraints[index].name),
  };
}

/** For when all that is known is whether any point was feasible. */
export function verdictWithoutPoint(sawFeasible: boolean): Verdict {
  return reachVerdict({ shape: { constraints: [], equalityTolerance: 0 }, sawFeasible });
}

/** The constraints that a point with these bodies misses, the worst first. One that is undefined there is missed by Infinity. */
export function missedConstraints(
  { constraints, equalityTolerance }: Sightings["shape"],
  bodies: ArrayLike<number>,
): { name: string; violation: number }[] {
  return constraints
    .map((constraint, at) => ({
      name: constraint.name,
      violation: constraintViolation(bodies[at], constraint, equalityTolerance),
    }))
    .filter(({ violation }) => violation > 0)
    .sort((a, b) => b.violation - a.violation || 0);
}

function describeConflict(written: Formulation, { constraints, bounds }: Conflict): string {
  const limits = bounds.map(({ variable, side }) => {
    const own = written.variables[variable];
    const limit = Number(own.values?.[own[side]] ?? own[side]);
    return `${shorten(own.name)} ${side === "lower" ? "≥" : "≤"} ${formatNumber(limit, 12)}`;
  });
  const within = limits.length > 0 ? ` with ${joinWords(limits, 2 * MOST_NAMES)}` : "";
  const subject = nameConstraints(written, constraints);
  return (
    `It is proved that the problem has no solution: no point${within} meets ${subject}${constraints.length > 1 ? " together" : ""}. ` +
    `Correct or loosen ${constraints.length + bounds.length > 1 ? "at least one of these" : "it"}.`
  );
}

function describeMisses({ shape, closestBodies }: Sightings, hasFormulas: boolean): string {
  const opening = `No point that we saw is feasible, ${hasFormulas ? "and we found no proof that none is" : "and without the formulas nothing can be proved"}.`;
  if (!closestBodies) return opening;
  const misses = missedConstraints(shape, closestBodies);
  if (misses.length === 0)
    return `${opening} The closest one meets the constraints, but its objective is undefined.`;
  const listed = misses.map(({ name, violation }, at) =>
    at < MOST_NAMES
      ? `${quoteElement(name)} ${violation < Infinity ? `by ${formatNumber(violation)}` : "(undefined there)"}`
      : "",
  );
  return `${opening} The closest one misses ${countOf(misses.length, "constraint")}: ${joinWords(listed, MOST_NAMES)}.`;
}
