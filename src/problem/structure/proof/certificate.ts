import { addTowards, invertTowards, multiplyTowards } from "../../../numeric/directed-rounding.js";
import type { Graph } from "../../graph/graph.js";
import { type Interval, magnitude } from "../../presolve/intervals.js";
import { linearWeights } from "../linear-form.js";
import type { Box, Reason } from "./box.js";
import { sumError, TINY } from "./rounding.js";
import type { System } from "./system.js";

type WeightedDemand = System["demands"][number] & { multiplier: number };

/** The size up to which the evaluator's rounding is allowed for in a term without bounds. */
const UNBOUNDED_SIZE = 1e6;
const ZERO: Interval = [0, 0];

/**
 * Verifies in interval arithmetic, from the graph itself, that the least that Σ multiplier · body can be in the box
 * is more than the constraints allow. Returns what the proof rests on.
 */
export function checkCertificate(
  graph: Graph,
  { nodes, origins }: System,
  box: Box,
  demands: readonly WeightedDemand[],
): Reason[] | undefined {
  const reasons: Reason[] = [];
  const weights = nodes.map(() => ZERO);
  let [allowed, least, rounding] = [0, 0, TINY];
  for (const { constraint, body, range, multiplier } of demands) {
    if (!Number.isFinite(multiplier)) return undefined;
    if (multiplier === 0) continue;
    reasons.push(constraint);
    weights[body] = plus(weights[body], [multiplier, multiplier]);
    allowed = addTowards(1, allowed, times([multiplier, multiplier], range)[1]);
  }
  for (let id = nodes.length - 1; id >= 0; id--) {
    const weight = weights[id];
    if (weight === ZERO) continue;
    const factors = linearWeights(graph, origins[id]);
    if (!factors) {
      least = addTowards(-1, least, times(weight, box.ranges[id])[0]);
      reasons.push(box.reasons[id]);
      continue;
    }
    const { operation, operands } = nodes[id];
    factors.forEach((factor, at) => {
      const exact =
        operation === "divide" ? inverse(nodes[operands[1]].numbers[0]) : ([factor, factor] as const);
      weights[operands[at]] = plus(weights[operands[at]], times(weight, exact));
      // The evaluator rounds each sum, and what it calls feasible must not be refuted.
      rounding +=
        sumError(factors.length) * Math.abs(factor) * sizeOf(box.ranges[operands[at]]) * magnitude(weight)[1];
    });
  }
  return least - allowed > 2 * rounding ? reasons : undefined;
}

function sizeOf(range: Interval): number {
  const [least, most] = magnitude(range);
  return most < Infinity ? most : UNBOUNDED_SIZE * (1 + least);
}

function inverse(divisor: number): Interval {
  return [invertTowards(-1, divisor), invertTowards(1, divisor)];
}

function plus(a: Interval, b: Interval): Interval {
  return [addTowards(-1, a[0], b[0]), addTowards(1, a[1], b[1])];
}

function times(a: Interval, b: Interval): Interval {
  let [lower, upper] = [Infinity, -Infinity];
  for (const x of a) {
    for (const y of b) {
      lower = Math.min(lower, multiplyTowards(-1, x, y));
      upper = Math.max(upper, multiplyTowards(1, x, y));
    }
  }
  return [lower, upper];
}
