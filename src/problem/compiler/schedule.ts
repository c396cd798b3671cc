import type { Graph, GraphNode, NodeId } from "../graph/graph.js";
import { countUses } from "../graph/rewrite.js";

export interface Step extends GraphNode {
  id: NodeId;
}

/** The nodes that the roots need, operands first, with each chain of additions merged into one sum. */
export function scheduleNodes(graph: Graph, roots: readonly NodeId[]): Step[] {
  const uses = countUses(graph, roots);
  const steps = new Map<NodeId, Step & { operands: NodeId[]; numbers: number[] }>();
  graph.nodes.forEach(({ operation, operands, numbers }, id) => {
    if (uses[id] === 0) return;
    if (operation !== "sum") {
      steps.set(id, { id, operation, operands: [...operands], numbers: [...numbers] });
      return;
    }
    let merged = { id, operation, operands: [] as NodeId[], numbers: [] as number[] };
    operands.forEach((operand, at) => {
      const inner = steps.get(operand);
      const isMergeable = inner?.operation === "sum" && uses[operand] === 1;
      // Only these two merges leave the rounding as it was.
      if (isMergeable && at === 0 && numbers[0] === 1) {
        merged = { ...merged, operands: inner.operands, numbers: inner.numbers };
        steps.delete(operand);
      } else if (isMergeable && inner.operands.length === 1 && Math.abs(numbers[at]) === 1) {
        merged.operands.push(inner.operands[0]);
        merged.numbers.push(numbers[at] * inner.numbers[0]);
        steps.delete(operand);
      } else {
        merged.operands.push(operand);
        merged.numbers.push(numbers[at]);
      }
    });
    steps.set(id, merged);
  });
  return [...steps.values()];
}
