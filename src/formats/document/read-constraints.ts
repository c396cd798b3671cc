import type { FormulatedConstraint } from "../../problem/formulation.js";
import { type ConstraintContext, ConstraintExpander } from "../expression/constraint-expander.js";
import { inField } from "../expression/locate.js";
import { parseExpression } from "../expression/syntax/parse-expression.js";
import { InputError } from "../../text/input-error.js";
import { quote, shorten } from "../../text/shorten.js";
import { isRecord, readExpressionText, readName, readRecord, wrongType } from "./fields.js";
import { checkSeparateComparisons } from "./syntax-errors.js";

const SCHEMA = {
  description: "a comparison, or {name, expression}",
  keys: ["name", "expression", "description"],
  synonyms: new Map([["expr", "expression"]]),
} as const;

export function readConstraints(value: unknown, context: ConstraintContext): FormulatedConstraint[] {
  const entries = typeof value === "string" ? [value] : (value ?? []);
  if (!Array.isArray(entries)) throw wrongType("a list of comparisons", value, "constraints");
  const { algebra } = context.evaluator;
  const constraints: FormulatedConstraint[] = [];
  const names = new Set<string>();
  for (const [position, entry] of entries.entries()) {
    const field = `constraints[${position}]`;
    const { name: given, text } = readEntry(entry, field);
    if (given !== undefined) {
      if (names.has(given))
        throw new InputError(`two constraints are named ${quote(given)}`, { field: `${field}.name` });
      names.add(given);
    }
    checkSeparateComparisons(text, () => ({ field }));
    const name = given ?? shorten(text);
    inField(field, () => {
      const expander = new ConstraintExpander(context, constraints.length);
      const bodies = expander.expand(parseExpression(text, algebra.budget));
      if (bodies.length === 0)
        algebra.warn(
          "empty-constraint",
          `The constraint ${quote(name)} has no elements, so it constrains nothing.`,
        );
      bodies.forEach(({ body, lower, upper }, at) =>
        constraints.push({
          name: expander.isVector ? `${name}[${at}]` : name,
          lower,
          upper,
          body: algebra.node(body),
        }),
      );
    });
  }
  return constraints;
}

function readEntry(entry: unknown, field: string): { name?: string; text: string } {
  if (!isRecord(entry)) return { text: readExpressionText(entry, field) };
  const { name, expression } = readRecord(entry, SCHEMA, field);
  return {
    name: name === undefined ? undefined : readName(name, `${field}.name`),
    text: readExpressionText(expression, `${field}.expression`),
  };
}
