// NumPy's functions. Each of ours must be named here, or its calls are printed from the graph.
import type { ArithmeticOperator } from "../../../formats/expression/syntax/tree.js";
import { Sequence } from "../../../formats/expression/values/value.js";
import { NUMPY_NAMES } from "../expressions.js";
import { ATOM, atom, within } from "../precedence.js";
import {
  arrayTypes,
  asArray,
  asFloat,
  asInteger,
  asNumber,
  asPositions,
  asTruth,
  BOOL,
  call,
  type Code,
  FLOAT,
  INT,
  inNumpy,
  mayBeWhole,
  type Typed,
} from "./code.js";
import { Content, type Facts, Form, has, holdsOnly, insist, is, isSmall, mayBe, SEQUENCES } from "./facts.js";
import { dropsUndefined, printArithmetic, printChoice } from "./operators.js";
import { printSet, sumOfItems } from "./python-functions.js";

export interface NumpyCall {
  name: string;
  /** Those that were given, in the order of the parameters. */
  inputs: { parameter: string; isRequired: boolean; code: Code }[];
  result: Facts;
}

type Printer = (numpyCall: NumpyCall) => Typed;

const INTEGER_PARAMETERS = new Set([
  "axis",
  "n",
  "k",
  "N",
  "num",
  "shift",
  "decimals",
  "reps",
  "repeats",
  "shape",
  "newshape",
]);
const OPTIONS: Partial<Record<string, (code: Code) => Typed>> = {
  keepdims: asTruth,
  endpoint: asTruth,
  obj: asPositions,
  index: asPositions,
  ddof: asNumber,
  ord: asNumber,
  q: asNumber,
};
/** NumPy takes these by position even where they can be left out. */
const POSITIONAL = new Set(["stop", "step", "index"]);
const SPELLINGS: Partial<Record<string, string>> = {
  ...NUMPY_NAMES,
  min: "min",
  max: "max",
  round: "round",
  around: "round",
  fix: "trunc",
  flatten: "ravel",
  norm: "linalg.norm",
  det: "linalg.det",
};

const isOption = (parameter: string): boolean => INTEGER_PARAMETERS.has(parameter) || parameter in OPTIONS;

function dataOf({ inputs }: NumpyCall): Code[] {
  return inputs.filter(({ parameter }) => !isOption(parameter)).map(({ code }) => code);
}

function optionOf({ inputs }: NumpyCall, name: string): Code | undefined {
  return inputs.find(({ parameter }) => parameter === name)?.code;
}

/** The call as NumPy spells it, with `prepare` applied to its data. Its types are the data's unless given. */
function write(
  numpyCall: NumpyCall,
  prepare: (code: Code) => Code,
  types?: number,
  ...extra: string[]
): Typed {
  const { name, inputs } = numpyCall;
  let own = 0;
  const texts = inputs.map(({ parameter, isRequired, code }) => {
    let printed: Typed;
    if (is(code.facts, Form.none)) printed = code;
    else if (isOption(parameter)) printed = (OPTIONS[parameter] ?? asInteger)(code);
    else {
      insist(
        is(code.facts, Form.scalar | Form.array | SEQUENCES) && !has(code.facts, Content.text),
        `${name} of text or a set`,
      );
      const data = (printed = prepare(code));
      own |= arrayTypes(data);
    }
    return isRequired || POSITIONAL.has(parameter) ? printed.text : `${parameter}=${printed.text}`;
  });
  return call(`np.${SPELLINGS[name] ?? name}`, [...texts, ...extra], types ?? own);
}

const unchanged = (code: Code): Code => code;
const toFloats: Printer = (numpyCall) => write(numpyCall, asNumber, FLOAT);
const ofFloats: Printer = (numpyCall) => write(numpyCall, asFloat, FLOAT);
const toTruths: Printer = (numpyCall) => write(numpyCall, unchanged, BOOL);

/** Integers stay so where they cannot overflow. */
const keepingIntegers: Printer = (numpyCall) => {
  const hasFloat = dataOf(numpyCall).some((code) => arrayTypes(code) === FLOAT);
  if (hasFloat) return toFloats(numpyCall);
  return isSmall(numpyCall.result) ? write(numpyCall, asNumber) : ofFloats(numpyCall);
};

/** Where we give a number, NumPy may give an array with no axes, which cannot be a key or a member of a set. */
const toArray =
  (print: Printer): Printer =>
  (numpyCall) => {
    insist(is(numpyCall.result, Form.array), "an array with no axes");
    return print(numpyCall);
  };

