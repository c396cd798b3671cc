// Ranges that hold every value but NaN that the evaluator can compute, infinities included.
import type { GraphNode } from "../../graph/graph.js";
import { BINARY_OPERATIONS, UNARY_OPERATIONS } from "../../graph/operations.js";
import {
  ANYTHING,
  INCREASING,
  type Interval,
  isCount,
  isFraction,
  magnitude,
  resultRange,
} from "../../presolve/intervals.js";
import {
  areDisjoint,
  holdsZero,
  isFiniteRange,
  outward,
  outwardKeepingSign,
  RELATIVE_ERROR,
  widen,
} from "./rounding.js";
import { encloseSum } from "./sums.js";

/** What is known of a node's operands. */
export interface Operands {
  ranges: readonly Interval[];
  /** Whether each is known not to be NaN. */
  defined: readonly boolean[];
  areWhole: boolean;
}

const TRUE: Interval = [1, 1];
const FALSE: Interval = [0, 0];
const EITHER: Interval = [0, 1];
/** Beyond this an angle's place in its period is too rounded to rely on. */
const LARGEST_ANGLE = 1e4;
/** The error of a power by repeated products grows with the exponent. */
const LARGEST_EXPONENT = 1e3;

const ALWAYS_DEFINED: ReadonlySet<string> = new Set(
  "multiply abs min max floor ceil trunc round sign atan cosh select".split(" "),
);

const COMPARISONS: ReadonlySet<string> = new Set(["less", "lessOrEqual", "equal", "notEqual"]);

export function encloseResult(node: GraphNode, operands: Operands): Interval {
  const { ranges, defined } = operands;
  const { operation, numbers } = node;
  const [a, b, c] = ranges;
  switch (operation) {
    case "sum":
      return encloseSum(numbers, ranges);
    case "abs":
    case "min":
    case "max":
      return resultRange(node, ranges);
    case "multiply":
      return outwardKeepingSign(resultRange(node, ranges));
    case "divide":
      // A zero may have either sign, and so may the infinity that it gives.
      return holdsZero(outward(b)) ? ANYTHING : outwardKeepingSign(resultRange(node, ranges));
    case "power":
      return isPlainPower(operands) ? outwardKeepingSign(resultRange(node, ranges)) : ANYTHING;
    case "floor":
    case "ceil":
    case "trunc":
    case "round":
    case "sign":
      return [UNARY_OPERATIONS[operation](a[0]), UNARY_OPERATIONS[operation](a[1])];
    case "atan":
      return outwardKeepingSign([Math.atan(a[0]), Math.atan(a[1])]);
    case "cosh":
      return outward([Math.cosh(magnitude(a)[0]), Math.cosh(magnitude(a)[1])]);
    case "acos":
    case "atan2":
      return outwardKeepingSign(resultRange(node, ranges));
    case "sin":
      return encloseWave(a, Math.sin, Math.PI / 2);
    case "cos":
      return encloseWave(a, Math.cos, 0);
    case "modulo":
    case "remainder":
    case "floorDivide":
      if (a[0] === a[1] && b[0] === b[1] && b[0] !== 0) {
        const value = BINARY_OPERATIONS[operation](a[0], b[0]);
        return Number.isFinite(value) ? [value, value] : ANYTHING;
      }
      return operation === "modulo" && b[0] > 0 ? [0, b[1]] : ANYTHING;
    case "less":
      return truth(defined, a[1] < b[0], a[0] >= b[1]);
    case "lessOrEqual":
      return truth(defined, a[1] <= b[0], a[0] > b[1]);
    case "equal":
      return truth(defined, a[0] === b[1] && a[1] === b[0], areDisjoint(a, b));
    case "notEqual":
      return truth(defined, areDisjoint(a, b), a[0] === b[1] && a[1] === b[0]);
    case "select":
      return ranges[branchTaken(operands)] ?? [Math.min(b[0], c[0]), Math.max(b[1], c[1])];
    case "lookup":
      return encloseEntries(numbers, a);
    default:
      return INCREASING[operation] ? outwardKeepingSign(resultRange(node, ranges)) : ANYTHING;
  }
}

/** Whether the result is sure not to be NaN. */
export function isResultDefined({ operation, numbers }: GraphNode, operands: Operands): boolean {
  const { ranges, defined, areWhole } = operands;
  if (COMPARISONS.has(operation)) return true;
  if (!defined.every(Boolean) || !ranges.every(isFiniteRange)) return false;
  const [a, b] = ranges;
  switch (operation) {
    case "sum":
      return isFiniteRange(encloseSum(numbers, ranges));
    case "divide":
    case "modulo":
    case "remainder":
      return !holdsZero(b);
    case "power":
      return a[0] >= 0 || isCount(b);
    case "lookup":
      return areWhole && a[0] >= 0 && a[1] < numbers.length && !numbers.includes(NaN);
    default: {
      const increasing = INCREASING[operation];
      if (!increasing) return ALWAYS_DEFINED.has(operation);
      const [lower, upper] = increasing[2] ?? ANYTHING;
      return a[0] >= lower && a[1] <= upper;
    }
  }
}

/** Powers that are monotonic in each operand, and that no NaN can turn into 1. */
export function isPlainPower({ ranges: [a, b], defined }: Operands): boolean {
  if (!defined[1] || magnitude(b)[1] > LARGEST_EXPONENT) return false;
  if (isCount(b)) return true;
  if (isFraction(b)) return a[0] > -Infinity;
  return defined[0] && (a[0] > 0 || (a[0] === 0 && b[0] > 0));
}

/** The operand of a select that is sure to be taken, or −1. A condition that is NaN counts as true. */
export function branchTaken({ ranges: [condition], defined }: Operands): number {
  if (!holdsZero(condition)) return 1;
  return defined[0] && condition[0] === condition[1] ? 2 : -1;
}

function truth(defined: readonly boolean[], isAlways: boolean, isNever: boolean): Interval {
  if (!defined[0] || !defined[1]) return EITHER;
  return isAlways ? TRUE : isNever ? FALSE : EITHER;
}

function encloseWave([lower, upper]: Interval, wave: (angle: number) => number, crest: number): Interval {
  const isFar = Math.max(-lower, upper) > LARGEST_ANGLE;
  const passes = (angle: number): boolean =>
    isFar || Math.ceil((lower - angle) / (2 * Math.PI) - 1e-9) <= (upper - angle) / (2 * Math.PI) + 1e-9;
  return widen(
    passes(crest + Math.PI) ? -1 : Math.min(wave(lower), wave(upper)),
    passes(crest) ? 1 : Math.max(wave(lower), wave(upper)),
    RELATIVE_ERROR,
    RELATIVE_ERROR,
  );
}

function encloseEntries(table: readonly number[], index: Interval): Interval {
  let [lower, upper] = [Infinity, -Infinity];
  for (let at = Math.max(0, Math.ceil(index[0])); at <= index[1] && at < table.length; at++) {
    if (table[at] < lower) lower = table[at];
    if (table[at] > upper) upper = table[at];
  }
  return lower < Infinity && upper > -Infinity ? [lower, upper] : ANYTHING;
}
