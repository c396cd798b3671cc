import type { Evaluator } from "../expression/evaluator.js";
import { inField } from "../expression/locate.js";
import { Scope } from "../expression/scope.js";
import { parseExpression } from "../expression/syntax/parse-expression.js";
import { isName, normalizeName } from "../expression/syntax/tokenize.js";
import { buildArray } from "../expression/values/arrays.js";
import { InputError } from "../../text/input-error.js";
import { quote } from "../../text/shorten.js";
import { readEntries, readExpressionText, subfield } from "./fields.js";
import { type Definition, orderDefinitions } from "./order-definitions.js";
import { readParameter } from "./read-parameter.js";
import type { VariableGroup } from "./read-variables.js";

export interface DeclaredNames {
  globals: Scope;
  definitions: ReadonlyMap<string, Definition>;
}

/** Gives a value to every variable, parameter and definition. */
export function declareNames(
  evaluator: Evaluator,
  groups: readonly VariableGroup[],
  document: { parameters?: unknown; definitions?: unknown },
): DeclaredNames {
  const { algebra } = evaluator;
  const globals = new Scope();
  const fields = new Map<string, string>();

  groups.forEach(({ name, size, first }, position) => {
    const field = `variables[${position}].name`;
    const shape = size === undefined ? [] : [size];
    const value = inField(field, () =>
      buildArray(algebra.budget, shape, (at) => algebra.variable(first + at)),
    );
    globals.set(claimName(fields, name, field), value);
  });

  for (const [key, value] of readEntries(document.parameters, "parameters", "names with their numbers")) {
    const field = subfield("parameters", key);
    globals.set(claimName(fields, key, field), readParameter(value, field, algebra.budget));
  }

  const definitions = new Map<string, Definition>();
  for (const [key, value] of readEntries(
    document.definitions,
    "definitions",
    "names with their expressions",
  )) {
    const field = subfield("definitions", key);
    const name = claimName(fields, key, field);
    const expression = inField(field, () =>
      parseExpression(readExpressionText(value, field), algebra.budget),
    );
    definitions.set(name, { name, field, expression });
    globals.announce(name);
  }
  for (const { name, field, expression } of orderDefinitions(definitions))
    globals.set(
      name,
      inField(field, () => evaluator.evaluate(expression, globals)),
    );

  return { globals, definitions };
}

function claimName(fields: Map<string, string>, written: string, field: string): string {
  if (!isName(written.trim())) {
    const rule =
      "a name is letters, digits and _, does not start with a digit, and is not a word such as if or in";
    throw new InputError(`${quote(written)} cannot be used in expressions: ${rule}`, { field });
  }
  const name = normalizeName(written.trim());
  const earlier = fields.get(name);
  if (earlier) throw new InputError(`${quote(name)} is already declared, at ${earlier}`, { field });
  fields.set(name, field);
  return name;
}
