import { mean, median } from "../../numeric/statistics.js";
import { freeReals } from "../../problem/free-reals.js";
import { isEquality, type Variable } from "../../problem/problem.js";
import type { Sample } from "../sample.js";
import type { Scatter } from "../samplers/scatter.js";
import { orthonormalize, squaredColumns, standardColumns, unexplainedShare } from "./geometry.js";

/** An exact fit costs the square of this, so larger problems go without. */
const MOST_FITTED_VARIABLES = 80;
const POINTS_PER_VARIABLE = 3;
const LEAST_POINTS = 30;
const EXACT_FIT = 1e-10;

/** How linear and how smooth the constraints are, and how much freedom they leave. NaN where that cannot be told. */
export function repairFeatures(
  scatter: Scatter,
  bodies: readonly number[][],
  walks: Sample,
  variables: readonly Variable[],
): Record<string, number> {
  const equalities = scatter.constraints.filter(({ constraint }) => isEquality(constraint)).length;
  const reals = freeReals(variables).length;
  return {
    ...fitFeatures(scatter, variables.length > MOST_FITTED_VARIABLES ? [] : bodies, variables.length),
    violationRuggedness: ruggedness(walks, scatter),
    equalityFreedomShare: equalities === 0 ? 0 : Math.min(1, equalities / reals),
  };
}

function fitFeatures(
  { points, violation }: Scatter,
  bodies: readonly number[][],
  dimension: number,
): Record<string, number> {
  const rows = [...(bodies[0] ?? []).keys()]
    .filter((row) => violation[row] < Infinity)
    .slice(0, LEAST_POINTS + POINTS_PER_VARIABLE * dimension);
  const columns = standardColumns(rows.map((row) => points[row]));
  const linear = orthonormalize(columns);
  const quadratic = orthonormalize(squaredColumns(columns), linear);
  const unexplained = (basis: readonly Float64Array[]): number[] =>
    bodies
      .map((own) =>
        unexplainedShare(
          basis,
          rows.map((row) => own[row]),
        ),
      )
      .filter(Number.isFinite);
  const shares = unexplained(linear);
  return {
    linearShare: mean(shares.map((share) => Number(share < EXACT_FIT))),
    constraintLinearity: 1 - mean(shares),
    leastConstraintLinearity: 1 - Math.max(...shares),
    constraintSmoothness: 1 - mean(unexplained(quadratic)),
  };
}

/** Near 0 where a short step changes the violation little, and near 1 where it is as good as a jump. */
function ruggedness({ violation, walk = [] }: Sample, scatter: Sample): number {
  const latest = new Map<number, number>();
  const steps = walk.map((id, index) => {
    const change = Math.abs(violation[index] - (latest.get(id) ?? NaN));
    latest.set(id, violation[index]);
    return change;
  });
  const jumps = scatter.violation.slice(1).map((value, index) => Math.abs(value - scatter.violation[index]));
  const typical = (changes: number[]): number =>
    median(changes.filter((change) => change > 0 && change < Infinity));
  return Math.min(2, typical(steps) / typical(jumps));
}
