// Our numbers are all floats that never raise. Python's are not, so printed code carries the types that it may have.
import { pythonNumber, pythonString } from "../literals.js";
import { ATOM, atom, type Expression, NEGATION, within } from "../precedence.js";
import { Content, type Facts, Form, has, insist, is, LARGEST_INTEGER, mayBe, SEQUENCES } from "./facts.js";

// A set of types is the bitwise union of these. Text has none.
export const BOOL = 1;
export const INT = 2;
/** Possibly Python's own, which raises on 1 / 0 and makes (-1) ** 0.5 complex. */
export const PYTHON_FLOAT = 4;
export const FLOAT = 8;
/** Within an array of Python objects, as a table with a column of text is. NumPy's functions refuse those. */
export const OBJECT = 16;
export const ANY_TYPE = BOOL | INT | PYTHON_FLOAT | FLOAT;

export interface Typed extends Expression {
  /** The types of the numbers in the value. */
  types: number;
  /** For a list of tuples, the types at each place in them. */
  columns?: readonly number[];
  /** The types once the list has become an array, where they are fewer. */
  promoted?: number;
  /** The same items as a bare iterator, which can be read only once. */
  iterator?: string;
}

export interface Code extends Typed {
  facts: Facts;
}

export function fitsInteger(value: number): boolean {
  return Number.isInteger(value) && Math.abs(value) <= LARGEST_INTEGER && !Object.is(value, -0);
}

export function literal(value: number | boolean | string): Typed {
  if (typeof value === "string") return { ...atom(pythonString(value)), types: 0 };
  if (typeof value === "boolean") return { ...atom(value ? "True" : "False"), types: BOOL };
  const [text, types] = fitsInteger(value) ? [String(value), INT] : [pythonNumber(value), PYTHON_FLOAT];
  return { text, precedence: text.startsWith("-") ? NEGATION : ATOM, types };
}

export function call(name: string, inputs: readonly (Expression | string)[], types: number): Typed {
  const texts = inputs.map((input) => (typeof input === "string" ? input : input.text));
  return { ...atom(`${name}(${texts.join(", ")})`), types };
}

export function typesIn(codes: readonly Typed[]): number {
  return codes.reduce((types, code) => types | code.types, 0);
}

export function mayBeWhole({ types }: Typed): boolean {
  return (types & (BOOL | INT)) !== 0;
}

/** The types after NumPy has handled the numbers. */
export function inNumpy(types: number): number {
  return types & PYTHON_FLOAT ? (types & ~PYTHON_FLOAT) | FLOAT : types;
}

/** The types of the array that NumPy makes of a value. An empty list makes floats. */
export function arrayTypes({ types, promoted, facts }: Code): number {
  return promoted ?? inNumpy(types) | (facts.shortest === 0 ? FLOAT : 0);
}

/** A list becomes an array; a scalar and an array stay as they are. */
export function asArray(code: Code): Code {
  const { facts } = code;
  if (is(facts, Form.scalar | Form.array)) return code;
  insist(is(facts, SEQUENCES | Form.array), "an array made of something else than a list");
  const hasText = has(facts, Content.text);
  // NumPy's own strings would turn numbers into text, and drop a final NUL.
  const made = call("np.array", hasText ? [code, "dtype=object"] : [code], arrayTypes(code));
  insist(!hasText || !has(facts, Content.number | Content.truth), "an array of text and numbers");
  return { ...made, facts: { ...facts, forms: Form.array, inner: 0 } };
}

function convert(code: Code, scalarFunction: string, dtype: string, types: number): Code {
  const { facts } = code;
  insist(!has(facts, Content.text), "text as a number");
  if (is(facts, Form.scalar)) return { ...call(scalarFunction, [code], types), facts };
  if (is(facts, Form.array)) return { ...atom(`${within(code, ATOM)}.astype(${dtype})`), types, facts };
  const made = `np.array(${code.text}, dtype=${dtype})`;
  if (mayBe(facts, Form.scalar)) return { ...atom(`${made}[()]`), types, facts };
  return { ...atom(made), types, facts: { ...facts, forms: Form.array, inner: 0 } };
}

/** Numbers that were picked from among text become NumPy's again. */
export function withFacts(typed: Typed, facts: Facts): Code {
  const code = { ...typed, facts };
  if (!(typed.types & OBJECT) || has(facts, Content.text)) return code;
  if (mayBe(facts, Form.array)) return asNumpyFloat(code);
  return is(facts, Form.scalar) ? { ...code, types: typed.types & ~OBJECT } : code;
}

export function asNumpyFloat(code: Code): Code {
  return code.types === FLOAT ? code : convert(code, "np.float64", "float", FLOAT);
}

export function asFloat(code: Code): Code {
  if (!mayBeWhole(code)) return code;
  return /^-?\d+$/.test(code.text)
    ? { ...code, text: `${code.text}.0`, types: PYTHON_FLOAT }
    : asNumpyFloat(code);
}

/** NumPy adds truths by "or", refuses to subtract them, and takes their roots in half precision. */
export function asNumber(code: Code): Code {
  insist(!has(code.facts, Content.text), "text as a number");
  return code.types & BOOL ? asNumpyFloat(code) : code;
}

export function asInteger(code: Code): Code {
  const isInteger = code.types === INT && (is(code.facts, Form.scalar) || code.facts.shortest > 0);
  return isInteger ? code : convert(code, "int", "int", INT);
}

export function asTruth(code: Code): Code {
  return code.types === BOOL && code.facts.shortest > 0 ? code : convert(code, "bool", "bool", BOOL);
}

/** Integers, or a mask if they are all truths. */
export function asPositions(code: Code): Code {
  const { facts } = code;
  insist(!has(facts, Content.undefined), "an index that may be undefined");
  if (is(facts, Form.scalar) || !has(facts, Content.truth)) return asInteger(code);
  insist(!has(facts, Content.number) && !mayBe(facts, Form.scalar), "truths and numbers as one index");
  return asTruth(code);
}
