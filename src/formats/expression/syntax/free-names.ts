import type { Comprehension, Expression, Name, Suffix, Target } from "./tree.js";

/** The names that an expression takes from outside itself. */
export function freeNames(expression: Expression): Name[] {
  if (expression.kind === "name") return expression.module ? [] : [expression];
  if (expression.kind === "comprehension") return freeInComprehension(expression);
  return children(expression).flatMap(freeNames);
}

function freeInComprehension({ element, loops }: Comprehension): Name[] {
  const bound = new Set<string>();
  const unbound = (part: Expression): Name[] => freeNames(part).filter(({ name }) => !bound.has(name));
  const inLoops = loops.flatMap(({ target, iterable, filters }) => {
    const inIterable = unbound(iterable);
    for (const name of targetNames(target)) bound.add(name);
    return [...inIterable, ...filters.flatMap(unbound)];
  });
  return [...inLoops, ...unbound(element)];
}

function targetNames(target: Target): string[] {
  return typeof target === "string" ? [target] : target.flatMap(targetNames);
}

function children(expression: Exclude<Expression, Name | Comprehension>): Expression[] {
  switch (expression.kind) {
    case "literal":
      return [];
    case "unary":
      return [expression.operand];
    case "sequence":
      return expression.items;
    case "arithmetic":
    case "comparison":
    case "logical":
      return [expression.first, ...expression.links.map(({ operand }) => operand)];
    case "conditional":
      return [expression.condition, expression.ifTrue, expression.ifFalse];
    case "call":
      return expression.inputs.map(({ value }) => value);
    case "postfix":
      return [expression.target, ...expression.suffixes.flatMap(suffixChildren)];
  }
}

function suffixChildren(suffix: Suffix): Expression[] {
  if (suffix.kind === "attribute") return [];
  if (suffix.kind === "method") return suffix.inputs.map(({ value }) => value);
  return suffix.indices
    .flatMap((index) => (index.kind === "slice" ? index.parts : [index]))
    .filter((part) => part !== undefined);
}
