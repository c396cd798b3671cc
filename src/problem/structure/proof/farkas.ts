import { type DenseRow, ENTRIES_PER_STEP, findFarkasMultipliers } from "../../../numeric/phase-one.js";
import type { Work } from "../../../numeric/work.js";
import type { Graph, NodeId } from "../../graph/graph.js";
import type { Interval } from "../../presolve/intervals.js";
import { linearForm } from "../linear-form.js";
import type { Box, Reason } from "./box.js";
import { checkCertificate } from "./certificate.js";
import type { System } from "./system.js";

/** Large beside the simplex method's rounding, and small beside the data. */
const TILT = 1e-7;
const LARGEST_DENOMINATOR = 1000;

/**
 * Looks for a weighted sum of constraints that nothing in the box can meet. Each nonlinear term counts as one more
 * unknown within its range, so f(x) ≤ 1 and f(x) ≥ 2 conflict whatever f is.
 */
export function refuteLinearly(graph: Graph, system: System, box: Box, work: Work): Reason[] | undefined {
  const columns = new Map<NodeId, number>();
  const forms = system.demands.flatMap((demand) => {
    const form = linearForm(graph, [[system.origins[demand.body], 1]], work);
    // A single term has had its say in the box.
    if (!form || form.terms.size < 2) return [];
    for (const id of form.terms.keys()) columns.set(id, columns.get(id) ?? columns.size);
    return [{ demand, ...form }];
  });
  if (forms.length < 2 || !work.spend((20 * forms.length * columns.size) / ENTRIES_PER_STEP))
    return undefined;
  const bounds = [...columns.keys()].map((id) => box.ranges[system.places.get(id) as number]);
  const rows = forms.map(({ demand: { range }, terms, constant }): DenseRow => {
    const weights = new Float64Array(columns.size);
    for (const [id, weight] of terms) weights[columns.get(id) as number] = weight;
    return { weights, range: [range[0] - constant, range[1] - constant] };
  });
  const check = (multipliers: Float64Array | undefined): Reason[] | undefined =>
    multipliers && work.spend(2 * system.size)
      ? checkCertificate(
          graph,
          system,
          box,
          forms.map(({ demand }, at) => ({ ...demand, multiplier: multipliers[at] })),
        )
      : undefined;

  const multipliers = findFarkasMultipliers(rows, bounds, work);
  if (!multipliers) return undefined;
  // The least rounding in the weight of an unbounded term spoils the proof. Whole multipliers may cancel it exactly.
  return (
    check(multipliers) ?? check(asWholeNumbers(multipliers)) ?? check(tiltedMultipliers(rows, bounds, work))
  );
}

function asWholeNumbers(multipliers: Float64Array): Float64Array | undefined {
  const unit = multipliers.reduce((least, value) => Math.min(least, Math.abs(value) || Infinity), Infinity);
  const ratios = multipliers.filter((value) => value !== 0).map((value) => value / unit);
  for (let factor = 1; factor <= LARGEST_DENOMINATOR; factor++) {
    if (ratios.every((ratio) => Math.abs(factor * ratio - Math.round(factor * ratio)) < 1e-7))
      return multipliers.map((value) => Math.round((factor * value) / unit));
  }
  return undefined;
}

/** Loosens every row a little along each term that is unbounded on one side, which leaves its weight a safe sign. */
function tiltedMultipliers(
  rows: readonly DenseRow[],
  bounds: readonly Interval[],
  work: Work,
): Float64Array | undefined {
  const open = bounds.map(([lower, upper]) => Number(upper === Infinity) - Number(lower === -Infinity));
  if (!open.some(Boolean)) return undefined;
  const tilted = rows.flatMap(({ weights, range }) =>
    [1, -1].map((side): DenseRow => ({
      weights: weights.map((weight, at) => weight - side * TILT * open[at] * Math.abs(weight)),
      range: side > 0 ? [-Infinity, range[1]] : [range[0], Infinity],
    })),
  );
  const found = findFarkasMultipliers(tilted, bounds, work);
  return found && Float64Array.from(rows, (_, at) => found[2 * at] + found[2 * at + 1]);
}
