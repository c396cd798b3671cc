import type { GraphNode, Operation } from "../graph/graph.js";

/** Closed, and possibly unbounded. */
export type Interval = readonly [lower: number, upper: number];

export const ANYTHING: Interval = [-Infinity, Infinity];
const NONNEGATIVE: Interval = [0, Infinity];

/** Increasing functions, with their inverses and domains. */
export const INCREASING: Partial<
  Record<Operation, [apply: (x: number) => number, invert: (y: number) => number, domain?: Interval]>
> = {
  sqrt: [Math.sqrt, (y) => y * y, NONNEGATIVE],
  cbrt: [Math.cbrt, (y) => y ** 3],
  exp: [Math.exp, Math.log],
  expm1: [Math.expm1, Math.log1p],
  log: [Math.log, Math.exp, NONNEGATIVE],
  log2: [Math.log2, (y) => 2 ** y, NONNEGATIVE],
  log10: [Math.log10, (y) => 10 ** y, NONNEGATIVE],
  log1p: [Math.log1p, Math.expm1, [-1, Infinity]],
  sinh: [Math.sinh, Math.asinh],
  asinh: [Math.asinh, Math.sinh],
  tanh: [Math.tanh, Math.atanh],
  atanh: [Math.atanh, Math.tanh, [-1, 1]],
  asin: [Math.asin, Math.sin, [-1, 1]],
  acosh: [Math.acosh, Math.cosh, [1, Infinity]],
};

const FIXED_RANGES: Partial<Record<Operation, Interval>> = {
  sin: [-1, 1],
  cos: [-1, 1],
  sign: [-1, 1],
  atan: [-Math.PI / 2, Math.PI / 2],
  acos: [0, Math.PI],
  atan2: [-Math.PI, Math.PI],
  cosh: [1, Infinity],
  less: [0, 1],
  lessOrEqual: [0, 1],
  equal: [0, 1],
  notEqual: [0, 1],
};

/** `known` narrowed by `extra`. An end that is NaN, or that would leave nothing, teaches nothing. */
export function narrow(known: Interval, [lower, upper]: Interval): Interval {
  const narrowed = [lower > known[0] ? lower : known[0], upper < known[1] ? upper : known[1]] as const;
  return narrowed[0] <= narrowed[1] && narrowed[0] < Infinity && narrowed[1] > -Infinity ? narrowed : known;
}

