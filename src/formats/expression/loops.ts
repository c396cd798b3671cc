import { InputError } from "../../text/input-error.js";
import type { Evaluator } from "./evaluator.js";
import { atColumn } from "./locate.js";
import { Scope } from "./scope.js";
import { isRegularLoop } from "./syntax/regular-loops.js";
import type { Comprehension, Expression, Loop, Target } from "./syntax/tree.js";
import { iterate } from "./values/arrays.js";
import { describeValue, distinctNodes, isConstant, isScalar, NdArray, type Value } from "./values/value.js";

/** Calls `visit` for each pass through a comprehension's loops that its filters let by. */
export function runLoops(
  evaluator: Evaluator,
  comprehension: Comprehension,
  outer: Scope,
  visit: (scope: Scope) => void,
): void {
  const { loops } = comprehension;
  const scope = new Scope(outer);
  const { budget, graph } = evaluator.algebra;
  const itemsOf = ({ iterable }: Loop): readonly Value[] =>
    atColumn(iterable, () => iterate(budget, evaluator.evaluate(iterable, scope)));
  const outermost = itemsOf(loops[0]);
  const checkPace = budget.pace(outermost.length, graph.nodes, () =>
    isForeseeable(comprehension, outermost, outer),
  );
  const running = [outermost.values()];
  while (running.length > 0) {
    const loop = loops[running.length - 1];
    const next = running[running.length - 1].next();
    if (next.done) {
      running.pop();
      continue;
    }
    if (running.length === 1) checkPace();
    bind(evaluator, loop, loop.target, next.value, scope);
    if (!loop.filters.every((filter) => passes(evaluator, filter, scope))) continue;
    if (running.length === loops.length) visit(scope);
    else running.push(itemsOf(loops[running.length]).values());
  }
}

function isForeseeable(comprehension: Comprehension, outermost: readonly Value[], scope: Scope): boolean {
  const stride = (at: number): number => Number(outermost[at]) - Number(outermost[at - 1]);
  const isCounting =
    outermost.every(isConstant) &&
    outermost.every((_, at) => at === 0 || (stride(at) !== 0 && stride(at) === stride(1)));
  const known = new Map<string, boolean>();
  return (
    (isCounting || distinctNodes(outermost).size === outermost.length) &&
    isRegularLoop(comprehension, {
      isCounting,
      isUserFunction: (name) => scope.findFunction(name) !== undefined,
      holdsUnknowns(name) {
        const value = scope.find(name);
        if (!known.has(name))
          known.set(name, value instanceof NdArray && distinctNodes(value.items).size === value.items.length);
        return known.get(name) === true;
      },
    })
  );
}

function bind(evaluator: Evaluator, loop: Loop, target: Target, value: Value, scope: Scope): void {
  if (typeof target === "string") return scope.set(target, value);
  const items = value === null || isScalar(value) ? undefined : iterate(evaluator.algebra.budget, value);
  if (items?.length !== target.length)
    throw new InputError(`cannot unpack ${describeValue(value)} into ${target.length} names`, {
      column: loop.column,
    });
  target.forEach((part, position) => bind(evaluator, loop, part, items[position], scope));
}

function passes(evaluator: Evaluator, filter: Expression, scope: Scope): boolean {
  const condition = evaluator.condition(filter, scope);
  if (isConstant(condition)) return Number(condition) !== 0;
  throw new InputError(
    "a filter must not depend on the variables; write (a if condition else 0) for ... instead",
    { column: filter.column },
  );
}
