import type { Budget } from "../expression/budget.js";
import type { Evaluator } from "../expression/evaluator.js";
import { inField } from "../expression/locate.js";
import { defineRecurrence } from "../expression/recurrence.js";
import { Scope } from "../expression/scope.js";
import { parseExpression } from "../expression/syntax/parse-expression.js";
import { isName, normalizeName } from "../expression/syntax/tokenize.js";
import type { Definition } from "../expression/syntax/tree.js";
import type { Value } from "../expression/values/value.js";
import { InputError } from "../../text/input-error.js";
import { quote } from "../../text/shorten.js";
import { checkUse, TableWithTotals } from "./csv-totals.js";
import { readEntries, readExpressionText, subfield } from "./fields.js";
import type { DefinitionGroup } from "./order-definitions.js";
import { isFormula, readParameter } from "./read-parameter.js";

/** A document's parameters, and its definitions, which are parsed but have no values yet. */
export interface NamedData {
  parameters: ReadonlyMap<string, { field: string; value: Value }>;
  definitions: ReadonlyMap<string, Definition>;
}

export function readNamedData(
  document: { parameters?: unknown; definitions?: unknown },
  budget: Budget,
): NamedData {
  const parameters = new Map<string, { field: string; value: Value }>();
  const definitions = new Map<string, Definition>();

  function claim(written: string, field: string): string {
    const name = toName(written, field);
    const earlier = parameters.get(name) ?? definitions.get(name);
    if (earlier) throw declaredTwice(name, earlier.field, field);
    return name;
  }

  function define(name: string, value: unknown, field: string): void {
    const expression = inField(field, () => parseExpression(readExpressionText(value, field), budget));
    definitions.set(name, { name, field, expression });
  }

  for (const [key, value] of readEntries(document.parameters, "parameters", "names with their numbers")) {
    const field = subfield("parameters", key);
    const name = claim(key, field);
    if (isFormula(value)) define(name, value, field);
    else parameters.set(name, { field, value: readParameter(value, field, budget) });
  }
  for (const [key, value] of readEntries(
    document.definitions,
    "definitions",
    "names with their expressions",
  )) {
    const field = subfield("definitions", key);
    define(claim(key, field), value, field);
  }
  for (const [name, { field, value }] of parameters)
    if (value instanceof TableWithTotals) inField(field, () => checkUse(name, value, document));
  return { parameters, definitions };
}

/** A scope with the parameters, in which the definitions are yet to be given values. */
export function scopeOf({ parameters, definitions }: NamedData): Scope {
  const scope = new Scope();
  for (const [name, { value }] of parameters) scope.set(name, value);
  for (const name of definitions.keys()) scope.announce(name);
  return scope;
}

export function evaluateGroup(
  evaluator: Evaluator,
  { members, isRecurrence }: DefinitionGroup,
  scope: Scope,
): void {
  for (const { name, field, expression } of members) {
    if (expression.kind === "lambda") scope.setFunction(name, expression, field);
    else if (!isRecurrence)
      scope.set(
        name,
        inField(field, () => evaluator.evaluate(expression, scope)),
      );
  }
  if (isRecurrence)
    defineRecurrence(
      evaluator,
      members.filter(({ expression }) => expression.kind !== "lambda"),
      scope,
    );
}

export function toName(written: string, field: string): string {
  if (isName(written.trim())) return normalizeName(written.trim());
  const rule =
    "a name is letters, digits and _, does not start with a digit, and is not a word such as if or in";
  throw new InputError(`${quote(written)} cannot be used in expressions: ${rule}`, { field });
}

export function declaredTwice(name: string, earlier: string, field: string): InputError {
  return new InputError(`${quote(name)} is already declared, at ${earlier}`, { field });
}
