import type { Budget } from "../expression/budget.js";
import { Evaluator } from "../expression/evaluator.js";
import { inField } from "../expression/locate.js";
import type { Scope } from "../expression/scope.js";
import { freeNames } from "../expression/syntax/free-names.js";
import { parseExpression } from "../expression/syntax/parse-expression.js";
import type { Definition, Expression } from "../expression/syntax/tree.js";
import { Algebra } from "../expression/values/algebra.js";
import type { Value } from "../expression/values/value.js";
import { InputError } from "../../text/input-error.js";
import { evaluateGroup, type NamedData, scopeOf } from "./named-data.js";
import { orderDefinitions, usedDefinitions } from "./order-definitions.js";

/** Evaluates sizes and bounds, which come before the variables and so can use everything but them. */
export class Constants {
  private readonly evaluator: Evaluator;
  private readonly scope: Scope;
  private readonly unevaluated: Map<string, Definition>;

  constructor(
    readonly budget: Budget,
    data: NamedData,
    private readonly variableNames: ReadonlySet<string>,
  ) {
    this.evaluator = new Evaluator(new Algebra([], budget));
    this.scope = scopeOf(data);
    this.unevaluated = new Map(data.definitions);
  }

  evaluate(text: string, field: string): Value {
    return inField(field, () => {
      const expression = parseExpression(text, this.budget);
      this.refuseVariables(expression);
      const roots = usedDefinitions(expression, this.unevaluated).map(({ name }) => name);
      for (const group of orderDefinitions(this.unevaluated, roots)) {
        for (const member of group.members) {
          this.refuseVariables(member.expression, member.name);
          this.unevaluated.delete(member.name);
        }
        evaluateGroup(this.evaluator, group, this.scope);
      }
      return this.evaluator.evaluate(expression, this.scope);
    });
  }

  private refuseVariables(expression: Expression, definition?: string): void {
    const use = freeNames(expression).find(({ name, isCalled }) => !isCalled && this.variableNames.has(name));
    if (!use) return;
    throw new InputError(
      `sizes and bounds must not depend on the variables, but ${definition ?? "this"} uses ${use.name}; write such a bound as a constraint`,
    );
  }
}
