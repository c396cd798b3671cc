import type { Formulation } from "../formulation.js";
import type { NodeId } from "../graph/graph.js";
import { linearWeights, variableAt } from "./linear-form.js";

/** The degree of whatever is not a polynomial of degree two or less. */
const OTHER = 3;

export interface Degrees {
  degrees: Uint8Array;
  /** 1 where a node is made of linear parts by sums, abs, min and max alone. */
  isPiecewiseLinear: Uint8Array;
}

/** Each node's degree as it is written, in one pass. A pick from a catalogue of numbers has degree one. */
export function findDegrees(formulation: Formulation): Degrees {
  const { graph } = formulation;
  const degrees = new Uint8Array(graph.nodes.length);
  const isPiecewiseLinear = new Uint8Array(graph.nodes.length);

  function degreeOf(id: NodeId, isSum: boolean): number {
    const { operation, operands, numbers } = graph.nodes[id];
    if (isSum) return operands.reduce((most, operand) => Math.max(most, degrees[operand]), 0);
    if (operation === "constant") return Number.isFinite(numbers[0]) ? 0 : OTHER;
    if (operation === "multiply") return Math.min(OTHER, degrees[operands[0]] + degrees[operands[1]]);
    return operation === "variable" || isCatalogue(formulation, id) ? 1 : OTHER;
  }

  graph.nodes.forEach(({ operation, operands }, id) => {
    const isSum = linearWeights(graph, id) !== undefined;
    degrees[id] = degreeOf(id, isSum);
    const joinsPieces = isSum || operation === "abs" || operation === "min" || operation === "max";
    isPiecewiseLinear[id] = Number(
      degrees[id] <= 1 || (joinsPieces && operands.every((operand) => isPiecewiseLinear[operand])),
    );
  });
  return { degrees, isPiecewiseLinear };
}

/** Whether a node picks from a table that has a number for every value of a discrete variable. */
function isCatalogue({ graph, variables }: Formulation, id: NodeId): boolean {
  const { operation, operands, numbers } = graph.nodes[id];
  const index = operation === "lookup" ? variableAt(graph, operands[0]) : undefined;
  if (index === undefined) return false;
  const { type, lower, upper } = variables[index];
  return type !== "real" && lower >= 0 && upper < numbers.length && numbers.every(Number.isFinite);
}
