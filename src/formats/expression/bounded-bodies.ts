import { InputError } from "../../text/input-error.js";
import type { ComparisonOperator } from "./syntax/tree.js";
import type { Algebra } from "./values/algebra.js";
import { compareScalars, type ElementwiseComparison } from "./values/compare.js";
import { isConstant, isText, type Scalar } from "./values/value.js";

/** A scalar constraint that has no name yet. */
export interface BoundedBody {
  body: Scalar;
  lower: number;
  upper: number;
}

export function atMostZero(body: Scalar): BoundedBody {
  return { body, lower: -Infinity, upper: 0 };
}

/** For what holds or fails with no measure of by how much: the body is 0 or 1. */
export function mustHold(algebra: Algebra, truth: Scalar): BoundedBody {
  return atMostZero(algebra.not(truth));
}

/** 1 for an operator by which values rise from left to right, −1 if they fall, and 0 otherwise. */
export function directionOf(operator: ComparisonOperator): number {
  return operator.startsWith("<") ? 1 : operator.startsWith(">") ? -1 : 0;
}

export function boundPair(
  algebra: Algebra,
  operator: ElementwiseComparison,
  left: Scalar,
  right: Scalar,
): BoundedBody {
  const direction = directionOf(operator);
  if (direction !== 0)
    return atMostZero(direction > 0 ? algebra.subtract(left, right) : algebra.subtract(right, left));
  if (isText(left) || isText(right)) return mustHold(algebra, compareScalars(algebra, operator, left, right));
  if (operator === "==") return { body: algebra.subtract(left, right), lower: 0, upper: 0 };
  if (!areDiscrete(algebra, left, right))
    throw new InputError(
      "!= between real numbers holds almost everywhere; ask for a gap, as in abs(a - b) >= 0.01",
    );
  return mustHold(algebra, compareScalars(algebra, operator, left, right));
}

export function boundRange(algebra: Algebra, low: Scalar, body: Scalar, high: Scalar): BoundedBody {
  if (!isConstant(low) || !isConstant(high))
    return atMostZero(algebra.binary("max", algebra.subtract(low, body), algebra.subtract(body, high)));
  const [lower, upper] = [Number(low), Number(high)];
  if (!(lower <= upper) || lower === Infinity || upper === -Infinity)
    throw new InputError(`no number lies in the range from ${lower} to ${upper}`);
  return { body, lower, upper };
}

/** < is read as <=, which matters only where the two sides can be exactly equal. */
export function warnIfStrict(
  algebra: Algebra,
  operator: ComparisonOperator,
  left: Scalar,
  right: Scalar,
): void {
  if ((operator !== "<" && operator !== ">") || !areDiscrete(algebra, left, right)) return;
  algebra.warn(
    "strict-inequality",
    `A constraint compares discrete values with ${operator}, which is read as ${operator}=, so equal values count as feasible. To rule them out, write a + 1 <= b.`,
  );
}

/** A number that is at most 0 exactly where all the constraints hold. */
export function worstExcess(
  algebra: Algebra,
  constraints: readonly BoundedBody[],
  tolerance: number,
): Scalar {
  const excesses = constraints.flatMap(({ body, lower, upper }) => {
    const slack = lower === upper ? tolerance : 0;
    const above = algebra.subtract(body, upper + slack);
    return lower === -Infinity ? [above] : [above, algebra.subtract(lower - slack, body)];
  });
  return excesses.length === 0 ? 0 : algebra.fold("max", excesses);
}

function areDiscrete(algebra: Algebra, left: Scalar, right: Scalar): boolean {
  return algebra.extent(left).discrete && algebra.extent(right).discrete;
}
