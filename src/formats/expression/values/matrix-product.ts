import { InputError } from "../../../text/input-error.js";
import type { Algebra } from "./algebra.js";
import { buildArray, sizeOf, toArray } from "./arrays.js";
import { lanesOf } from "./axes.js";
import { describeShape, isConstant, type Scalar, type Value } from "./value.js";

/** Σ a · b as one node, in which constant factors are weights and those that are exactly 0 are left out. */
export function innerProduct(algebra: Algebra, a: readonly Scalar[], b: readonly Scalar[]): Scalar {
  const terms: Scalar[] = [];
  const weights: number[] = [];
  for (let at = 0; at < a.length; at++) {
    const [factor, other] = isConstant(a[at]) ? [a[at], b[at]] : [b[at], a[at]];
    if (factor === 0) continue;
    terms.push(isConstant(factor) ? other : algebra.binary("multiply", factor, other));
    weights.push(isConstant(factor) ? Number(factor) : 1);
  }
  return algebra.sum(terms, weights);
}

/** `left @ right`, for vectors and matrices. */
export function matrixProduct(algebra: Algebra, left: Value, right: Value): Value {
  const { budget } = algebra;
  const [a, b] = [toArray(budget, left), toArray(budget, right)];
  const operands = `${describeShape(a.shape)} and ${describeShape(b.shape)}`;
  if ([a, b].some(({ shape }) => shape.length < 1 || shape.length > 2))
    throw new InputError(`a matrix product takes vectors and matrices, but was given ${operands}`);
  if (a.shape.at(-1) !== b.shape[0])
    throw new InputError(`the inner sizes of this matrix product do not match: ${operands}`);
  const shape = [...a.shape.slice(0, -1), ...b.shape.slice(1)];
  budget.spend(sizeOf(shape) * b.shape[0]);
  const rows = lanesOf(budget, a, a.shape.length - 1);
  const columns = lanesOf(budget, b, 0);
  return buildArray(budget, shape, (position) =>
    innerProduct(algebra, rows[Math.floor(position / columns.length)], columns[position % columns.length]),
  );
}
