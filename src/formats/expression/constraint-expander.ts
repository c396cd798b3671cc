import { InputError, LimitError } from "../../text/input-error.js";
import {
  atMostZero,
  type BoundedBody,
  boundPair,
  boundRange,
  directionOf,
  mustHold,
  warnIfStrict,
  worstExcess,
} from "./bounded-bodies.js";
import type { Evaluator } from "./evaluator.js";
import { enterFunction, type FunctionBody } from "./lambdas.js";
import { atColumn, inField } from "./locate.js";
import { runLoops } from "./loops.js";
import type { Scope } from "./scope.js";
import type { Call, Comparison, ComparisonOperator, Conditional, Expression, Link } from "./syntax/tree.js";
import { broadcastReader, broadcastShapes, sizeOf, toArray } from "./values/arrays.js";
import { compare } from "./values/compare.js";
import { notElementwise } from "./values/operators.js";
import { isConstant, isScalar, isTruth, type Scalar, Sequence, type Value } from "./values/value.js";

export interface ConstraintContext {
  evaluator: Evaluator;
  /** The document's own names. */
  globals: Scope;
  definitions: ReadonlyMap<string, { field: string; expression: Expression }>;
  equalityTolerance: number;
}

/** Turns the comparisons in a constraint into bodies and bounds, which say by how much a point misses. */
export class ConstraintExpander {
  private readonly found: BoundedBody[] = [];
  /** Whether the constraint stands for a list of them, even a list of one. */
  isVector = false;

  constructor(
    private readonly context: ConstraintContext,
    /** How many constraints the document already has. */
    private readonly taken: number,
    private depth = 0,
  ) {}

  expand(expression: Expression, scope = this.context.globals): readonly BoundedBody[] {
    const { algebra, observer } = this.context.evaluator;
    observer?.noteExpansion(expression);
    atColumn(expression, () => {
      algebra.budget.spend(1);
      this.visit(expression, scope);
    });
    return this.found;
  }

  private visit(expression: Expression, scope: Scope): void {
    const { evaluator, definitions, globals } = this.context;
    switch (expression.kind) {
      case "comparison":
        return this.comparison(expression, scope);
      case "conditional":
        return this.conditional(expression, scope);
      case "sequence":
        return this.expandAll(expression.items, scope);
      case "comprehension":
        this.isVector = true;
        return runLoops(evaluator, expression, scope, (inner) => this.expand(expression.element, inner));
      case "logical":
      case "arithmetic": {
        const { operator } = expression.links[0];
        const operands = [expression.first, ...expression.links.map(({ operand }) => operand)];
        if (operator === "and" || operator === "&") return this.expandAll(operands, scope);
        if (operator !== "or") break;
        const excesses = operands.map((operand) => this.excess(operand, scope));
        return this.add(atMostZero(evaluator.algebra.fold("min", excesses)));
      }
      case "call": {
        const body = enterFunction(evaluator, expression, scope);
        if (body) return this.expandElsewhere(body);
        if (wrapsComparisons(expression)) return this.expandAll([expression.inputs[0].value], scope);
        break;
      }
      case "name": {
        const definition = definitions.get(expression.name);
        if (!definition || scope.resolve(expression) !== globals.find(expression.name)) break;
        if (!this.holdsTruths(scope.resolve(expression))) break;
        return this.expandElsewhere({ ...definition, scope: globals });
      }
    }
    this.addTruths(evaluator.evaluate(expression, scope));
  }

  /** Follows a name to its definition. Brackets need no count here, as the parser has limited them. */
  private expandElsewhere({ expression, scope, field }: FunctionBody): void {
    this.context.evaluator.algebra.budget.checkNesting(++this.depth);
    inField(field, () => this.expand(expression, scope));
    this.depth--;
  }

  private expandAll(expressions: readonly Expression[], scope: Scope): void {
    this.isVector = true;
    for (const expression of expressions) this.expand(expression, scope);
  }

  private conditional({ condition, ifTrue, ifFalse }: Conditional, scope: Scope): void {
    const { evaluator } = this.context;
    const holds = evaluator.condition(condition, scope);
    if (isConstant(holds)) this.expand(holds ? ifTrue : ifFalse, scope);
    else
      this.add(
        atMostZero(evaluator.algebra.select(holds, this.excess(ifTrue, scope), this.excess(ifFalse, scope))),
      );
  }

