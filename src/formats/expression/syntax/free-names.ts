import type { Comprehension, Expression, Lambda, Name, Suffix, Target } from "./tree.js";

export interface FreeName extends Name {
  isCalled?: boolean;
}

/** The names that an expression takes from outside itself. */
export function freeNames(expression: Expression): FreeName[] {
  if (expression.kind === "name") return expression.module ? [] : [expression];
  if (expression.kind === "comprehension") return freeInComprehension(expression);
  if (expression.kind === "lambda") return freeInLambda(expression);
  const names = children(expression).flatMap(freeNames);
  if (expression.kind === "call" && !expression.callee.module)
    names.push({ ...expression.callee, isCalled: true });
  return names;
}

function freeInLambda({ parameters, body }: Lambda): FreeName[] {
  const bound = new Set(parameters.map(({ name }) => name));
  return [
    ...parameters.flatMap(({ fallback }) => (fallback ? freeNames(fallback) : [])),
    ...freeNames(body).filter(({ name }) => !bound.has(name)),
  ];
}

function freeInComprehension({ element, loops }: Comprehension): FreeName[] {
  const bound = new Set<string>();
  const unbound = (part: Expression): FreeName[] => freeNames(part).filter(({ name }) => !bound.has(name));
  const inLoops = loops.flatMap(({ target, iterable, filters }) => {
    const inIterable = unbound(iterable);
    for (const name of targetNames(target)) bound.add(name);
    return [...inIterable, ...filters.flatMap(unbound)];
  });
  return [...inLoops, ...unbound(element)];
}

export function targetNames(target: Target): string[] {
  return typeof target === "string" ? [target] : target.flatMap(targetNames);
}

export function children(expression: Exclude<Expression, Name | Comprehension | Lambda>): Expression[] {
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
