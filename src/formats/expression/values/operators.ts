import type { BinaryOperation } from "../../../problem/graph/operations.js";
import { InputError } from "../../../text/input-error.js";
import type { ArithmeticOperator, UnaryOperator } from "../syntax/tree.js";
import type { Algebra } from "./algebra.js";
import { broadcast, broadcastShapes, isSameShape, sizeOf, toArray } from "./arrays.js";
import { matrixProduct } from "./matrix-product.js";
import {
  describeValue,
  distinctNodes,
  isScalar,
  isTruth,
  NdArray,
  type Scalar,
  Sequence,
  toScalar,
  type Value,
} from "./value.js";

const OPERATIONS = {
  "*": "multiply",
  "·": "multiply",
  "/": "divide",
  "//": "floorDivide",
  "%": "modulo",
  "**": "power",
} satisfies Partial<Record<ArithmeticOperator, BinaryOperation>>;

export function applyOperator(algebra: Algebra, operator: ArithmeticOperator, a: Value, b: Value): Value {
  if (operator === "@") return matrixProduct(algebra, a, b);
  if (isScalar(a) && isScalar(b)) return applyToScalars(algebra, operator, [a, b]);
  if (!(a instanceof NdArray || b instanceof NdArray)) {
    if (a instanceof Sequence) return applyToSequence(algebra, operator, a, b);
    if (b instanceof Sequence) return applyToSequence(algebra, operator, b, a);
  }
  if (operator === "·" && a instanceof NdArray && b instanceof NdArray)
    algebra.warn(
      "dot-between-vectors",
      '"·" between vectors is read as *, element by element. For a dot product write @.',
    );
  foreseePairs(algebra, [a, b]);
  return broadcast(algebra.budget, [a, b], (pair) => applyToScalars(algebra, operator, pair));
}

/** Where broadcasting pairs every item with every other, as in `np.outer`, each pair of unknowns takes an operation. */
export function foreseePairs({ budget }: Algebra, operands: readonly Value[]): void {
  const [a, b] = operands;
  if (operands.length !== 2 || !(a instanceof NdArray && b instanceof NdArray)) return;
  const pairs = a.items.length * b.items.length;
  // Past the limit on operands, the array itself is refused.
  if (pairs <= budget.limits.operations || pairs > budget.limits.operands) return;
  if (sizeOf(broadcastShapes([a.shape, b.shape])) < pairs) return;
  const [left, right] = [distinctNodes(a.items), distinctNodes(b.items)];
  const shared = [...left].filter((node) => right.has(node)).length;
  budget.foreseeOperations(left.size * right.size - (shared * (shared - 1)) / 2, "pairing all these items");
}

function applyToScalars(
  algebra: Algebra,
  operator: Exclude<ArithmeticOperator, "@">,
  pair: readonly Scalar[],
): Scalar {
  if (operator === "+") return algebra.sum(pair);
  if (operator === "-") return algebra.subtract(pair[0], pair[1]);
  if (operator !== "&" && operator !== "|") return algebra.binary(OPERATIONS[operator], pair[0], pair[1]);
  if (!pair.every((scalar) => isZeroOrOne(algebra, scalar)))
    throw new InputError(
      `${operator} joins comparisons, each in its own brackets: (a < b) ${operator} (c < d)`,
    );
  const result = operator === "&" ? algebra.all(pair) : algebra.any(pair);
  return pair.every(isTruth) ? result : algebra.sum([result]);
}

function isZeroOrOne(algebra: Algebra, scalar: Scalar): boolean {
  if (isTruth(scalar)) return true;
  const { whole, interval } = algebra.extent(scalar);
  return whole && interval[0] >= 0 && interval[1] <= 1;
}

/** As in Python, + joins lists and * repeats one. */
function applyToSequence(
  { budget }: Algebra,
  operator: ArithmeticOperator,
  { type, items }: Sequence,
  other: Value,
): Sequence {
  const isLiteral = type === "list" || type === "tuple";
  if (isLiteral && operator === "+" && other instanceof Sequence && other.type === type) {
    budget.reserve(items.length + other.items.length);
    return new Sequence(type, items.concat(other.items));
  }
  if (isLiteral && operator === "*" && typeof other === "number" && Number.isInteger(other) && other >= 0) {
    const length = items.length * other;
    budget.reserve(length);
    return new Sequence(
      type,
      Array.from({ length }, (_, position) => items[position % items.length]),
    );
  }
  throw notElementwise(operator, type);
}

export function notElementwise(operator: string, type: Sequence["type"]): InputError {
  return new InputError(
    `${operator} does not work element by element on a Python ${type}; wrap it in np.array(...)`,
  );
}

export function applyUnary(algebra: Algebra, operator: UnaryOperator, value: Value): Value {
  if (operator === "not") return algebra.not(toCondition(value));
  if (value instanceof Sequence) throw notElementwise(operator, value.type);
  return broadcast(algebra.budget, [value], ([scalar]) => {
    if (operator !== "~") return algebra.sum([scalar], [operator === "-" ? -1 : 1]);
    if (isTruth(scalar)) return algebra.not(scalar);
    throw new InputError(
      "~ negates a comparison in brackets, as in ~(a < b); for a binary variable write 1 - b",
    );
  });
}

/** What `if`, `and`, `or` and `not` test. */
export function toCondition(value: Value): Scalar {
  if (value instanceof Sequence) return value.items.length > 0;
  return toScalar(value, "a condition", "; use np.where, np.all or np.any, or &, | and ~");
}

/** One of two values, by a condition that depends on the variables. */
export function choose(algebra: Algebra, condition: Scalar, ifTrue: Value, ifFalse: Value): Value {
  const { budget } = algebra;
  const [a, b] = [toArray(budget, ifTrue), toArray(budget, ifFalse)];
  if (!isSameShape(a.shape, b.shape))
    throw new InputError(
      `both outcomes must have one shape, but they are ${describeValue(ifTrue)} and ${describeValue(ifFalse)}`,
    );
  if (ifTrue instanceof Sequence) throw notElementwise("a condition on the variables", ifTrue.type);
  if (ifFalse instanceof Sequence) throw notElementwise("a condition on the variables", ifFalse.type);
  return broadcast(budget, [a, b], ([x, y]) => algebra.select(condition, x, y));
}
