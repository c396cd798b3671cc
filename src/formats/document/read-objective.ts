import type { Evaluator } from "../expression/evaluator.js";
import { applyToPoint } from "../expression/lambdas.js";
import { inField } from "../expression/locate.js";
import { parseExpression } from "../expression/syntax/parse-expression.js";
import type { Expression } from "../expression/syntax/tree.js";
import { describeValue, isScalar, Sequence, toScalar } from "../expression/values/value.js";
import type { NodeId } from "../../problem/graph/graph.js";
import { InputError, type InputLocation } from "../../text/input-error.js";
import type { DeclaredNames } from "./declare-names.js";
import { isRecord, normalizeWord, readExpressionText } from "./fields.js";
import { splitLines } from "./split-lines.js";

export function severalObjectives(location: InputLocation, found: string): InputError {
  return new InputError(
    `${found}, but Feasibly takes one objective. Either minimise a weighted sum, as in "minimize: 0.7 * f1 + 0.3 * f2" ` +
      `(subtract one that you maximise), or keep one and bound the other, as in "minimize: f1" with the constraint "f2 <= 10"`,
    location,
  );
}

/** Refuses the keys under which other tools list several objectives, before they can be taken for misspellings. */
export function refuseObjectiveLists(document: unknown): void {
  if (!isRecord(document)) return;
  for (const [field, value] of Object.entries(document)) {
    const word = normalizeWord(field);
    const isList = /^objectives?$/.test(word) && Array.isArray(value) && value.length > 1;
    const isNamed = word === "objectives" && isRecord(value) && Object.keys(value).length > 1;
    if (isList || isNamed || /^(objective|m(in|ax)imi[sz]e)2$/.test(word))
      throw severalObjectives({ field }, "there are several objectives");
  }
}

export function readObjective(
  value: unknown,
  field: string,
  evaluator: Evaluator,
  { globals, unknowns }: DeclaredNames,
): { expression: Expression; node: NodeId } {
  const { algebra } = evaluator;
  const entries = listEntries(value);
  if (entries.length > 1) throw severalObjectives({ field }, "there are several objectives");
  return inField(field, () => {
    const written = parseExpression(readExpressionText(entries[0], field), algebra.budget);
    const { expression, scope } = applyToPoint(evaluator, written, globals, unknowns);
    const result = evaluator.evaluate(expression, scope);
    // DEAP's functions return a tuple, even of one value.
    const objective = result instanceof Sequence && result.items.length === 1 ? result.items[0] : result;
    if (objective !== null && !isScalar(objective) && objective.items.length > 1)
      throw severalObjectives(
        {},
        `this is ${describeValue(objective)} and may need reducing, as with sum(...). It reads as several objectives`,
      );
    return { expression: written, node: algebra.node(toScalar(objective, "the objective")) };
  });
}

function listEntries(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  if (isRecord(value)) return "expression" in value ? [value] : Object.values(value);
  if (typeof value !== "string") return [value];
  const lines = splitLines(value);
  return lines.length > 1 ? lines : splitAtCommas(value);
}

/** `f1, f2` is two objectives, unlike the `1,5` of a decimal comma or the arguments of a lambda. */
export function splitAtCommas(text: string): string[] {
  let depth = 0;
  for (const { 0: mark, index } of text.matchAll(
    /#.*|\blambda [^:\n]{0,200}:|[()[\]{}]|,(?=\s*[^\s\d]|\s+\d)/g,
  )) {
    depth += Number("([{".includes(mark)) - Number(")]}".includes(mark));
    if (mark === "," && depth === 0) return [text.slice(0, index), text.slice(index + 1)];
  }
  return [text];
}
