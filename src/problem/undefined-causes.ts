import { type Formulation, objectivesOf } from "./formulation.js";
import type { Graph, NodeId } from "./graph/graph.js";
import { interpretGraph } from "./graph/interpret.js";
import { quote } from "../text/shorten.js";
import { constraintViolation } from "./violation.js";
import { formatNumber } from "../text/wording.js";

/** Names each expression that is undefined at one of the points, and the operation within it that goes wrong. */
export function explainUndefined(formulation: Formulation, points: readonly Float64Array[]): string[] {
  const causes = new Map<string, string>();
  for (const point of points) {
    const values = interpretGraph(formulation.graph, point);
    const note = (place: string, root: NodeId): void => {
      if (!causes.has(place))
        causes.set(place, `${place}, which computes ${firstFailure(formulation.graph, values, root)}`);
    };
    for (const { name, body } of objectivesOf(formulation))
      if (!Number.isFinite(values[body]))
        note(`the objective${formulation.objectives ? ` ${quote(name)}` : ""}`, body);
    for (const constraint of formulation.constraints) {
      const isUndefined = constraintViolation(values[constraint.body], constraint, 0) === Infinity;
      if (isUndefined) note(`the constraint ${quote(constraint.name)}`, constraint.body);
    }
  }
  return [...causes.values()];
}

/** Follows values that are not finite down to the operation that made one out of finite operands. */
function firstFailure({ nodes }: Graph, values: Float64Array, root: NodeId): string {
  let id = root;
  for (;;) {
    const { operation, operands } = nodes[id];
    const read = operation === "select" ? [operands[values[operands[0]] === 0 ? 2 : 1]] : operands;
    const source = read.find((operand) => !Number.isFinite(values[operand]));
    if (source !== undefined) id = source;
    else if (operation === "constant" || operation === "sum") return String(values[id]);
    else return `${operation}(${operands.map((operand) => formatNumber(values[operand])).join(", ")})`;
  }
}
