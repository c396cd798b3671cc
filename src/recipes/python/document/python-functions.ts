// Python's own functions, those of `math`, and the methods of a dict.
import { ATOM, atom, PRODUCT, within } from "../precedence.js";
import {
  ANY_TYPE,
  asArray,
  asInteger,
  asNumber,
  asNumpyFloat,
  asTruth,
  BOOL,
  call,
  type Code,
  FLOAT,
  INT,
  inNumpy,
  literal,
  mayBeWhole,
  type Typed,
  typesIn,
} from "./code.js";
import { Content, type Facts, Form, has, holdsOnly, insist, is, isSmall, SEQUENCES } from "./facts.js";
import { insistOnPlainTexts, printArithmetic } from "./operators.js";

/** Prints a call from its arguments, in the order of the parameters. One that is left out or None is undefined. */
export type FunctionPrinter = (inputs: readonly [Code, ...(Code | undefined)[]], result: Facts) => Typed;

/** The value as something to loop over. A set is none, as Python's order is not ours. */
export function iterable(code: Code): Typed {
  insist(is(code.facts, SEQUENCES | Form.array) || is(code.facts, Form.dict), "a loop over a set");
  const types = is(code.facts, Form.dict) ? ANY_TYPE : code.types;
  return {
    text: code.text,
    precedence: code.precedence,
    iterator: code.iterator,
    columns: code.columns,
    types,
  };
}

/** The sole argument of a function that reads it once. */
function consumed({ iterator, text }: Typed): string {
  return iterator ?? text;
}

/** Our generators can be indexed, counted and read again, so they are lists unless they are read at once. */
function listOf(iterator: string, types: number, columns?: number[]): Typed {
  return { ...call("list", [iterator], types), iterator, columns };
}

/** An iterator that can stand among other arguments, as a generator expression cannot. */
export function nested(code: Typed): Typed {
  return code.iterator && !code.text.startsWith("[") ? { ...code, ...atom(code.iterator) } : code;
}

export function printCast(code: Code, type: string, result: Facts): Typed {
  if (type === "bool") return asTruth(asArray(code));
  if (type.startsWith("float")) return asNumpyFloat(asArray(code));
  return isSmall(result) ? asInteger(asArray(code)) : call("np.trunc", [asNumpyFloat(code)], FLOAT);
}

export const sumOfItems: FunctionPrinter = ([items, start], result) => {
  const { facts } = items;
  insist(holdsOnly(facts, Form.scalar | Form.array) && !is(facts, Form.scalar | Form.dict), "a sum of lists");
  const mayOverflow = mayBeWhole(items) && !isSmall(result);
  const types = (items.types & ~BOOL) | (items.types & BOOL || facts.shortest === 0 ? INT : 0);
  let total = call("sum", [consumed(items)], items.promoted ?? types);
  if (is(facts, Form.array))
    total = call("np.sum", [mayOverflow ? asNumpyFloat(items) : items], mayOverflow ? FLOAT : types);
  else if (mayOverflow) total = call("sum", [nested(items), "np.float64(0)"], FLOAT);
  return start ? printArithmetic("+", start, { ...total, facts: result }, result) : total;
};

function extreme(name: "min" | "max"): FunctionPrinter {
  return (given, result) => {
    const inputs = given.filter((input) => input !== undefined);
    const [only] = inputs;
    if (inputs.length === 1 && is(only.facts, Form.scalar | Form.array))
      return call(`np.${name}`, [only], inNumpy(only.types));
    const areScalars =
      inputs.length === 1
        ? is(only.facts, SEQUENCES) && holdsOnly(only.facts, Form.scalar)
        : inputs.every(({ facts }) => is(facts, Form.scalar));
    insist(areScalars, `${name} of something else than numbers`);
    const types = typesIn(inputs);
    // Python's own would lose a NaN.
    if (![result, ...inputs.map(({ facts }) => facts)].some((facts) => has(facts, Content.undefined)))
      return call(name, inputs.length === 1 ? [consumed(only)] : inputs, types);
    const list = inputs.length === 1 ? only.text : `[${inputs.map(({ text }) => text).join(", ")}]`;
    return call(`np.${name}`, [list], inputs.some((input) => input.types === FLOAT) ? FLOAT : inNumpy(types));
  };
}