/** For what only moves or repeats items. */
const moving = toArray((numpyCall) => {
  const isFloat = dataOf(numpyCall).some((code) => arrayTypes(code) === FLOAT);
  return write(numpyCall, unchanged, isFloat ? FLOAT : undefined);
});

/** NumPy refuses some of these on a single number, and warns of others where there is none. */
const onItems =
  (print: Printer): Printer =>
  (numpyCall) => {
    const [{ facts }] = dataOf(numpyCall);
    const lost = optionOf(numpyCall, "ddof")?.facts.highest ?? 0;
    insist(!mayBe(facts, Form.scalar) && facts.shortest > lost, `${numpyCall.name} of too few values`);
    return print(numpyCall);
  };

/** NumPy sorts NaN last, where we pass it on. */
const onDefined =
  (print: Printer): Printer =>
  (numpyCall) => {
    insist(
      !dataOf(numpyCall).some(({ facts }) => has(facts, Content.undefined)),
      `${numpyCall.name} of undefined values`,
    );
    return print(numpyCall);
  };

const operator =
  (sign: ArithmeticOperator): Printer =>
  (numpyCall) => {
    const [a, b] = dataOf(numpyCall).map(asArray);
    return printArithmetic(sign, a, b, numpyCall.result);
  };

const summing: Printer = (numpyCall) => {
  const [values] = dataOf(numpyCall);
  if (mayBeWhole(values) && !isSmall(numpyCall.result)) return ofFloats(numpyCall);
  const types = arrayTypes(values);
  return write(numpyCall, unchanged, types & BOOL ? (types & ~BOOL) | INT : types);
};

function solving(numpyCall: NumpyCall): Typed {
  return call("solve_or_nan", dataOf(numpyCall).map(asNumber), FLOAT);
}

