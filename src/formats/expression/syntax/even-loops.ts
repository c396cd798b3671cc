import { children, freeNames, targetNames } from "./free-names.js";
import type { Comprehension, Expression } from "./tree.js";

const COUNTING_FUNCTIONS = /^(range|arange|linspace|zeros|ones|full|eye|identity|tile|repeat|diff|delete)$/;

/**
 * Whether every pass of the outermost loop does much the same work: the loop's names decide no size and no
 * branch. Filters that leave out only a diagonal, as `i != j` does, are even too.
 */
export function hasEvenPasses(
  comprehension: Comprehension,
  isUserFunction: (name: string) => boolean,
): boolean {
  const changing = new Set<string>();
  const isFixed = (part?: Expression): boolean =>
    !part || freeNames(part).every(({ name }) => !changing.has(name));

  function isEven(part: Expression): boolean {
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
            const wasFixed = isFixed(iterable);
            for (const name of targetNames(target)) changing.add(name);
            return wasFixed && filters.every((filter) => isFixed(filter) || excludesDiagonal(filter));
          }) && isEven(part.element)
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
    return children(part).every(isEven);
  }

  function excludesDiagonal(filter: Expression): boolean {
    if (filter.kind !== "comparison" || filter.links.length > 1) return false;
    const [{ operator, operand }] = filter.links;
    return (
      operator === "!=" && [filter.first, operand].every((side) => side.kind === "name" && !isFixed(side))
    );
  }

  return isEven(comprehension);
}