function collection(name: "list" | "tuple"): FunctionPrinter {
  return ([items]) => {
    const read = iterable(items);
    if (name === "list" && read.iterator) return read;
    return { ...call(name, [consumed(read)], read.types), columns: read.columns };
  };
}

export const printSet: FunctionPrinter = ([items], result) => {
  const isHashable = holdsOnly(result, Form.scalar | Form.tuple);
  insist(isHashable && !has(result, Content.undefined), "a set of arrays or of undefined values");
  if (is(items.facts, Form.set)) return items;
  return call("set", [consumed(iterable(items))], iterable(items).types);
};

export const MATH_PRINTERS: Record<string, FunctionPrinter> = {
  fsum: sumOfItems,
  log([x, base]) {
    const [above, below] = [x, base].map((value) => value && call("np.log", [asNumber(value)], FLOAT));
    return below
      ? { text: `${above?.text} / ${below.text}`, precedence: PRODUCT, types: FLOAT }
      : (above as Typed);
  },
  hypot([first, ...rest]) {
    if (rest.length === 0) return call("np.abs", [asNumpyFloat(first)], FLOAT);
    return rest.reduce<Typed>(
      (length, side) => call("np.hypot", [length, asNumber(side as Code)], FLOAT),
      asNumber(first),
    );
  },
  dist: ([p, q]) =>
    call("np.linalg.norm", [call("np.subtract", [asNumber(p), asNumber(q as Code)], 0)], FLOAT),
};

export const productOfItems: FunctionPrinter = ([items]) => {
  insist(
    is(items.facts, SEQUENCES | Form.array) && (items.facts.axes === 1 || items.facts.shape),
    "a product of items of different shapes",
  );
  return call("np.prod", [asNumpyFloat(items), ...(items.facts.axes === 1 ? [] : ["axis=0"])], FLOAT);
};

export const PYTHON_PRINTERS: Record<string, FunctionPrinter> = {
  sum: sumOfItems,
  min: extreme("min"),
  max: extreme("max"),
  int: ([x], result) => printCast(x, "int", result),
  bool: ([x], result) => printCast(x, "bool", result),
  float: ([x], result) =>
    has(x.facts, Content.text) && typeof result.only === "number"
      ? literal(result.only)
      : printCast(x, "float", result),
  list: collection("list"),
  tuple: collection("tuple"),
  set: printSet,
  len: ([items]) => call("len", [items], INT),
  range: (ends) =>
    call(
      "range",
      ends.flatMap((end) => (end ? asInteger(end) : [])),
      INT,
    ),
  reversed: ([items]) => listOf(`reversed(${iterable(items).text})`, iterable(items).types),
  zip(inputs) {
    const columns = inputs.map((input) => nested(iterable(input as Code)));
    return listOf(
      call("zip", columns, 0).text,
      typesIn(columns),
      columns.map(({ types }) => types),
    );
  },
  enumerate([items, start]) {
    const read = nested(iterable(items));
    return listOf(call("enumerate", start ? [read, asInteger(start)] : [read], 0).text, INT | read.types, [
      INT,
      read.types,
    ]);
  },
  sorted([items, reverse]) {
    const { facts } = items;
    insist(
      !has(facts, Content.undefined) && !is(facts, Form.dict) && facts.axes === 1,
      "sorting undefined values",
    );
    return call(
      "sorted",
      reverse ? [nested(items), `reverse=${asTruth(reverse).text}`] : [consumed(items)],
      items.types,
    );
  },
  dict([pairs]) {
    if (is(pairs.facts, Form.dict)) return pairs;
    insistOnPlainTexts(pairs.facts);
    return call("dict", [consumed(iterable(pairs))], pairs.columns?.[1] ?? pairs.types);
  },
};

export const DICTIONARY_PRINTERS: Record<string, FunctionPrinter> = {
  keys: ([table]) => listOf(`${within(table, ATOM)}.keys()`, ANY_TYPE),
  values: ([table]) => listOf(`${within(table, ATOM)}.values()`, table.types),
  items: ([table]) => listOf(`${within(table, ATOM)}.items()`, ANY_TYPE, [ANY_TYPE, table.types]),
};
