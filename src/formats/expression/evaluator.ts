import { InputError, LimitError } from "../../text/input-error.js";
import { STEPS_PER_LIST } from "./budget.js";
import { applySuffixes, call } from "./calls.js";
import type { FunctionBody } from "./lambdas.js";
import { atColumn, inField } from "./locate.js";
import { runLoops } from "./loops.js";
import type { Observer } from "./observer.js";
import type { Scope } from "./scope.js";
import type { Arithmetic, Comparison, Conditional, Expression, Located, Logical } from "./syntax/tree.js";
import type { Algebra } from "./values/algebra.js";
import { broadcast, broadcastShapes, type Shape, toArray } from "./values/arrays.js";
import { compare } from "./values/compare.js";
import { applyOperator, applyUnary, choose, foreseePairs, toCondition } from "./values/operators.js";
import { isConstant, isScalar, NdArray, type Scalar, Sequence, type Value } from "./values/value.js";

/** Runs an expression as Python would, on values whose variable parts are nodes of the graph. */
export class Evaluator {
  private openCalls = 0;

  constructor(
    readonly algebra: Algebra,
    readonly observer?: Observer,
  ) {}

  evaluate(expression: Expression, scope: Scope): Value {
    this.algebra.budget.spend(1);
    if (expression.kind === "literal") return this.note(expression, expression.value);
    if (expression.kind === "name") return this.note(expression, scope.resolve(expression));
    const value = atColumn(expression, () => {
      switch (expression.kind) {
        case "unary":
          return applyUnary(this.algebra, expression.operator, this.evaluate(expression.operand, scope));
        case "arithmetic":
          return this.arithmetic(expression, scope);
        case "comparison":
          return this.comparison(expression, scope);
        case "logical":
          return this.logical(expression, scope);
        case "conditional":
          return this.conditional(expression, scope);
        case "call":
          return call(this, expression, scope);
        case "lambda":
          throw new InputError(
            "a lambda must be a whole objective, constraint or definition; within one, write a comprehension",
          );
        case "postfix":
          return applySuffixes(this, expression, scope);
        case "sequence":
          return this.sequence(
            expression.type,
            expression.items.map((item) => this.evaluate(item, scope)),
          );
        case "comprehension": {
          const items: Value[] = [];
          runLoops(this, expression, scope, (inner) => items.push(this.evaluate(expression.element, inner)));
          return this.sequence(expression.type, items);
        }
      }
    });
    return this.note(expression, value);
  }

  /** Tells the observer what a part of an expression gave, and passes the value on. */
  note(part: Located, value: Value): Value {
    this.observer?.noteValue(part, value);
    return value;
  }

  /** Evaluates the body of one of the document's own functions, which may call itself. */
  evaluateBody({ expression, scope, field }: FunctionBody, name: string): Value {
    const { nesting } = this.algebra.budget.limits;
    if (this.openCalls >= nesting)
      throw new LimitError(
        `calls of ${name} are nested more than ${nesting} deep, which is the limit; write a long recurrence as a list`,
      );
    this.openCalls++;
    try {
      return inField(field, () => this.evaluate(expression, scope));
    } finally {
      this.openCalls--;
    }
  }

  /** The truth of an expression: a boolean, unless it depends on the variables. */
  condition(expression: Expression, scope: Scope): Scalar {
    return atColumn(expression, () => this.algebra.truth(toCondition(this.evaluate(expression, scope))));
  }

  private sequence(type: Sequence["type"], items: readonly Value[]): Sequence {
    this.algebra.budget.spend(STEPS_PER_LIST);
    const sequence = new Sequence(type, items);
    this.algebra.budget.checkNesting(sequence.depth);
    return sequence;
  }

  private arithmetic(expression: Arithmetic, scope: Scope): Value {
    const { first, links } = expression;
    if (links[0].operator === "+" || links[0].operator === "-") return this.sum(expression, scope);
    return links.reduce(
      (left, link) => {
        const right = this.evaluate(link.operand, scope);
        const result = atColumn(link, () => applyOperator(this.algebra, link.operator, left, right));
        return this.note(link, result);
      },
      this.evaluate(first, scope),
    );
  }

  /** A run of + and − is one node for each element, however long it is. */
  private sum({ first, links }: Arithmetic, scope: Scope): Value {
    const { algebra } = this;
    let terms = [this.evaluate(first, scope)];
    let weights = [1];
    let shape: Shape = terms[0] instanceof NdArray ? terms[0].shape : [];
    const total = (): Value =>
      terms.length === 1
        ? terms[0]
        : broadcast(algebra.budget, terms, (scalars) => algebra.sum(scalars, weights));
    for (const link of links) {
      const term = this.evaluate(link.operand, scope);
      atColumn(link, () => {
        if (term instanceof Sequence || terms[0] instanceof Sequence) {
          [terms, weights] = [[applyOperator(algebra, link.operator, total(), term)], [1]];
          return;
        }
        // Checked here so that an error points at its own operator.
        if (!isScalar(term)) shape = broadcastShapes([shape, toArray(algebra.budget, term).shape]);
        terms.push(term);
        weights.push(link.operator === "+" ? 1 : -1);
      });
    }
    foreseePairs(algebra, terms);
    return total();
  }

  private comparison({ first, links }: Comparison, scope: Scope): Value {
    const truths: Value[] = [];
    let left = this.evaluate(first, scope);
    for (const link of links) {
      const right = this.evaluate(link.operand, scope);
      const truth = atColumn(link, () => compare(this.algebra, link.operator, left, right));
      if (links.length === 1 || truth === false) return truth;
      truths.push(truth);
      left = right;
    }
    return broadcast(this.algebra.budget, truths, (scalars) => this.algebra.all(scalars));
  }

  /** `and` and `or` give one of their operands, and stop at a constant that settles the matter. */
  private logical({ first, links }: Logical, scope: Scope): Value {
    let left = this.evaluate(first, scope);
    for (const { operator, operand } of links) {
      const holds = this.algebra.truth(toCondition(left));
      if (holds === (operator === "or")) return left;
      const right = this.evaluate(operand, scope);
      if (isConstant(holds)) left = right;
      else if (operator === "and") left = choose(this.algebra, holds, right, left);
      else left = choose(this.algebra, holds, left, right);
    }
    return left;
  }

  private conditional({ condition, ifTrue, ifFalse }: Conditional, scope: Scope): Value {
    const holds = this.condition(condition, scope);
    if (isConstant(holds)) return this.evaluate(holds ? ifTrue : ifFalse, scope);
    return choose(this.algebra, holds, this.evaluate(ifTrue, scope), this.evaluate(ifFalse, scope));
  }
}
