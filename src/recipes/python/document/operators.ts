import type {
  ArithmeticOperator,
  ComparisonOperator,
  UnaryOperator,
} from "../../../formats/expression/syntax/tree.js";
import { toKey } from "../../../formats/expression/values/look-up.js";
import {
  ATOM,
  BITWISE,
  COMPARISON,
  CONDITIONAL,
  DISJUNCTION,
  INVERSION,
  NEGATION,
  POWER,
  PRODUCT,
  SUM,
  within,
} from "../precedence.js";
import {
  asArray,
  asFloat,
  asInteger,
  asNumber,
  asNumpyFloat,
  BOOL,
  call,
  type Code,
  FLOAT,
  INT,
  inNumpy,
  mayBeWhole,
  PYTHON_FLOAT,
  type Typed,
} from "./code.js";
import {
  Content,
  type Facts,
  Form,
  has,
  holdsOnly,
  insist,
  is,
  isSmall,
  mayBe,
  mayBeZero,
  mergeFacts,
  SEQUENCES,
} from "./facts.js";

const LISTS = Form.list | Form.tuple;
const NUMERIC = Form.scalar | Form.array;

export function printArithmetic(operator: ArithmeticOperator, left: Code, right: Code, result: Facts): Typed {
  if (mayBe(result, LISTS)) return printListOperator(operator, left, right, result);
  if (operator === "&" || operator === "|") return printBitwise(operator, left, right);
  let [a, b] = [asArray(left), asArray(right)];
  insist(!has(a.facts, Content.text) && !has(b.facts, Content.text), "text as a number");
  const sign = operator === "·" ? "*" : operator;
  const liftsTruths = "+-*".includes(sign) && (a.types & b.types & BOOL) === 0;
  if (!liftsTruths) [a, b] = [asNumber(a), asNumber(b)];
  const keepsIntegers = sign !== "/" && mayBeWhole(a) && mayBeWhole(b);
  if (keepsIntegers && (!isSmall(result) || (sign === "**" && b.facts.lowest < 0))) a = asFloat(a);
  if (a.types !== FLOAT && b.types !== FLOAT && mayRaise(sign, a, b, result)) a = asNumpyFloat(a);
  if (sign === "@" && (dropsUndefined(a, b) || dropsUndefined(b, a))) return printWeightedSum(a, b);
  const types = resultTypes(sign, a, b);
  return { ...infix(a, sign, b), types: is(result, Form.array) ? inNumpy(types) : types };
}

function infix(left: Typed, sign: string, right: Typed): Omit<Typed, "types"> {
  if (sign === "**")
    return { text: `${within(left, ATOM)} ** ${within(right, NEGATION)}`, precedence: POWER };
  const precedence = sign === "+" || sign === "-" ? SUM : PRODUCT;
  return { text: `${within(left, precedence)} ${sign} ${within(right, precedence + 1)}`, precedence };
}

/** Whether Python's own numbers could raise or turn complex. */
function mayRaise(sign: string, a: Code, b: Code, result: Facts): boolean {
  if (!["/", "//", "%", "**"].includes(sign) || is(a.facts, Form.array) || is(b.facts, Form.array))
    return false;
  if (!has(result, Content.varying | Content.undefined)) return false;
  if (sign === "**")
    return !(isSmall(result) && b.types === INT && !has(b.facts, Content.varying) && b.facts.lowest >= 0);
  return has(b.facts, Content.varying) || mayBeZero(b.facts);
}

function resultTypes(sign: string, a: Typed, b: Typed): number {
  if (a.types === FLOAT || b.types === FLOAT) return FLOAT;
  // The types of a function's arguments are unknown until a call of it has been printed.
  if (a.types === 0 || b.types === 0) return 0;
  if (sign === "/" || !mayBeWhole(a) || !mayBeWhole(b)) return PYTHON_FLOAT;
  return ((a.types | b.types) & ~BOOL) | INT;
}

/** Our products leave out terms whose weight is a constant 0, where NumPy's would make 0 * NaN. */
export function dropsUndefined(weights: Code, values: Code): boolean {
  return (
    has(weights.facts, Content.constant) && mayBeZero(weights.facts) && has(values.facts, Content.undefined)
  );
}

function printWeightedSum(a: Code, b: Code): Typed {
  const [weights, values] = dropsUndefined(a, b) ? [a, b] : [b, a];
  insist(
    !has(weights.facts, Content.varying) && values.facts.axes === 1,
    "a product of undefined values with zeros",
  );
  return call(
    "weighted_sum",
    [weights === a || b.facts.axes === 1 ? weights : `${within(b, ATOM)}.T`, values],
    FLOAT,
  );
}

function printListOperator(operator: string, left: Code, right: Code, result: Facts): Typed {
  insist(is(result, LISTS), "an operator on both lists and numbers");
  if (operator === "+") return { ...infix(left, "+", right), types: left.types | right.types };
  const [list, count] = is(left.facts, LISTS) ? [left, right] : [right, left];
  insist(is(count.facts, Form.scalar), "a list on either side of *");
  return { ...infix(list, "*", asInteger(count)), types: list.types };
}

