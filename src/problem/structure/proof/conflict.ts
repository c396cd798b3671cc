import { Work } from "../../../numeric/work.js";
import type { Formulation } from "../../formulation.js";
import type { Interval } from "../../presolve/intervals.js";
import { Box, constraintsBehind } from "./box.js";
import { refuteByBranching } from "./branch.js";
import { refuteLinearly } from "./farkas.js";
import { createSystem, type System } from "./system.js";

export interface Bound {
  variable: number;
  side: "lower" | "upper";
}

/** Constraints and bounds that no point meets together, given the variables' types. */
export interface Conflict {
  constraints: number[];
  bounds: Bound[];
}

/** In nodes and operands visited: about 20 ms, for advice. */
export const QUICK_PROOF_WORK = 100_000;
/** About a second, for comparisons and solutions. */
export const THOROUGH_PROOF_WORK = 5_000_000;

/** The share of the work that the first proof may take. The rest is for making the conflict small. */
const PROOF_SHARE = 0.7;
/** An attempt to do without a member may take twice the first proof's work, and this much more. */
const RETRY_WORK = 1_000;

/**
 * Proves that a formulation has no feasible point, if it can within the cap. Give it the formulation as written:
 * bounds that presolve assumed would make the proof one about another problem.
 */
export function findConflict(formulation: Formulation, cap = QUICK_PROOF_WORK): Conflict | undefined {
  const { variables } = formulation;
  const work = new Work(cap);
  const dropped = { lower: new Set<number>(), upper: new Set<number>() };
  const boundsOf = (index: number): Interval => [
    dropped.lower.has(index) ? -Infinity : variables[index].lower,
    dropped.upper.has(index) ? Infinity : variables[index].upper,
  ];
  const refute = (system: System | undefined, allowance: Work): number[] | undefined => {
    if (!system) return undefined;
    const box = Box.around(system, boundsOf);
    box.contract(allowance.part(Math.max(2 * system.size, allowance.left / 3)));
    const reasons =
      box.contradiction ??
      refuteLinearly(formulation.graph, system, box, allowance.part(0.7 * allowance.left)) ??
      refuteByBranching(system, box, allowance);
    return reasons && constraintsBehind(reasons);
  };

  const first = work.part(PROOF_SHARE * cap);
  const proved = refute(createSystem(formulation, [...formulation.constraints.keys()], first), first);
  if (!proved) return undefined;
  const retry = (): Work => work.part(2 * first.spent + RETRY_WORK);

  let constraints = proved;
  for (const candidate of proved) {
    if (work.left <= 0 || constraints.length === 1) break;
    if (!constraints.includes(candidate)) continue;
    const others = constraints.filter((index) => index !== candidate);
    constraints = refute(createSystem(formulation, others, work), retry()) ?? constraints;
  }

  // Naming the variables takes one pass at most, and cannot be left out.
  const system = createSystem(formulation, constraints, new Work(Infinity)) as System;
  const bounds = boundsIn(formulation, system).filter(({ variable, side }) => {
    // A grid's table holds its bounds too, so the proof would seem to do without them.
    if (work.left <= 0 || variables[variable].values) return true;
    dropped[side].add(variable);
    return !refute(system, retry()) && dropped[side].delete(variable);
  });
  return { constraints, bounds };
}

/** The bounds that the user chose. Those of a binary or categorical variable, or of a permutation, come with its type. */
function boundsIn({ variables }: Formulation, system: System): Bound[] {
  return system.variables
    .map((id) => system.nodes[id].numbers[0])
    .sort((a, b) => a - b)
    .flatMap((variable) => {
      const own = variables[variable];
      if (
        own.type === "categorical" ||
        own.type === "permutation" ||
        (own.type === "binary" && own.lower < own.upper)
      )
        return [];
      return (["lower", "upper"] as const)
        .filter((side) => Number.isFinite(own[side]))
        .map((side) => ({ variable, side }));
    });
}
