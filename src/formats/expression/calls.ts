import { InputError } from "../../text/input-error.js";
import type { Evaluator } from "./evaluator.js";
import { findFunction, findMethod, isFunction, readAttribute } from "./functions/index.js";
import { bindInputs, type Builtin } from "./functions/signature.js";
import { enterFunction } from "./lambdas.js";
import { atColumn } from "./locate.js";
import type { Scope } from "./scope.js";
import type { Argument, Call, Expression, Postfix, SliceSyntax, Suffix } from "./syntax/tree.js";
import { type Index, isScalarIndex, Slice, subscript } from "./values/subscript.js";
import { NdArray, type Value } from "./values/value.js";

/** A call or a subscript costs several times what an operator does. */
const STEPS_PER_CALL = 4;

/** A name that is called is always a function, so a variable named `sum` or `max` hides nothing. */
export function call(evaluator: Evaluator, expression: Call, scope: Scope): Value {
  const body = enterFunction(evaluator, expression, scope);
  if (body) return evaluator.evaluateBody(body, expression.callee.name);
  const { callee, inputs } = expression;
  const { name, module } = callee;
  if (!module && !isFunction(name) && scope.find(name) !== undefined)
    throw new InputError(
      `${name} is not a function; index it as ${name}[...], or multiply as ${name} * (...)`,
    );
  const builtin = findFunction(
    callee,
    inputs.some(({ keyword }) => keyword === "axis" || keyword === "keepdims"),
  );
  return invoke(evaluator, name, builtin, inputs, scope);
}

export function applySuffixes(evaluator: Evaluator, postfix: Postfix, scope: Scope): Value {
  const { target } = postfix;
  const start = readUnfinished(evaluator, postfix, scope);
  const suffixes = start?.suffixes ?? postfix.suffixes;
  let value = start ? start.value : evaluator.evaluate(target, scope);
  let label = target.kind === "name" ? target.name : "the value";
  let pending: Index[] = [];
  suffixes.forEach((suffix, position) =>
    atColumn(suffix, () => {
      if (suffix.kind === "attribute") value = readAttribute(evaluator.algebra, value, suffix.name, label);
      else if (suffix.kind === "method")
        value = invoke(evaluator, suffix.name, findMethod(suffix.name), suffix.inputs, scope, [value]);
      else {
        const indices = suffix.indices.map((index) => evaluateIndex(evaluator, index, scope));
        if (pending.length > 0 && !indices.every(isScalarIndex)) {
          value = subscript(evaluator.algebra, value, pending, label);
          [pending, label] = [[], `a row of ${label}`];
        }
        pending = pending.concat(indices);
        // A[i][j] is read as A[i, j], which copies no row and needs only one lookup.
        const hasMoreAxes = value instanceof NdArray && pending.length < value.shape.length;
        if (hasMoreAxes && suffixes[position + 1]?.kind === "subscript" && pending.every(isScalarIndex))
          return;
        value = subscript(evaluator.algebra, value, pending, label);
      }
      evaluator.algebra.budget.spend(STEPS_PER_CALL);
      evaluator.note(suffix, value);
      [pending, label] = [[], "the value"];
    }),
  );
  return value;
}

/** Applies the first subscripts to a list that is still being defined, and returns the suffixes that are left. */
function readUnfinished(
  evaluator: Evaluator,
  { target, suffixes }: Postfix,
  scope: Scope,
): { value: Value; suffixes: Suffix[] } | undefined {
  const list = target.kind === "name" && !target.module ? scope.findUnfinished(target.name) : undefined;
  if (!list || suffixes[0].kind !== "subscript") return undefined;
  const groups: Index[][] = [];
  for (const suffix of suffixes) {
    if (suffix.kind !== "subscript") break;
    groups.push(suffix.indices.map((index) => evaluateIndex(evaluator, index, scope)));
  }
  let { value, used } = list.read(groups.flat());
  for (const group of groups) {
    const rest = group.slice(used);
    // A slice that has been applied keeps its axis.
    if (used > 0 && group[0] instanceof Slice && rest.length > 0) rest.unshift(new Slice());
    if (rest.length > 0) value = subscript(evaluator.algebra, value, rest, "the value");
    used = Math.max(0, used - group.length);
  }
  return { value, suffixes: suffixes.slice(groups.length) };
}

function evaluateIndex(evaluator: Evaluator, index: Expression | SliceSyntax, scope: Scope): Index {
  if (index.kind !== "slice") return evaluator.evaluate(index, scope);
  const [start, stop, step] = index.parts.map((part) => part && evaluator.evaluate(part, scope));
  return new Slice(start, stop, step);
}

function invoke(
  evaluator: Evaluator,
  name: string,
  builtin: Builtin,
  inputs: readonly Argument[],
  scope: Scope,
  receiver: readonly Value[] = [],
): Value {
  evaluator.algebra.budget.spend(STEPS_PER_CALL);
  const values = bindInputs(name, builtin, inputs, receiver.length).map(({ parameter, value }) => {
    if (value === undefined) return builtin.defaults?.[parameter ?? ""] ?? null;
    // In `dtype=float` and `astype(int)` the name is a type, not a value.
    return parameter === "dtype" && value.kind === "name" ? value.name : evaluator.evaluate(value, scope);
  });
  return builtin.apply(evaluator.algebra, [...receiver, ...values]);
}
