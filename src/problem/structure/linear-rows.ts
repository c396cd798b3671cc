import type { Work } from "../../numeric/work.js";
import type { Formulation } from "../formulation.js";
import type { GraphNode, NodeId } from "../graph/graph.js";
import type { Degrees } from "./degrees.js";
import { linearForm, lostInSum } from "./linear-form.js";

/** lower ≤ Σ weight · term ≤ upper, where each term is a variable or a pick from a catalogue. */
export interface LinearRow {
  /** The index of the constraint that it comes from. */
  constraint: number;
  terms: Map<NodeId, number>;
  lower: number;
  upper: number;
  /** What rounding took from the limit, or from the upper one of two. */
  residue: number;
}

const MOST_PIECES = 200;

/**
 * The rows that together say the same as a constraint, if there are such and the work allows. One abs, max or min
 * on the convex side gives a row for each piece: |a| ≤ b is a ≤ b and −a ≤ b.
 */
export function linearRows(
  { graph, constraints }: Formulation,
  constraint: number,
  { degrees, isPiecewiseLinear }: Degrees,
  work: Work,
): LinearRow[] | undefined {
  const { body, lower, upper } = constraints[constraint];
  if (!isPiecewiseLinear[body]) return undefined;
  const side = Number(lower === -Infinity) - Number(upper === Infinity);
  const rows: LinearRow[] = [];
  const pending: { parts: [NodeId, number][]; offset: number }[] = [{ parts: [[body, 1]], offset: 0 }];
  for (const { parts, offset } of pending) {
    const form = linearForm(graph, parts, work);
    if (!form || pending.length > MOST_PIECES) return undefined;
    const { terms } = form;
    const constant = offset + form.constant;
    const kinks = degrees[body] > 1 ? [...terms].filter(([id]) => degrees[id] > 1) : [];
    if (kinks.length === 0) {
      const residue = lostInSum(upper < Infinity ? upper : lower, -constant) - form.residue;
      rows.push({ constraint, terms, lower: lower - constant, upper: upper - constant, residue });
      continue;
    }
    const [[id, weight]] = kinks;
    const node = graph.nodes[id];
    if (kinks.length > 1 || side * weight * (node.operation === "min" ? -1 : 1) <= 0) return undefined;
    terms.delete(id);
    for (const piece of piecesOf(node, weight)) pending.push({ parts: [...terms, piece], offset: constant });
  }
  return rows;
}

function piecesOf({ operation, operands }: GraphNode, weight: number): [NodeId, number][] {
  return operation === "abs"
    ? [weight, -weight].map((signed) => [operands[0], signed])
    : operands.map((operand) => [operand, weight]);
}
