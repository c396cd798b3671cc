import { InputError } from "../../../text/input-error.js";
import { suggestName } from "../../../text/nearest-name.js";
import { quote } from "../../../text/shorten.js";
import type { Name } from "../syntax/tree.js";
import type { Algebra } from "../values/algebra.js";
import { subscript } from "../values/subscript.js";
import { Dictionary, LabelledArray, Sequence, type Value } from "../values/value.js";
import { ASSEMBLY } from "./assembly.js";
import { DICTIONARY_METHODS, unique } from "./collections.js";
import { CONSTRUCTION } from "./construction.js";
import { cast, ELEMENTWISE } from "./elementwise.js";
import { LINEAR_ALGEBRA } from "./linear-algebra.js";
import { ORDERING } from "./ordering.js";
import { MATH, productOfItems, PYTHON, sumOfItems } from "./python.js";
import { REDUCTIONS } from "./reductions.js";
import { reshape, SHAPES } from "./shapes.js";
import { type Builtin, type Builtins, define } from "./signature.js";

export const ARRAY_FUNCTIONS: Builtins = {
  ...ELEMENTWISE,
  ...REDUCTIONS,
  ...CONSTRUCTION,
  ...SHAPES,
  ...ASSEMBLY,
  ...ORDERING,
  ...LINEAR_ALGEBRA,
  unique,
};

const toMap = (builtins: Builtins): Map<string, Builtin> => new Map(Object.entries(builtins));

const only = (names: string): Builtins =>
  Object.fromEntries(names.split(" ").map((name) => [name, ARRAY_FUNCTIONS[name]]));

const NAMESPACES = {
  bare: toMap({ ...ARRAY_FUNCTIONS, ...MATH, ...PYTHON }),
  math: toMap({ ...ELEMENTWISE, ...MATH, prod: productOfItems }),
  numpy: toMap({
    ...ARRAY_FUNCTIONS,
    // NumPy hands a generator to Python's sum.
    sum: {
      ...REDUCTIONS.sum,
      apply: (algebra, values) => {
        const [a, axis] = values;
        const isGenerator = a instanceof Sequence && a.type === "generator" && axis === null;
        return (isGenerator ? sumOfItems : REDUCTIONS.sum).apply(algebra, values);
      },
    },
  }),
};
// It rounds the quotient to the nearest whole number, unlike NumPy's function of that name.
NAMESPACES.math.delete("remainder");

const METHODS = toMap({
  ...only("sum prod mean min max ptp var std all any cumsum cumprod dot round ravel transpose trace"),
  ...only("argmin argmax argsort repeat"),
  ...DICTIONARY_METHODS,
  flatten: SHAPES.ravel,
  clip: define("a, min?, max?", ELEMENTWISE.clip.apply),
  astype: define("a, dtype", (algebra, [a, dtype]) => cast(algebra, a, dtype)),
  reshape: define("a, shape, ...", (algebra, [a, ...shape]) =>
    reshape(algebra, a, shape.length === 1 ? shape[0] : new Sequence("tuple", shape)),
  ),
});

const ATTRIBUTES = toMap({ T: SHAPES.transpose, ...only("shape size ndim") });

const SPELT_OTHERWISE = new Map([["ln", "log"]]);

export function isFunction(name: string): boolean {
  return NAMESPACES.bare.has(name);
}

/** A bare name is Python's function where there is one, unless the call has keywords that only NumPy's takes. */
export function findFunction({ name, module }: Name, hasNumpyKeywords: boolean): Builtin {
  const namespace = NAMESPACES[module ?? (hasNumpyKeywords && NAMESPACES.numpy.has(name) ? "numpy" : "bare")];
  const builtin = namespace.get(name);
  if (builtin) return builtin;
  if (name === "accumulate" || name === "reduce")
    throw new InputError(
      `${name} is not supported; write a recurrence as a list that uses its own earlier elements`,
    );
  if (isFunction(name)) throw new InputError(`${module}.${name} is not supported, though plain ${name} is`);
  throw new InputError(
    `unknown function ${quote(name)}${suggestName(SPELT_OTHERWISE.get(name) ?? name, namespace.keys())}`,
  );
}

export function findMethod(name: string): Builtin {
  const method = METHODS.get(name);
  if (method) return method;
  if (ARRAY_FUNCTIONS[name] && isFunction(name))
    throw new InputError(`${name} is not a method here; write np.${name}(...)`);
  throw new InputError(`unknown method ${quote(name)}${suggestName(name, METHODS.keys())}`);
}

export function readAttribute(algebra: Algebra, value: Value, name: string, label: string): Value {
  const attribute = ATTRIBUTES.get(name);
  // As in pandas, `table.cost` is `table["cost"]`.
  const isEntry =
    value instanceof Dictionary
      ? value.entries.has(name) || !METHODS.has(name)
      : value instanceof LabelledArray && !attribute;
  if (isEntry) return subscript(algebra, value, [name], label);
  if (attribute) return attribute.apply(algebra, [value]);
  if (METHODS.has(name)) throw new InputError(`${name} is a method; write .${name}()`);
  throw new InputError(`unknown attribute ${quote(name)}${suggestName(name, ATTRIBUTES.keys())}`);
}
