import { Work } from "../../numeric/work.js";
import { joinWords } from "../../text/wording.js";
import type { FormulatedConstraint, Formulation } from "../formulation.js";
import type { Graph, NodeId } from "../graph/graph.js";
import { isEquality } from "../problem.js";
import { linearForm, linearWeights } from "../structure/linear-form.js";

/** Steps through the graph, for all constraints together. */
const MOST_WORK = 2e6;
const MOST_NAMES = 10;

/**
 * Restates `abs(h) <= 0`, `h**2 <= 0`, and sums, norms and maxima of such terms, as `h == 0` for each term. As written
 * they have no tolerance, and no slope where they hold, so a search could meet them only by luck.
 */
export function restateHiddenEqualities(formulation: Formulation): Formulation {
  const { graph } = formulation;
  const sizes = findSizes(graph);
  if (!sizes.includes(1)) return formulation;
  const work = new Work(MOST_WORK);
  const restated: string[] = [];
  let room = graph.limits.constraints - formulation.constraints.length;
  const constraints = formulation.constraints.flatMap((constraint) => {
    const terms = vanishingTerms(graph, sizes, constraint, work);
    const zeros = terms && zerosOf(graph, sizes, terms, work);
    if (!zeros || zeros.every((id) => isHinge(graph, id)) || zeros.length - 1 > room) return constraint;
    room -= zeros.length - 1;
    restated.push(constraint.name);
    return zeros.map((body, at) => ({
      name: zeros.length === 1 ? constraint.name : `${constraint.name} (term ${at + 1})`,
      lower: 0,
      upper: 0,
      body,
    }));
  });
  if (restated.length === 0) return formulation;
  const message =
    `An absolute value or a square must be at most 0 in ${joinWords(restated, MOST_NAMES)}, so what is inside it must be 0. ` +
    `That is treated as an equality, which holds within ${formulation.equalityTolerance}. ` +
    "Write it as one for your own optimiser too, which could hardly meet it otherwise.";
  return {
    ...formulation,
    constraints,
    warnings: [...formulation.warnings, { code: "hidden-equality", message }],
  };
}

/** `max(g, 0)` or `min(g, 0)`, which is 0 in a whole region. A tolerance would only let `g` be violated. */
function isHinge(graph: Graph, id: NodeId): boolean {
  const { operation, operands } = graph.nodes[id];
  return (
    (operation === "max" || operation === "min") && operands.some((one) => graph.constantValue(one) === 0)
  );
}

/** Marks the sizes: nodes that are never negative, and are 0 just where all their parts are. */
function findSizes(graph: Graph): Uint8Array {
  const sizes = new Uint8Array(graph.nodes.length);
  const isSizeOrZero = (id: NodeId): boolean => sizes[id] === 1 || graph.constantValue(id) === 0;
  graph.nodes.forEach(({ operation, operands }, id) => {
    const isSquare = operation === "multiply" && operands[0] === operands[1];
    const joinsSizes =
      operation === "sqrt" || operation === "max"
        ? operands.every(isSizeOrZero)
        : linearWeights(graph, id)?.every((weight, at) => weight > 0 && isSizeOrZero(operands[at]));
    sizes[id] = Number(operation === "abs" || isSquare || joinsSizes === true);
  });
  return sizes;
}

/** The sizes that an inequality adds up, if it leaves them no room. */
function vanishingTerms(
  graph: Graph,
  sizes: Uint8Array,
  constraint: FormulatedConstraint,
  work: Work,
): NodeId[] | undefined {
  const form = isEquality(constraint) ? undefined : linearForm(graph, [[constraint.body, 1]], work);
  if (!form || form.residue !== 0) return undefined;
  const sign = Number(form.constant === constraint.upper) - Number(form.constant === constraint.lower);
  const terms = [...form.terms];
  return terms.every(([id, weight]) => sizes[id] === 1 && sign * weight > 0)
    ? terms.map(([id]) => id)
    : undefined;
}

/** What must be 0 for all these sizes to be. */
function zerosOf(graph: Graph, sizes: Uint8Array, terms: NodeId[], work: Work): NodeId[] | undefined {
  const reached = new Set(terms);
  for (const id of reached) {
    const { operands } = graph.nodes[id];
    if (sizes[id] === 0) continue;
    if (!work.spend(operands.length)) return undefined;
    for (const operand of operands) reached.add(operand);
  }
  return [...reached]
    .filter((id) => sizes[id] === 0 && graph.constantValue(id) === undefined)
    .sort((a, b) => a - b);
}
