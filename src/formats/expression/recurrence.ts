import { InputError } from "../../text/input-error.js";
import { STEPS_PER_LIST } from "./budget.js";
import type { Evaluator } from "./evaluator.js";
import type { ScopedExpression } from "./lambdas.js";
import { inField } from "./locate.js";
import { runLoops } from "./loops.js";
import type { ListPlace } from "./observer.js";
import type { Scope } from "./scope.js";
import type { Definition, Expression } from "./syntax/tree.js";
import { toArray } from "./values/arrays.js";
import { resolveIndex } from "./values/pick-item.js";
import { type Index, Slice } from "./values/subscript.js";
import { isConstant, isScalar, Sequence, type Value } from "./values/value.js";

/** Putting an element off costs far more than reading one. */
const STEPS_PER_DEFERRAL = 100;
const STEPS_PER_ELEMENT = 40;

/** One element of a list, which is worked out when it is first needed. */
interface Element extends ScopedExpression {
  place: ListPlace;
  label: string;
  isStarted?: boolean;
  value?: Value;
}

type Part = Element | Part[];

/** Unwinds an element that needs another first, so that a long chain never deepens the stack. */
class Deferral {
  constructor(readonly needed: readonly Element[]) {}
}

/** Whether the expression shows its elements: a list, a comprehension, a join of those, or `np.array` of one. */
export function isListed(expression: Expression): boolean {
  return joinedLists(arrayArgument(expression) ?? expression) !== undefined;
}

/** Gives values to lists whose elements use one another, such as `level[t]` and `level[t - 1]`. */
export function defineRecurrence(
  evaluator: Evaluator,
  definitions: readonly Definition[],
  globals: Scope,
): void {
  const elements: Element[] = [];
  let reader: Element | undefined;

  function layOut(expression: Expression, scope: Scope, place: ListPlace, label: string): Part {
    evaluator.algebra.budget.spend(STEPS_PER_ELEMENT);
    const lists = joinedLists(expression);
    if (!lists) return elements[elements.push({ expression, scope, place, label }) - 1];
    const parts: Part[] = [];
    const append = (item: Expression, inner: Scope): number => {
      const own = place.position < 0 ? { ...place, position: parts.length, formula: item } : place;
      return parts.push(layOut(item, inner, own, `${label}[${parts.length}]`));
    };
    for (const list of lists) {
      if (list.kind === "sequence") for (const item of list.items) append(item, scope);
      else if (list.kind === "comprehension")
        runLoops(evaluator, list, scope, (inner) => append(list.element, inner.snapshot()));
    }
    return parts;
  }

  function valueOf(part: Part, isArray: boolean): Value {
    const { budget } = evaluator.algebra;
    const needed = ([part] as unknown[]).flat(Infinity) as Element[];
    budget.spend(needed.length + STEPS_PER_LIST);
    if (needed.some(({ value }) => value === undefined))
      throw new Deferral(needed.filter(({ value }) => value === undefined));
    if (reader)
      evaluator.observer?.noteReads(
        reader.place,
        needed.map(({ place }) => place),
      );
    const gather = (each: Part): Value =>
      Array.isArray(each) ? new Sequence("list", each.map(gather)) : (each.value as Value);
    const value = gather(part);
    if (value instanceof Sequence) budget.checkNesting(value.depth);
    return isArray && !isScalar(value) ? toArray(budget, value) : value;
  }

  const layouts = new Map<Definition, Part>();
  const isArray = ({ expression }: Definition): boolean => arrayArgument(expression) !== undefined;
  for (const definition of definitions) {
    globals.setUnfinished(definition.name, {
      read(indices) {
        const layout = layouts.get(definition);
        if (!layout) throw new InputError(`the length of a recurrence must not depend on ${definition.name}`);
        const { part, used } = follow(layout, indices, definition.name);
        return { value: valueOf(part, isArray(definition)), used };
      },
    });
  }
  const parts = definitions.map((definition) => {
    const { expression, field, name } = definition;
    const whole = { definition, position: -1, formula: arrayArgument(expression) ?? expression };
    return inField(field, () => layOut(whole.formula, globals, whole, name));
  });
  definitions.forEach((definition, at) => layouts.set(definition, parts[at]));
  workOut(evaluator, elements, (element) => (reader = element));
  reader = undefined;
  for (const [definition, part] of layouts)
    globals.set(
      definition.name,
      inField(definition.field, () => valueOf(part, isArray(definition))),
    );
  // The rows of a nested list were laid out and never evaluated as such, so an observer has not seen them yet.
  for (const { expression } of definitions)
    evaluator.observer?.noteUnseen(() => evaluator.evaluate(expression, globals));
}

function workOut(
  evaluator: Evaluator,
  elements: readonly Element[],
  onStart: (element: Element) => void,
): void {
  const waiting = elements.toReversed();
  for (let element = waiting.at(-1); element; element = waiting.at(-1)) {
    if (element.value !== undefined) {
      waiting.pop();
      continue;
    }
    const { expression, scope, label } = element;
    const { definition } = element.place;
    element.isStarted = true;
    onStart(element);
    try {
      element.value = inField(definition.field, () => evaluator.evaluate(expression, scope));
    } catch (error) {
      if (!(error instanceof Deferral)) throw error;
      evaluator.algebra.budget.spend(STEPS_PER_DEFERRAL);
      const circular = error.needed.find(({ isStarted }) => isStarted);
      if (circular) {
        throw new InputError(
          `${label} needs ${circular === element ? "itself" : `${circular.label}, which needs it in turn`}; give the recurrence a start, as in [a if t == 0 else ... for t in ...]`,
          { field: definition.field },
        );
      }
      for (const needed of error.needed.toReversed()) waiting.push(needed);
    }
  }
}

function follow(layout: Part, indices: readonly Index[], label: string): { part: Part; used: number } {
  let [part, used] = [layout, 0];
  for (const index of indices) {
    if (!Array.isArray(part) || index instanceof Slice || !isConstant(index)) break;
    part = part[resolveIndex(index, { label, length: part.length })];
    used++;
  }
  const [slice] = indices;
  if (!(slice instanceof Slice) || !Array.isArray(layout)) return { part, used };
  const { first, step, length } = slice.within(layout.length);
  return { part: Array.from({ length }, (_, at) => layout[first + at * step]), used: 1 };
}

export function arrayArgument(expression: Expression): Expression | undefined {
  const isArray =
    expression.kind === "call" &&
    /^(as)?array$/.test(expression.callee.name) &&
    expression.inputs.length === 1;
  return isArray ? expression.inputs[0].value : undefined;
}

export function joinedLists(expression: Expression): Expression[] | undefined {
  const isJoin =
    expression.kind === "arithmetic" && expression.links.every(({ operator }) => operator === "+");
  const lists = isJoin ? [expression.first, ...expression.links.map(({ operand }) => operand)] : [expression];
  const isList = (list: Expression): boolean =>
    (list.kind === "sequence" || list.kind === "comprehension") && list.type === "list";
  return lists.every(isList) ? lists : undefined;
}