function hull(values: readonly number[]): Interval {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

function times(a: Interval, b: Interval): Interval {
  const [low, high] = [scaled(b, a[0]), scaled(b, a[1])];
  return [Math.min(low[0], high[0]), Math.max(low[1], high[1])];
}

export function scaled([lower, upper]: Interval, factor: number): Interval {
  if (factor === 0) return [0, 0];
  // An infinite end is a limit and not a value, so 0 times it is 0.
  const [first, second] = [lower === 0 ? 0 : factor * lower, upper === 0 ? 0 : factor * upper];
  return factor > 0 ? [first, second] : [second, first];
}

function reciprocal([lower, upper]: Interval): Interval {
  if ((lower < 0 && upper > 0) || (lower === 0 && upper === 0)) return ANYTHING;
  return [upper === 0 ? -Infinity : 1 / upper, lower === 0 ? Infinity : 1 / lower];
}

/** The factors that, times some member of `other`, give some member of `product`. */
function factorOf(product: Interval, other: Interval): Interval {
  const holdsZero = ([lower, upper]: Interval): boolean => lower <= 0 && upper >= 0;
  return holdsZero(product) && holdsZero(other) ? ANYTHING : times(product, reciprocal(other));
}

export function magnitude([lower, upper]: Interval): Interval {
  return [Math.max(0, lower, -upper), Math.max(-lower, upper)];
}

/** The members of `known` whose absolute value lies in the given range. */
function withMagnitude([least, most]: Interval, known: Interval): Interval {
  return [known[0] > -least ? least : -most, known[1] < least ? -least : most];
}

/** Only for bases of one sign, which is all that a fractional exponent allows. */
function positivePower(base: Interval, exponent: Interval): Interval {
  return hull(narrow(NONNEGATIVE, base).flatMap((x) => exponent.map((y) => x ** y)));
}

export function isFraction([lower, upper]: Interval): boolean {
  return lower === upper && !Number.isInteger(lower);
}

export function isCount([lower, upper]: Interval): boolean {
  return lower === upper && Number.isInteger(lower) && lower > 0;
}

/** x^exponent with the sign of x: an odd power, or its root. */
function oddPower(base: Interval, exponent: number): Interval {
  return hull(base.map((x) => Math.sign(x) * Math.abs(x) ** exponent));
}

/** What an operation can give, from what its operands can be. */
export function resultRange({ operation, numbers }: GraphNode, ranges: readonly Interval[]): Interval {
  const [a, b, c] = ranges;
  const increasing = INCREASING[operation];
  if (increasing) return hull(narrow(increasing[2] ?? ANYTHING, a).map(increasing[0]));
  switch (operation) {
    case "constant":
      return [numbers[0], numbers[0]];
    case "sum":
      return ranges
        .map((range, at) => scaled(range, numbers[at]))
        .reduce((x, y) => [x[0] + y[0], x[1] + y[1]]);
    case "multiply":
      return times(a, b);
    case "divide":
      return times(a, reciprocal(b));
    case "power":
      if (isCount(b)) return oddPower(b[0] % 2 === 0 ? magnitude(a) : a, b[0]);
      return a[0] >= 0 || isFraction(b) ? positivePower(a, b) : ANYTHING;
    case "abs":
      return magnitude(a);
    case "min":
    case "max":
      return [Math[operation](a[0], b[0]), Math[operation](a[1], b[1])];
    case "floor":
    case "ceil":
    case "trunc":
    case "round":
      return [Math.floor(a[0]), Math.ceil(a[1])];
    case "select":
      return hull([...b, ...c]);
    case "lookup":
      return hull(numbers);
    default:
      return FIXED_RANGES[operation] ?? ANYTHING;
  }
}

/** What each operand must be for the operation to give a member of `result`. Operands left out are free. */
export function operandRanges(
  { operation, numbers }: GraphNode,
  result: Interval,
  ranges: readonly Interval[],
): Interval[] {
  const [a, b] = ranges;
  const increasing = INCREASING[operation];
  if (increasing)
    return [narrow(increasing[2] ?? ANYTHING, [increasing[1](result[0]), increasing[1](result[1])])];
  switch (operation) {
    case "sum":
      return termRanges(
        result,
        ranges.map((range, at) => scaled(range, numbers[at])),
      ).map((term, at) => (numbers[at] === 0 ? ANYTHING : scaled(term, 1 / numbers[at])));
    case "multiply":
      return [factorOf(result, b), factorOf(result, a)];
    case "divide":
      return [times(result, b), factorOf(a, result)];
    case "power":
      if (isCount(b))
        return [
          b[0] % 2 === 0
            ? withMagnitude(positivePower(result, reciprocal(b)), a)
            : oddPower(result, 1 / b[0]),
        ];
      return b[0] === b[1] && (a[0] >= 0 || isFraction(b)) ? [positivePower(result, reciprocal(b))] : [];
    case "abs":
      return [withMagnitude(result, a)];
    case "min":
      return ranges.map(() => [result[0], Infinity]);
    case "max":
      return ranges.map(() => [-Infinity, result[1]]);
    default:
      return [];
  }
}

/** Each term lies within the total less the others, whose sums are built up from both ends. */
function termRanges(total: Interval, terms: readonly Interval[]): Interval[] {
  const runningSums = (items: readonly Interval[]): Interval[] => {
    const sums: Interval[] = [[0, 0]];
    items.forEach(([lower, upper], at) => sums.push([sums[at][0] + lower, sums[at][1] + upper]));
    return sums;
  };
  const before = runningSums(terms);
  const after = runningSums(terms.toReversed()).reverse();
  return terms.map((_, at) => [
    total[0] - before[at][1] - after[at + 1][1],
    total[1] - before[at][0] - after[at + 1][0],
  ]);
}