const PRINTERS: Record<string, Printer> = {
  [`sqrt cbrt exp exp2 expm1 log log2 log10 log1p sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh arcsin arccos
    arctan arcsinh arccosh arctanh atan2 arctan2 hypot fabs rint degrees radians deg2rad rad2deg float_power`]:
    toFloats,
  "floor ceil trunc fix round around reciprocal fmod det": ofFloats,
  "abs absolute sign negative square minimum maximum prod cumprod diff outer trace zeros_like ones_like":
    keepingIntegers,
  "logical_and logical_or logical_xor logical_not isin": toTruths,
  "min max amin amax ptp": onItems(keepingIntegers),
  "var std": onItems(toFloats),
  "median quantile percentile": onItems(onDefined(toFloats)),
  "argmin argmax": onItems(onDefined((numpyCall) => write(numpyCall, unchanged, INT))),
  [`reshape ravel flatten transpose concatenate hstack vstack column_stack stack append roll flip diag tile repeat delete
    triu tril full`]: moving,
  "zeros ones eye identity linspace": toArray(toFloats),
  "array asarray": (numpyCall) => asArray(dataOf(numpyCall)[0]),
  "shape ndim count_nonzero": (numpyCall) => write(numpyCall, unchanged, INT),
  "solve inv": solving,
  "power pow": operator("**"),
  "mod remainder": operator("%"),
  add: operator("+"),
  subtract: operator("-"),
  multiply: operator("*"),
  divide: operator("/"),
  floor_divide: operator("//"),
  matmul: operator("@"),
  cumsum: summing,
  arange: keepingIntegers,
  mean: onItems((numpyCall) => write(numpyCall, unchanged, FLOAT)),
  sort: onItems(onDefined(moving)),
  argsort: onItems(onDefined((numpyCall) => write(numpyCall, unchanged, INT, 'kind="stable"'))),
  ix_: (numpyCall) => write(numpyCall, unchanged, INT),
  "all any"(numpyCall) {
    const [{ facts, iterator }] = dataOf(numpyCall);
    const isPythons = iterator && numpyCall.inputs.length === 1 && holdsOnly(facts, Form.scalar);
    return isPythons ? call(numpyCall.name, [iterator], BOOL) : toTruths(numpyCall);
  },
  sum(numpyCall) {
    const [values] = dataOf(numpyCall);
    if (!mayBe(values.facts, Form.generator) || optionOf(numpyCall, "axis")) return summing(numpyCall);
    insist(
      is(values.facts, Form.generator) && numpyCall.inputs.length === 1,
      "np.sum of both lists and generators",
    );
    return sumOfItems([values], numpyCall.result);
  },
  norm(numpyCall) {
    // "fro" is what leaving it out means, and NumPy refuses it for vectors.
    const inputs = numpyCall.inputs.filter(({ code }) => code.facts.only !== "fro");
    return onItems(toFloats)({ ...numpyCall, inputs });
  },
  average: onItems((numpyCall) => {
    const [values, weights] = dataOf(numpyCall);
    if (!weights) return toFloats(numpyCall);
    // NumPy raises where the weights add up to 0.
    const { lowest, highest, contents } = weights.facts;
    const isSafe = lowest > 0 || highest < 0 || !has(numpyCall.result, Content.undefined);
    insist(
      isSafe && !(contents & Content.undefined) && !dropsUndefined(weights, values),
      "weights that may cancel",
    );
    return ofFloats(numpyCall);
  }),
  interp(numpyCall) {
    const [, knots, heights] = dataOf(numpyCall);
    const isPlain =
      !has(knots.facts, Content.varying | Content.undefined) && !has(heights.facts, Content.undefined);
    insist(isPlain && knots.facts.shortest > 1, "interpolation between knots that may fall");
    return toFloats(numpyCall);
  },
  clip(numpyCall) {
    const [values] = dataOf(numpyCall);
    const ends = [
      ["a_min", "min"],
      ["a_max", "max"],
    ].map((names) => optionOf(numpyCall, names[0]) ?? optionOf(numpyCall, names[1]));
    const given = ends.map((end) => (end && !is(end.facts, Form.none) ? asNumber(end) : undefined));
    if (!given.some(Boolean)) return values;
    const types =
      arrayTypes(values) === FLOAT
        ? FLOAT
        : given.reduce((all, end) => all | inNumpy(end?.types ?? 0), arrayTypes(asNumber(values)));
    // NumPy 1 takes an end that is NaN for no end.
    if (!given.some((end) => end && has(end.facts, Content.varying | Content.undefined)))
      return call("np.clip", [asNumber(values), ...given.map((end) => end ?? "None")], types);
    return given.reduce<Typed>(
      (clipped, end, at) =>
        end ? call(at === 0 ? "np.maximum" : "np.minimum", [clipped, end], types) : clipped,
      asNumber(values),
    );
  },
  where(numpyCall) {
    const [condition, a, b] = dataOf(numpyCall);
    if (is(numpyCall.result, Form.scalar)) return printChoice(condition, a, b);
    const types = [a, b].some((code) => arrayTypes(code) === FLOAT) ? FLOAT : arrayTypes(a) | arrayTypes(b);
    return { ...moving(numpyCall), types };
  },
  dot(numpyCall) {
    const operands = dataOf(numpyCall).map(({ facts }) => facts);
    if (operands.some((facts) => is(facts, Form.scalar))) return operator("*")(numpyCall);
    insist(!operands.some((facts) => mayBe(facts, Form.scalar)), "dot of both numbers and vectors");
    return operator("@")(numpyCall);
  },
  inner(numpyCall) {
    const [a, b] = dataOf(numpyCall).map(asArray);
    return printArithmetic(
      "@",
      a,
      b.facts.axes === 1 ? b : { ...b, ...atom(`${within(b, ATOM)}.T`) },
      numpyCall.result,
    );
  },
  block(numpyCall) {
    const [{ facts }] = dataOf(numpyCall);
    const rows = facts.only instanceof Sequence && facts.only.depth <= 2 ? facts.only.items : [];
    const isEven =
      rows.length > 0 && rows.every((row) => row instanceof Sequence === rows[0] instanceof Sequence);
    insist(
      isEven && is(facts, Form.list) && holdsOnly(facts, Form.list | Form.array | Form.scalar),
      "uneven blocks",
    );
    return moving(numpyCall);
  },
  size(numpyCall) {
    const [values] = dataOf(numpyCall);
    return call(is(values.facts, Form.set) ? "len" : "np.size", [values], INT);
  },
  unique(numpyCall) {
    const [values] = dataOf(numpyCall);
    if (!mayBe(numpyCall.result, Form.set)) return moving(numpyCall);
    insist(is(numpyCall.result, Form.set), "unique of both constants and variables");
    const items = asArray(values);
    const flat = items.facts.axes === 1 ? items : { ...items, ...call("np.ravel", [items], items.types) };
    return printSet([{ ...flat, facts: { ...flat.facts, forms: Form.array } }], numpyCall.result);
  },
};

const BY_NAME = new Map(
  Object.entries(PRINTERS).flatMap(([names, print]) =>
    names.split(/\s+/).map((name) => [name, print] as const),
  ),
);

export function printNumpyCall(numpyCall: NumpyCall): Typed {
  const name = numpyCall.name.replace("linalg.", "");
  const print = BY_NAME.get(name);
  insist(print, name);
  return print({ ...numpyCall, name });
}
