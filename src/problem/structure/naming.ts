import { quote, shorten } from "../../text/shorten.js";
import { joinWords } from "../../text/wording.js";
import type { ProblemShape } from "../problem.js";

export const MOST_NAMES = 5;

/** `the constraint "a"`, or `the constraints "a" and "b"`. */
export function nameConstraints(
  { constraints }: Pick<ProblemShape, "constraints">,
  indices: readonly number[],
): string {
  const names = indices.map((index, at) => (at < MOST_NAMES ? quoteElement(constraints[index].name) : ""));
  return `the constraint${indices.length === 1 ? "" : "s"} ${joinWords(names, MOST_NAMES)}`;
}

export function nameVariables(
  { variables }: Pick<ProblemShape, "variables">,
  indices: readonly number[],
): string {
  return joinWords(
    indices.map((index, at) => (at < MOST_NAMES ? shorten(variables[index].name) : "")),
    MOST_NAMES,
  );
}

/** Keeps the index that tells a long vector constraint's elements apart. */
export function quoteElement(name: string): string {
  const element = /…(\[\d+\])$/.exec(name);
  return element ? `${quote(name.slice(0, -element[1].length))}${element[1]}` : quote(name);
}
