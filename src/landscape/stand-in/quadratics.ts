import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { mean } from "../../numeric/statistics.js";

/** A term is the product of two entries of [1, x₁, …, xₙ]. */
type Term = readonly [number, number];

/** The sum of each weight times the two entries that `factors` names for it. */
export interface Quadratic {
  weights: Float64Array;
  factors: Int32Array;
  /** The share of the output's variance that it leaves unexplained, adjusted for its number of terms. */
  misfit: number;
}

/** Fitting costs the cube of this. It allows every product of 20 variables. */
const MOST_TERMS = 231;
/** With fewer rows for each term, the misfit itself is mostly noise. More than the most add time and little else. */
const ROWS_PER_TERM = { least: 1.25, most: 3 };
const SPARE_ROWS = { least: 3, most: 60 };
/** A fit reads no more rows than this. */
export const MOST_ROWS = ROWS_PER_TERM.most * MOST_TERMS + SPARE_ROWS.most;
/** Keeps the equations solvable where terms coincide, as a binary variable's square and the constant do. */
const RIDGE = 1e-10;
/** Smaller weights, against the largest, are rounding errors. Without them an exact fit is as sparse as its formula. */
const NEGLIGIBLE = 1e-7;

/**
 * Least squares for each column of `outputs`, with the richest terms that the rows can bear: all products, the squares,
 * or a plane. `inputs` should lie between −1 and 1. Undefined if the rows are too few even for a plane.
 */
export function fitQuadratics(
  inputs: readonly (readonly number[])[],
  outputs: readonly (readonly number[])[],
): Quadratic[] | undefined {
  const terms = termsFor(inputs[0]?.length ?? 0, inputs.length);
  if (!terms) return undefined;
  const count = Math.min(inputs.length, ROWS_PER_TERM.most * terms.length + SPARE_ROWS.most);
  const design = new Matrix(
    inputs.slice(0, count).map((input) => {
      const entries = [1, ...input];
      return terms.map(([first, second]) => entries[first] * entries[second]);
    }),
  );
  const values = new Matrix(outputs.slice(0, count).map((row) => [...row]));
  // A simulator may answer 1e300 where it fails, and the squares must not overflow.
  const units = outputs[0].map((_, output) => Math.max(...values.getColumn(output).map(Math.abs)) || 1);
  values.divRowVector(units);
  const centres = values.mean("column");
  values.subRowVector(centres);
  const transposed = design.transpose();
  const gram = transposed.mmul(design).add(Matrix.eye(terms.length).mul(RIDGE * count));
  const weights = new CholeskyDecomposition(gram).solve(transposed.mmul(values));
  const residuals = design.mmul(weights).sub(values);
  const meanSquare = (matrix: Matrix, column: number): number =>
    mean(matrix.getColumn(column).map((value) => value ** 2));

  return centres.map((centre, output) => {
    const own = weights.getColumn(output);
    const least = NEGLIGIBLE * Math.max(...own.map(Math.abs));
    const kept = [...own.keys()].filter((term) => term === 0 || Math.abs(own[term]) > least);
    const unexplained = meanSquare(residuals, output) / meanSquare(values, output) || 0;
    return {
      weights: Float64Array.from(kept, (term) => units[output] * (own[term] + (term === 0 ? centre : 0))),
      factors: Int32Array.from(kept.flatMap((term) => terms[term])),
      misfit: Math.min(1, (unexplained * (count - 1)) / (count - terms.length)),
    };
  });
}

/** Whether the greater number of rows would allow a richer fit than the lesser. */
export function allowsMoreTerms(dimension: number, fewer: number, more: number): boolean {
  return (termsFor(dimension, more)?.length ?? 0) > (termsFor(dimension, fewer)?.length ?? 0);
}

function termsFor(dimension: number, rows: number): Term[] | undefined {
  const fits = (terms: number): boolean =>
    terms <= MOST_TERMS && rows >= ROWS_PER_TERM.least * terms + SPARE_ROWS.least;
  if (dimension === 0 || !fits(dimension + 1)) return undefined;
  const entries = Array.from({ length: dimension + 1 }, (_, entry) => entry);
  if (fits(((dimension + 1) * (dimension + 2)) / 2))
    return entries.flatMap((first) => entries.slice(first).map((second): Term => [first, second]));
  const squares = fits(2 * dimension + 1) ? entries.slice(1) : [];
  return [...entries.map((entry): Term => [0, entry]), ...squares.map((entry): Term => [entry, entry])];
}

/** `entries` holds 1 and then the inputs. */
export function quadraticAt({ weights, factors }: Quadratic, entries: Float64Array): number {
  let total = 0;
  for (let term = 0; term < weights.length; term++)
    total += weights[term] * entries[factors[2 * term]] * entries[factors[2 * term + 1]];
  return total;
}
