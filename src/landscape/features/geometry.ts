import { dot, mean } from "../../numeric/statistics.js";

/** Each variable's values over the points, centred and scaled to unit length. Constant variables are left out. */
export function standardColumns(points: readonly ArrayLike<number>[]): Float64Array[] {
  const columns = Array.from({ length: points[0]?.length ?? 0 }, (_, index) => {
    const column = new Float64Array(points.length);
    for (let row = 0; row < points.length; row++) column[row] = points[row][index];
    return column;
  });
  return columns.flatMap((column) => standardize(column) ?? []);
}

function standardize(values: Float64Array): Float64Array | undefined {
  const centre = mean(values);
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value - centre)), 0);
  if (!(largest > 1e-12 * Math.abs(centre) && largest < Infinity)) return undefined;
  const centred = values.map((value) => (value - centre) / largest);
  const length = Math.sqrt(dot(centred, centred));
  return centred.map((value) => value / length);
}

export function squaredColumns(columns: readonly Float64Array[]): Float64Array[] {
  return columns.flatMap((column) => standardize(column.map((value) => value * value)) ?? []);
}

const SWEEPS = 6;

/**
 * The adjusted R² of a least-squares fit, from 0 to 1; NaN with too few points. Scattered columns are nearly
 * orthogonal, so a few sweeps of fitting one at a time get there at a cost that is linear in their number.
 */
export function fitQuality(columns: readonly Float64Array[], target: readonly number[]): number {
  const residual = standardize(Float64Array.from(target));
  const freedom = target.length - columns.length - 1;
  if (!residual || columns.length === 0 || freedom < Math.max(3, target.length / 4)) return NaN;
  for (let sweep = 0; sweep < SWEEPS; sweep++) removeSpan(columns, residual);
  return Math.max(0, 1 - (dot(residual, residual) * (target.length - 1)) / freedom);
}

/** Orthonormal columns with the same span, by modified Gram–Schmidt. Each follows from those before it. */
export function orthonormalize(
  columns: readonly Float64Array[],
  basis: readonly Float64Array[] = [],
): Float64Array[] {
  const found = [...basis];
  for (const column of columns) {
    const rest = removeSpan(found, Float64Array.from(column));
    const length = Math.sqrt(dot(rest, rest));
    if (length > 1e-8) found.push(rest.map((value) => value / length));
  }
  return found;
}

/** The share of the target's variance that an orthonormal basis leaves, adjusted for its size. NaN for a constant. */
export function unexplainedShare(basis: readonly Float64Array[], target: readonly number[]): number {
  const residual = standardize(Float64Array.from(target));
  const freedom = target.length - basis.length - 1;
  if (!residual || freedom < 3) return NaN;
  removeSpan(basis, residual);
  return Math.min(1, (dot(residual, residual) * (target.length - 1)) / freedom);
}

/** Takes from the vector, in place, its part along each unit column in turn. */
function removeSpan(columns: readonly Float64Array[], vector: Float64Array): Float64Array {
  for (const column of columns) {
    const weight = dot(column, vector);
    for (let at = 0; at < vector.length; at++) vector[at] -= weight * column[at];
  }
  return vector;
}

/** How far apart the centres of two sets of rows lie, in standard deviations for the typical variable. */
export function centreDistance(
  columns: readonly Float64Array[],
  first: readonly number[],
  second: readonly number[],
): number {
  const centre = (column: Float64Array, rows: readonly number[]): number =>
    mean(rows.map((row) => column[row]));
  return Math.sqrt(
    mean(columns.map((column) => column.length * (centre(column, first) - centre(column, second)) ** 2)),
  );
}