/** The facts of a sum that our evaluator never works out by itself. */
export function factsOfSum(a: Facts, b: Facts): Facts {
  const merged = mergeFacts(a, b);
  const joins = is(a, LISTS) && is(b, LISTS);
  insist(joins || !mayBe(a, LISTS) || !mayBe(b, LISTS), "+ on both lists and arrays");
  const reach = Math.max(-a.lowest, a.highest) + Math.max(-b.lowest, b.highest);
  const forms = is(a, Form.scalar)
    ? b.forms
    : is(b, Form.scalar)
      ? a.forms
      : a.forms & b.forms & Form.scalar
        ? NUMERIC
        : Form.array;
  const axes = a.axes === null || b.axes === null ? null : Math.max(a.axes, b.axes);
  return { ...merged, forms: joins ? merged.forms : forms, lowest: -reach, highest: reach, axes, only: null };
}

function printBitwise(operator: "&" | "|", a: Code, b: Code): Typed {
  if (a.types !== BOOL || b.types !== BOOL || !is(a.facts, NUMERIC) || !is(b.facts, NUMERIC))
    return call(operator === "&" ? "np.logical_and" : "np.logical_or", [a, b], BOOL);
  return { text: `${within(a, SUM)} ${operator} ${within(b, SUM)}`, precedence: BITWISE, types: BOOL };
}

export function printUnary(operator: UnaryOperator, operand: Code): Typed {
  if (operator === "not" || (operator === "~" && is(operand.facts, Form.scalar)))
    return { text: `not ${within(operand, INVERSION)}`, precedence: INVERSION, types: BOOL };
  if (operator === "~") {
    if (operand.types !== BOOL || !is(operand.facts, Form.array))
      return call("np.logical_not", [operand], BOOL);
    return { text: `~${within(operand, ATOM)}`, precedence: NEGATION, types: BOOL };
  }
  const number = asNumber(operand);
  if (operator === "+") return number;
  return { text: `-${within(number, POWER)}`, precedence: NEGATION, types: number.types };
}

/** We read "304" as 304, and " a" as "a", in keys and comparisons; Python does not. */
export function insistOnPlainTexts({ texts }: Facts): void {
  insist(
    [...texts].every((text) => toKey(text) === text),
    "text that stands for a number",
  );
}

/** A comparison, or a chain of them: there is one side more than there are operators. */
export function printComparison(sides: readonly Code[], operators: readonly ComparisonOperator[]): Typed {
  for (const { facts } of sides) insistOnPlainTexts(facts);
  if (sides.every(({ facts }) => is(facts, Form.scalar))) return chain(sides, operators);
  if (operators.length > 1) {
    const pairs = operators.map(
      (operator, at) => `(${printComparison(sides.slice(at, at + 2), [operator]).text})`,
    );
    return { text: pairs.join(" & "), precedence: BITWISE, types: BOOL };
  }
  const [a, b] = sides;
  const isMembership = operators[0] === "in" || operators[0] === "not in";
  if (!isMembership && (is(a.facts, NUMERIC) || is(b.facts, NUMERIC)))
    return chain(sides.map(asArray), operators);
  // Python's containers take a NaN for equal to itself, and ours know a generator from a list.
  const isPlain = ({ facts }: Code): boolean =>
    !has(facts, Content.undefined) && holdsOnly(facts, Form.scalar | LISTS);
  if (isMembership) {
    const hasScalars = is(b.facts, Form.dict) || holdsOnly(b.facts, Form.scalar);
    const isComparable = is(a.facts, Form.scalar)
      ? hasScalars && !(has(a.facts, Content.undefined) && has(b.facts, Content.undefined))
      : is(a.facts, Form.tuple) &&
        is(b.facts, SEQUENCES | Form.set) &&
        holdsOnly(a.facts, Form.scalar) &&
        sides.every(isPlain);
    insist(isComparable, "a search among nested values");
  } else
    insist(
      sides.every((side) => isPlain(side) && is(side.facts, LISTS | Form.set)),
      "a comparison of nested values",
    );
  return chain(sides, operators);
}

function chain(sides: readonly Typed[], operators: readonly string[]): Typed {
  const text = sides
    .map((side, at) => `${at > 0 ? ` ${operators[at - 1]} ` : ""}${within(side, BITWISE)}`)
    .join("");
  return { text, precedence: COMPARISON, types: BOOL };
}

export function printChoice(condition: Typed, ifTrue: Typed, ifFalse: Typed): Typed {
  return {
    text: `${within(ifTrue, DISJUNCTION)} if ${within(condition, DISJUNCTION)} else ${ifFalse.text}`,
    precedence: CONDITIONAL,
    types: ifTrue.types | ifFalse.types,
  };
}
