import { type Program, sumAt } from "./program.js";

/** A reduced cost this small, as a share of what cancelled in it, is rounding. */
const CANCELLED = 1e-11;

/** By weak duality, how much less than these values any point can cost. It depends on no unit and no absolute tolerance. */
export function dualityGap({ columns, rows, cost }: Program, values: Float64Array, duals: number[]): number {
  const reduced = columns.map((_, at) => cost.get(at) ?? 0);
  const sizes = reduced.map(Math.abs);
  let gap = 0;
  rows.forEach(({ weights, lower, upper }, row) => {
    const limit = duals[row] > 0 ? lower : upper;
    if (!Number.isFinite(limit)) return;
    gap += Math.abs(duals[row] * (sumAt(weights, values) - limit));
    for (const [at, weight] of weights) {
      reduced[at] -= duals[row] * weight;
      sizes[at] += Math.abs(duals[row] * weight);
    }
  });
  columns.forEach(({ lower, upper }, at) => {
    if (Math.abs(reduced[at]) > CANCELLED * sizes[at])
      gap += Math.abs(reduced[at] * (values[at] - (reduced[at] > 0 ? lower : upper)));
  });
  return gap;
}
