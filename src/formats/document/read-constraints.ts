import type { FormulatedConstraint } from "../../problem/formulation.js";
import type { BoundedBody } from "../expression/bounded-bodies.js";
import { type ConstraintContext, ConstraintExpander } from "../expression/constraint-expander.js";
import { applyToPoint } from "../expression/lambdas.js";
import { inField } from "../expression/locate.js";
import { parseExpression } from "../expression/syntax/parse-expression.js";
import type { Expression } from "../expression/syntax/tree.js";
import { InputError } from "../../text/input-error.js";
import { quote, shorten } from "../../text/shorten.js";
import type { DeclaredNames } from "./declare-names.js";
import { isRecord, normalizeWord, readExpressionText, readName, readRecord, wrongType } from "./fields.js";
import { compares, splitLines } from "./split-lines.js";
import { checkSeparateComparisons } from "./syntax-errors.js";

const SCHEMA = {
  description: "a comparison, or {name, expression}",
  keys: ["name", "expression", "description"],
  synonyms: new Map([["expr", "expression"]]),
} as const;

/** A constraint as it was written, on one line or several, and the scalar constraints that it stands for. */
export interface WrittenConstraint {
  name?: string;
  lines: Expression[];
  constraints: FormulatedConstraint[];
}

export function readConstraints(
  value: unknown,
  context: ConstraintContext & DeclaredNames,
): WrittenConstraint[] {
  const written: WrittenConstraint[] = [];
  let taken = 0;
  const names = new Set<string>();
  for (const [position, entry] of listEntries(value).entries()) {
    const field = `constraints[${position}]`;
    const { name, text } = readEntry(entry, field);
    if (name !== undefined) {
      if (names.has(name))
        throw new InputError(`two constraints are named ${quote(name)}`, { field: `${field}.name` });
      names.add(name);
    }
    const lines = splitLines(text);
    // Lines that share a name are the elements of one vector.
    for (const part of name === undefined ? lines.map((line) => [line]) : [lines]) {
      const found = inField(field, () => expandLines(part, name ?? shorten(part[0]), context, taken));
      written.push({ name, ...found });
      taken += found.constraints.length;
    }
  }
  return written;
}

function expandLines(
  lines: readonly string[],
  name: string,
  context: ConstraintContext & DeclaredNames,
  taken: number,
): WrittenConstraint {
  const { evaluator, globals, unknowns } = context;
  const { algebra } = evaluator;
  const expander = new ConstraintExpander(context, taken);
  let bodies: readonly BoundedBody[] = [];
  const trees = lines.map((line) => {
    checkSeparateComparisons(line, () => ({}));
    const tree = parseExpression(line, algebra.budget);
    const { expression, scope } = applyToPoint(evaluator, tree, globals, unknowns);
    bodies = expander.expand(expression, scope);
    return tree;
  });
  if (bodies.length === 0)
    algebra.warn(
      "empty-constraint",
      `The constraint ${quote(name)} has no elements, so it constrains nothing.`,
    );
  const isVector = expander.isVector || lines.length > 1;
  const constraints = bodies.map(({ body, lower, upper }, at) => ({
    name: isVector ? `${name}[${at}]` : name,
    lower,
    upper,
    body: algebra.node(body),
  }));
  return { lines: trees, constraints };
}

/** The constraints may be a list, a block of lines, or comparisons under their names. */
function listEntries(value: unknown): unknown[] {
  if (typeof value === "string") return splitLines(value);
  if (isRecord(value) && !("expression" in value))
    return Object.entries(value).map(([name, expression]) => ({ name, expression }));
  if (value === undefined || Array.isArray(value)) return value ?? [];
  throw wrongType("a list of comparisons", value, "constraints");
}

function readEntry(entry: unknown, field: string): { name?: string; text: string } {
  if (!isRecord(entry)) return { text: readExpressionText(entry, field) };
  const { name, expression } = readRecord(spellOutName(entry), SCHEMA, field);
  return {
    name: name === undefined ? undefined : readName(name, `${field}.name`),
    text: readExpressionText(expression, `${field}.expression`),
  };
}

/** `capacity: x <= 1` is short for a name and an expression. */
function spellOutName(entry: Record<string, unknown>): object {
  const [[name, expression] = [], other] = Object.entries(entry);
  if (name === undefined || other || typeof expression !== "string" || !compares(expression)) return entry;
  // YAML also makes a key of whatever stands before a colon, as in `for i in range(3): x[i] <= 1`.
  const isName = !/[()[\]<>=]|^(for|if) /.test(name);
  const isKey = [...SCHEMA.keys, ...SCHEMA.synonyms.keys()].includes(normalizeWord(name));
  return isName && !isKey ? { name, expression } : entry;
}
