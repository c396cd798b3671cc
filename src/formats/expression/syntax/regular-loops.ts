import { children, freeNames, targetNames } from "./free-names.js";
import type { Comprehension, Expression, Loop, Postfix } from "./tree.js";

const COUNTING_FUNCTIONS = /^(range|arange|linspace|zeros|ones|full|eye|identity|tile|repeat|diff|delete)$/;

export interface LoopSetting {
  /** The outermost loop runs through evenly spaced numbers, rather than through distinct unknowns. */
  isCounting: boolean;
  isUserFunction(name: string): boolean;
  /** Whether the name is an array whose items all differ and depend on the variables. */
  holdsUnknowns(name: string): boolean;
}

/**
 * Whether the first passes of the outermost loop foretell the rest. The loops' names decide no size and no branch,
 * but for those of a triangle, as in `range(i + 1, n)` and `if i < j`. A counter only picks unknowns, since data or
 * `i % 10` may repeat in later passes, which then add nothing to the graph.
 */
export function isRegularLoop(comprehension: Comprehension, setting: LoopSetting): boolean {
  /** The loops' names, with what each runs through. */
  const changing = new Map<string, string>();
  const counters = new Set(setting.isCounting ? targetNames(comprehension.loops[0].target) : []);
  const isFixed = (part?: Expression): boolean =>
    !part || freeNames(part).every(({ name }) => !changing.has(name));

  function isRegular(part: Expression): boolean {
    switch (part.kind) {
      case "name":
        return !counters.has(part.name);
      case "lambda":
      case "conditional":
      case "logical":
      case "sequence":
        return isFixed(part);
      case "comprehension":
        return part.loops.every(enterLoop) && isRegular(part.element);
      case "call":
        if (setting.isUserFunction(part.callee.name) || COUNTING_FUNCTIONS.test(part.callee.name))
          return isFixed(part);
        break;
      case "postfix": {
        const indices = part.suffixes.flatMap((suffix) =>
          suffix.kind === "subscript" ? suffix.indices : [],
        );
        if (!indices.every((index) => index.kind !== "slice" || index.parts.every(isFixed))) return false;
        if (picksUnknowns(part)) return true;
      }
    }
    return children(part).every(isRegular);
  }

  /** Notes the names that a loop binds, and says whether its passes can be foreseen. */
  function enterLoop({ iterable, target, filters }: Loop): boolean {
    const moves = !isFixed(iterable);
    if (moves && !isShiftedRange(iterable)) return false;
    const spelling = JSON.stringify(iterable, (key, value: unknown) =>
      key === "column" ? undefined : value,
    );
    for (const name of targetNames(target)) {
      changing.set(name, spelling);
      if (moves) counters.add(name);
    }
    return filters.every((filter) => isFixed(filter) || comparesCounters(filter));
  }

  function picksUnknowns(part: Postfix): boolean {
    const { target, suffixes } = part;
    return (
      target.kind === "name" &&
      suffixes.every(({ kind }) => kind === "subscript") &&
      children(part).every(isShift) &&
      isFixed(target) &&
      setting.holdsUnknowns(target.name)
    );
  }

  /** Over unlike ranges, `i == j` or `i < j` may pass the early items only. */
  function comparesCounters(filter: Expression): boolean {
    if (filter.kind !== "comparison" || filter.links.length > 1) return false;
    const [left, right] = children(filter).map((side) => side.kind === "name" && changing.get(side.name));
    return Boolean(left) && left === right;
  }

  function isShift(part: Expression): boolean {
    return (
      isFixed(part) ||
      part.kind === "name" ||
      (part.kind === "arithmetic" &&
        part.links.every(({ operator }) => "+-".includes(operator)) &&
        children(part).every(isShift))
    );
  }

  function isShiftedRange(iterable: Expression): boolean {
    return iterable.kind === "call" && iterable.callee.name === "range" && children(iterable).every(isShift);
  }

  return isRegular(comprehension);
}
