import { InputError } from "../../../text/input-error.js";
import { suggestName } from "../../../text/nearest-name.js";
import { quote } from "../../../text/shorten.js";
import type { Argument, Expression } from "../syntax/tree.js";
import type { Algebra } from "../values/algebra.js";
import type { Value } from "../values/value.js";

export interface Builtin {
  parameters: readonly string[];
  required: number;
  /** How many arguments can be given by position. */
  positional: number;
  /** For arguments whose absence does not mean what None does. */
  defaults?: Partial<Record<string, Value>>;
  /** Any other argument that was left out is None. */
  apply(algebra: Algebra, values: readonly Value[]): Value;
}

export type Builtins = Record<string, Builtin>;

/**
 * A function, from a signature such as `a, axis?, *, keepdims?`. A `?` marks what is optional, parameters
 * after `*` are given by keyword only, and a final `...` takes any number of further arguments.
 */
export function define(signature: string, apply: Builtin["apply"]): Builtin {
  const parts = signature.split(", ");
  const named = parts.filter((part) => part !== "*" && part !== "...");
  return {
    parameters: named.map((part) => part.replace("?", "")),
    required: named.filter((part) => !part.endsWith("?")).length,
    positional: parts.includes("...") ? Infinity : parts.includes("*") ? parts.indexOf("*") : parts.length,
    apply,
  };
}

/** A call's arguments in the order of the parameters, less the first `given`, which a method's object fills. */
export function bindInputs(
  name: string,
  builtin: Omit<Builtin, "apply">,
  inputs: readonly Argument[],
  given: number,
): { parameter?: string; value?: Expression }[] {
  const parameters = builtin.parameters.slice(given);
  const bound: ReturnType<typeof bindInputs> = parameters.map((parameter) => ({ parameter }));
  const most = builtin.positional - given;
  inputs.forEach(({ keyword, value, column }, position) => {
    const refuse = (reason: string): InputError => new InputError(reason, { column });
    const slot = keyword === undefined ? position : parameters.indexOf(keyword);
    if (keyword !== undefined && slot < 0)
      throw refuse(
        `${name} has no argument ${quote(keyword)}${suggestName(keyword, parameters, "; to compare, write ==")}`,
      );
    if (keyword === undefined && inputs[position - 1]?.keyword !== undefined)
      throw refuse("an argument without a keyword cannot follow one that has a keyword");
    if (keyword === undefined && position >= most)
      throw refuse(
        `${name} takes at most ${most} argument${most === 1 ? "" : "s"}, but was given ${inputs.length}`,
      );
    if (bound[slot]?.value) throw refuse(`${name} was given ${parameters[slot]} twice`);
    bound[slot] = { parameter: parameters[slot], value };
  });
  const missing = bound.find(({ value }, slot) => slot < builtin.required - given && !value);
  if (missing)
    throw new InputError(`${name}(${parameters.join(", ")}) is missing its argument ${missing.parameter}`);
  return bound;
}
