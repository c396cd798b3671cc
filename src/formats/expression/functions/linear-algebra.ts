// Gaussian elimination with partial pivoting. Where entries depend on the variables, rows are swapped by selects.
import { InputError } from "../../../text/input-error.js";
import type { Algebra } from "../values/algebra.js";
import { buildArray, type Shape, toArray } from "../values/arrays.js";
import { lanesOf } from "../values/axes.js";
import { innerProduct } from "../values/matrix-product.js";
import { describeShape, isConstant, type Scalar, type Value } from "../values/value.js";
import { type Builtins, define } from "./signature.js";

function squareRows({ budget }: Algebra, value: Value): Scalar[][] {
  const array = toArray(budget, value);
  const { shape } = array;
  if (shape.length !== 2 || shape[0] !== shape[1])
    throw new InputError(`expected a square matrix, but found ${describeShape(shape)}`);
  return lanesOf(budget, array, 1).map((row) => [...row]);
}

/** Brings the largest entry of a column to the diagonal, and returns the condition of each swap. */
function pivot(algebra: Algebra, rows: Scalar[][], column: number): Scalar[] {
  const top = rows[column];
  return rows.slice(column + 1).flatMap((row) => {
    if (row[column] === 0) return [];
    const swaps = algebra.binary(
      "less",
      algebra.unary("abs", top[column]),
      algebra.unary("abs", row[column]),
    );
    if (swaps === false) return [];
    algebra.budget.spend(row.length - column);
    for (let at = column; at < row.length; at++) [top[at], row[at]] = algebra.swapIf(swaps, top[at], row[at]);
    return [swaps];
  });
}

function clearBelow(algebra: Algebra, rows: Scalar[][], column: number): void {
  const top = rows[column];
  // Below a pivot of 0 all is 0 already, and a determinant must come out as 0 rather than NaN.
  const divisor = algebra.select(top[column], top[column], 1);
  for (const row of rows.slice(column + 1)) {
    if (row[column] === 0) continue;
    algebra.budget.spend(row.length - column);
    const factor = algebra.binary("divide", row[column], divisor);
    for (let at = column + 1; at < row.length; at++) {
      if (top[at] !== 0) row[at] = algebra.subtract(row[at], algebra.binary("multiply", factor, top[at]));
    }
  }
}

/** Makes the rows upper triangular in place, with any further columns carried along. Returns the swaps' conditions. */
function eliminate(algebra: Algebra, rows: Scalar[][]): Scalar[] {
  const { graph, budget } = algebra;
  const work = `eliminating in a matrix of ${rows.length} rows`;
  // The first column is judged by its entries, as even it can be too much to wait for.
  const open = (scalars: readonly Scalar[]): number => scalars.filter((scalar) => !isConstant(scalar)).length;
  budget.foreseeOperations(2 * open(rows.map((row) => row[0])) * open(rows[0] ?? []), work);
  return rows.flatMap((_, column) => {
    const before = graph.nodes.length;
    const swaps = pivot(algebra, rows, column);
    clearBelow(algebra, rows, column);
    // In a full matrix the columns that are left cost a third of this one each, on average.
    const isFull = rows.slice(column + 1).every((row) => row[column] !== 0);
    if (isFull)
      budget.foreseeOperations(before + ((graph.nodes.length - before) * (rows.length - column)) / 3, work);
    return swaps;
  });
}

/** The solutions for the right-hand sides, which `sideAt` gives by row and column, in an array of this shape. */
function solve(
  algebra: Algebra,
  matrix: Scalar[][],
  shape: Shape,
  sideAt: (row: number, column: number) => Scalar,
): Value {
  const [size, sides = 1] = shape;
  algebra.budget.spend((size * size * sides) / 2);
  const rows = matrix.map((row, at) => [
    ...row,
    ...Array.from({ length: sides }, (_, side) => sideAt(at, side)),
  ]);
  eliminate(algebra, rows);
  if (rows.some((row, at) => row[at] === 0)) throw new InputError("the matrix is singular");
  const solutions = Array.from({ length: size === 0 ? 0 : sides }, (_, side) => {
    const solution = new Array<Scalar>(size);
    for (let at = size - 1; at >= 0; at--) {
      const known = innerProduct(algebra, rows[at].slice(at + 1, size), solution.slice(at + 1));
      solution[at] = algebra.binary("divide", algebra.subtract(rows[at][size + side], known), rows[at][at]);
    }
    return solution;
  });
  return buildArray(
    algebra.budget,
    shape,
    (position) => solutions[position % sides][Math.floor(position / sides)],
  );
}

const FUNCTIONS: Builtins = {
  solve: define("a, b", (algebra, [a, b]) => {
    const matrix = squareRows(algebra, a);
    const { shape, items } = toArray(algebra.budget, b);
    if (shape.length > 2 || shape[0] !== matrix.length)
      throw new InputError(
        `the matrix has ${matrix.length} rows, but the right-hand side is ${describeShape(shape)}`,
      );
    return solve(algebra, matrix, shape, (row, column) => items[row * (shape[1] ?? 1) + column]);
  }),
  inv: define("a", (algebra, [a]) => {
    const matrix = squareRows(algebra, a);
    return solve(algebra, matrix, [matrix.length, matrix.length], (row, column) => Number(row === column));
  }),
  det: define("a", (algebra, [a]) => {
    const rows = squareRows(algebra, a);
    const signs = eliminate(algebra, rows).map((swaps) => algebra.select(swaps, -1, 1));
    return algebra.fold("multiply", [1, ...signs, ...rows.map((row, at) => row[at])]);
  }),
};

export const LINEAR_ALGEBRA: Builtins = {
  ...FUNCTIONS,
  ...Object.fromEntries(Object.entries(FUNCTIONS).map(([name, builtin]) => [`linalg.${name}`, builtin])),
};
