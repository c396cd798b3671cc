import { children, freeNames, targetNames } from "./free-names.js";
import type { Comprehension, Expression } from "./tree.js";

const COUNTING_FUNCTIONS = /^(range|arange|linspace|zeros|ones|full|eye|identity|tile|repeat|diff|delete)$/;

/**
 * Whether the first passes of the outermost loop foretell the rest: the loop's names decide no size and no branch,
 * but for those of a triangle, as in `range(i + 1, n)` and `if i < j`.
 */
export function isRegularLoop(
  comprehension: Comprehension,
  isUserFunction: (name: string) => boolean,
): boolean {
  const changing = new Set<string>();
  const isFixed = (part?: Expression): boolean =>
    !part || freeNames(part).every(({ name }) => !changing.has(name));

  function isRegular(part: Expression): boolean {
    switch (part.kind) {
      case "name":
        return true;
      case "lambda":
      case "conditional":
      case "logical":
      case "sequence":
        return isFixed(part);
      case "comprehension":
        return (
          part.loops.every(({ iterable, target, filters }) => {
            const isForeseeable = isFixed(iterable) || isShiftedRange(iterable);
            for (const name of targetNames(target)) changing.add(name);
            return isForeseeable && filters.every((filter) => isFixed(filter) || comparesCounters(filter));
          }) && isRegular(part.element)
        );
      case "call":
        if (isUserFunction(part.callee.name) || COUNTING_FUNCTIONS.test(part.callee.name))
          return isFixed(part);
        break;
      case "postfix": {
        const indices = part.suffixes.flatMap((suffix) =>
          suffix.kind === "subscript" ? suffix.indices : [],
        );
        if (!indices.every((index) => index.kind !== "slice" || index.parts.every(isFixed))) return false;
      }
    }
    return children(part).every(isRegular);
  }

  function comparesCounters(filter: Expression): boolean {
    if (filter.kind !== "comparison" || filter.links.length > 1) return false;
    return [filter.first, filter.links[0].operand].every((side) => side.kind === "name" && !isFixed(side));
  }

  function isShiftedRange(iterable: Expression): boolean {
    const isShift = (part: Expression): boolean =>
      isFixed(part) ||
      part.kind === "name" ||
      (part.kind === "arithmetic" &&
        part.links.every(({ operator }) => "+-".includes(operator)) &&
        children(part).every(isShift));
    return iterable.kind === "call" && iterable.callee.name === "range" && children(iterable).every(isShift);
  }

  return isRegular(comprehension);
}
