import type { Evaluator } from "../expression/evaluator.js";
import { applyToPoint } from "../expression/lambdas.js";
import { inField } from "../expression/locate.js";
import { parseExpression } from "../expression/syntax/parse-expression.js";
import type { Expression } from "../expression/syntax/tree.js";
import { describeValue, isScalar, Sequence, toScalar } from "../expression/values/value.js";
import type { FormulatedObjective } from "../../problem/formulation.js";
import type { NodeId } from "../../problem/graph/graph.js";
import { nameObjectives } from "../../problem/objectives.js";
import type { DeclaredNames } from "./declare-names.js";
import { readExpressionText } from "./fields.js";
import { type ListedObjective, unlistedObjectives } from "./list-objectives.js";
import { splitLines } from "./split-lines.js";

/** An objective without a name of its own, whose formula is only a name, goes by that. */
export function readObjectives(
  listed: readonly ListedObjective[],
  evaluator: Evaluator,
  names: DeclaredNames,
): { expressions: Expression[]; objectives: FormulatedObjective[] } {
  const formulas = listed.map((objective) => readFormula(objective, evaluator, names));
  const expressions = formulas.map(({ expression }) => expression);
  const objectiveNames = nameObjectives(
    listed.map(({ name }) => name),
    { field: listed[0].field.replace(/\W.*/s, "") },
    expressions.map((expression) => (expression.kind === "name" ? expression.name : undefined)),
  );
  const objectives = listed.map(({ maximize }, at) => ({
    name: objectiveNames[at],
    maximize,
    body: formulas[at].body,
  }));
  return { expressions, objectives };
}

function readFormula(
  { formula, field }: ListedObjective,
  evaluator: Evaluator,
  { globals, unknowns }: DeclaredNames,
): { expression: Expression; body: NodeId } {
  const { algebra } = evaluator;
  if (typeof formula === "string" && (splitLines(formula).length > 1 || splitAtCommas(formula).length > 1))
    throw unlistedObjectives({ field }, "this holds several formulas");
  return inField(field, () => {
    const written = parseExpression(readExpressionText(formula, field), algebra.budget);
    const { expression, scope } = applyToPoint(evaluator, written, globals, unknowns);
    const result = evaluator.evaluate(expression, scope);
    // DEAP's functions return a tuple, even of one value.
    const objective = result instanceof Sequence && result.items.length === 1 ? result.items[0] : result;
    if (objective !== null && !isScalar(objective) && objective.items.length > 1)
      throw unlistedObjectives(
        {},
        `this is ${describeValue(objective)} and may need reducing, as with sum(...)`,
      );
    return { expression: written, body: algebra.node(toScalar(objective, "the objective")) };
  });
}

/** `f1, f2` is two formulas, unlike the `1,5` of a decimal comma or the arguments of a lambda. */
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