  private excess(expression: Expression, scope: Scope): Scalar {
    const constraints = new ConstraintExpander(this.context, 0, this.depth).expand(expression, scope);
    return worstExcess(this.context.evaluator.algebra, constraints, this.context.equalityTolerance);
  }

  private comparison({ first, links }: Comparison, scope: Scope): void {
    const { evaluator } = this.context;
    const sides = [first, ...links.map(({ operand }) => operand)].map((side) =>
      evaluator.evaluate(side, scope),
    );
    const directions = links.map(({ operator }) => directionOf(operator));
    links.forEach((link, at) => refuseOrderedLists(link, sides[at], sides[at + 1]));
    if (links.length === 2 && directions[0] * directions[1] > 0)
      return atColumn(links[0], () => this.range(links, sides));
    if (links.length > 1) this.isVector = true;
    links.forEach((link, at) => atColumn(link, () => this.pair(link.operator, sides[at], sides[at + 1])));
  }

  private range(links: readonly Link<ComparisonOperator>[], sides: readonly Value[]): void {
    const { algebra } = this.context.evaluator;
    this.addEach(sides, (scalars) => {
      links.forEach(({ operator }, at) => warnIfStrict(algebra, operator, scalars[at], scalars[at + 1]));
      const [low, middle, high] = directionOf(links[0].operator) > 0 ? scalars : scalars.toReversed();
      return boundRange(algebra, low, middle, high);
    });
  }

  private pair(operator: ComparisonOperator, left: Value, right: Value): void {
    const { algebra } = this.context.evaluator;
    const comparesWholes =
      left instanceof Sequence && right instanceof Sequence && (operator === "!=" || left.type === "set");
    if (operator === "in" || operator === "not in" || comparesWholes)
      return this.addTruths(compare(algebra, operator, left, right));
    this.addEach([left, right], ([a, b]) => {
      warnIfStrict(algebra, operator, a, b);
      return boundPair(algebra, operator, a, b);
    });
  }

  private holdsTruths(value: Value): boolean {
    const { budget } = this.context.evaluator.algebra;
    budget.spend(1);
    if (value === null || isScalar(value)) return isTruth(value);
    return value.items.every((item) => this.holdsTruths(item));
  }

  private addTruths(value: Value): void {
    if (!this.holdsTruths(value))
      throw new InputError(
        "a constraint needs a comparison: add <=, >= or ==, as in g(x) <= 0, since libraries disagree about the sign of a bare expression",
      );
    this.addEach([value], ([truth]) => mustHold(this.context.evaluator.algebra, truth));
  }

  private addEach(values: readonly Value[], bound: (scalars: Scalar[]) => BoundedBody): void {
    const arrays = values.map((value) => toArray(this.context.evaluator.algebra.budget, value));
    const shape = broadcastShapes(arrays.map((array) => array.shape));
    const readers = arrays.map((array) => broadcastReader(array, shape));
    const size = sizeOf(shape);
    this.makeRoom(size);
    if (shape.length > 0) this.isVector = true;
    for (let position = 0; position < size; position++)
      this.found.push(bound(readers.map((read) => read(position))));
  }

  private add(constraint: BoundedBody): void {
    this.makeRoom(1);
    this.found.push(constraint);
  }

  private makeRoom(count: number): void {
    const { budget } = this.context.evaluator.algebra;
    const total = this.taken + this.found.length + count;
    if (total > budget.limits.constraints)
      throw new LimitError(
        `this makes at least ${total} constraints, but the limit is ${budget.limits.constraints}`,
      );
    budget.spend(count);
  }
}

/** `all(x <= 1)` and `np.array([a <= 1, b <= 2])` are the comparisons within them. */
export function wrapsComparisons({ callee, inputs }: Call): boolean {
  return ["all", "array", "list"].includes(callee.name) && inputs.length === 1 && !inputs[0].keyword;
}

/** Python orders two lists like words in a dictionary, which no one means by a constraint. */
function refuseOrderedLists(link: Link<ComparisonOperator>, left: Value, right: Value): void {
  atColumn(link, () => {
    if (directionOf(link.operator) !== 0 && left instanceof Sequence && right instanceof Sequence)
      throw notElementwise(link.operator, left.type);
  });
}
