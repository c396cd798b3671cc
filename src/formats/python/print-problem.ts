import type { Formulation } from "../../problem/formulation.js";
import { printPythonFunction } from "./print-python.js";

/** More characters than this are no program that anyone would read or paste. */
export const LONGEST_PROBLEM = 100_000;

/**
 * What a program may define or import beside the problem, which the user's names therefore give way to. So they do
 * to every name of two or more characters in capitals, such as `BOUNDS` and `DE`.
 */
export const PROGRAM_NAMES: readonly string[] = [
  "algorithm",
  "best",
  "constraints",
  "decode",
  "evaluate",
  "feasibly",
  "np",
  "objective",
  "pg",
  "problem",
  "report",
  "result",
  "rng",
  "run",
  "toolbox",
];

/**
 * Python that expects NumPy as `np` and defines `evaluate(x)`, or undefined if it would be too long. The formulation
 * is what `readDocument` or `readNl` gave, before presolve. `x` is one point, in which a variable with `values` is an
 * index into them. The result is the objective, in the problem's own direction, and an array of the constraints' bodies.
 */
export function printProblem(formulation: Formulation): string | undefined {
  if (formulation.graph.nodes.length > LONGEST_PROBLEM) return undefined;
  const source = printPythonFunction(formulation);
  return source.length <= LONGEST_PROBLEM ? source : undefined;
}
