import { type Formulation, objectivesOf } from "../../problem/formulation.js";
import { printDocument } from "./document/print-document.js";
import { LONGEST_PROBLEM } from "./document/recording.js";
import { countOperands } from "./expressions.js";
import { printPythonFunction } from "./print-python.js";

/**
 * Python that expects NumPy as `np` and defines `evaluate(x)`, or undefined if it would be too long. The formulation
 * is what `readForPrinting` or `readNl` gave, before presolve. `x` is one point, in which a variable with `values` is an
 * index into them. The result is the objective in its own direction, or an array of several, and an array of the
 * constraints' bodies.
 */
export function printProblem(formulation: Formulation): string | undefined {
  return printDocument(formulation, LONGEST_PROBLEM)?.source ?? printExpanded(formulation);
}

function printExpanded(formulation: Formulation): string | undefined {
  const roots = [...objectivesOf(formulation), ...formulation.constraints].map(({ body }) => body);
  if (countOperands(formulation.graph, roots) > LONGEST_PROBLEM) return undefined;
  const source = printPythonFunction(formulation);
  return source.length <= LONGEST_PROBLEM ? source : undefined;
}
