import type { Formulation } from "../../../problem/formulation.js";
import type { GraphNode, NodeId } from "../../../problem/graph/graph.js";
import {
  INCREASING,
  type Interval,
  isCount,
  magnitude,
  resultRange,
} from "../../../problem/presolve/intervals.js";

/** What is sure of a node at all points within the bounds. */
export interface Range {
  interval: Interval;
  /** Whether it is always a finite number. */
  isDefined: boolean;
}

/** The graph may grow between one question and the next. */
export function rangeFinder({
  graph,
  variables,
}: Pick<Formulation, "graph" | "variables">): (id: NodeId) => Range {
  const ranges: Range[] = [];
  function nextRange(node: GraphNode): Range {
    const variable = node.operation === "variable" ? variables[node.numbers[0]] : undefined;
    const operands = node.operands.map((id) => ranges[id].interval);
    const interval = variable ? ([variable.lower, variable.upper] as const) : intervalOf(node, operands);
    // A comparison is 0 or 1 whatever it compares.
    const compares = /^(less|equal|notEqual)/.test(node.operation);
    const inherits = node.operands.every((id) => ranges[id].isDefined);
    return { interval, isDefined: compares || (inherits && isTotal(node, operands, interval)) };
  }
  return (id) => {
    while (ranges.length <= id) ranges.push(nextRange(graph.nodes[ranges.length]));
    return ranges[id];
  };
}

function intervalOf(node: GraphNode, [a, b, ...rest]: readonly Interval[]): Interval {
  const { operation, operands, numbers } = node;
  if (operation === "lookup" && numbers.length === 0) return [NaN, NaN];
  if (operation === "multiply" && operands[0] === operands[1])
    return resultRange(node, [magnitude(a), magnitude(a)]);
  if (operation === "modulo" && b[0] > 0) return [0, b[1]];
  if (operation !== "floorDivide") return resultRange(node, [a, b, ...rest].slice(0, operands.length));
  const [lower, upper] = resultRange({ ...node, operation: "divide" }, [a, b]);
  return [Math.floor(lower), Math.floor(upper)];
}

/** Whether finite operands give a finite result. Sums and products are taken never to overflow. */
function isTotal({ operation, numbers }: GraphNode, [a, b]: readonly Interval[], result: Interval): boolean {
  const isBounded = result.every(Number.isFinite);
  switch (operation) {
    case "divide":
    case "floorDivide":
    case "modulo":
    case "remainder":
      return b[0] > 0 || b[1] < 0;
    case "power":
      return isBounded && (a[0] >= 0 || isCount(b));
    case "acos":
      return a[0] >= -1 && a[1] <= 1;
    case "cosh":
      return Number.isFinite(Math.cosh(magnitude(a)[1]));
    case "sqrt":
      return a[0] >= 0;
  }
  const [apply, , domain] = INCREASING[operation] ?? [];
  if (!apply) return numbers.every(Number.isFinite);
  return isBounded && (!domain || (a[0] >= domain[0] && a[1] <= domain[1]));
}
