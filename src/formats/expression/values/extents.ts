import type { Graph, GraphNode, NodeId } from "../../../problem/graph/graph.js";
import { UNARY_OPERATIONS } from "../../../problem/graph/operations.js";
import type { Variable } from "../../../problem/problem.js";

type Interval = readonly [lower: number, upper: number];

/** What is sure of a node's value at every point. The interval may be wider than the truth. */
export interface Extent {
  interval: Interval;
  whole: boolean;
  /** Whether it moves in steps, being whole or free of real variables. */
  discrete: boolean;
}

const UNBOUNDED: Interval = [-Infinity, Infinity];
const ALWAYS_WHOLE = new Set([
  "floor",
  "ceil",
  "trunc",
  "round",
  "sign",
  "floorDivide",
  "less",
  "lessOrEqual",
  "equal",
  "notEqual",
]);
const KEEPS_WHOLE = new Set(["constant", "sum", "multiply", "modulo", "remainder", "min", "max", "abs"]);

/** Interval arithmetic over a growing graph, worked out only as far as it is asked for. */
export class Extents {
  private readonly known: Extent[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly variables: readonly Variable[],
  ) {}

  of(id: NodeId): Extent {
    while (this.known.length <= id) this.known.push(this.derive(this.graph.nodes[this.known.length]));
    return this.known[id];
  }

  private derive(node: GraphNode): Extent {
    if (node.operation === "variable") {
      const { lower, upper, type } = this.variables[node.numbers[0]];
      return { interval: [lower, upper], whole: type !== "real", discrete: type !== "real" };
    }
    const operands = node.operands.map((id) => this.known[id]);
    const interval = intervalOf(node, operands);
    const whole = isWhole(node, operands);
    return {
      interval: interval.some(Number.isNaN) ? UNBOUNDED : interval,
      whole,
      discrete: whole || operands.every(({ discrete }) => discrete),
    };
  }
}

function isWhole({ operation, numbers }: GraphNode, operands: readonly Extent[]): boolean {
  if (operation === "lookup") return numbers.every(Number.isInteger);
  if (operation === "select") return operands[1].whole && operands[2].whole;
  if (!KEEPS_WHOLE.has(operation)) return ALWAYS_WHOLE.has(operation);
  return numbers.every(Number.isInteger) && operands.every(({ whole }) => whole);
}

function intervalOf({ operation, numbers }: GraphNode, operands: readonly Extent[]): Interval {
  const intervals = operands.map(({ interval }) => interval);
  const [a, b, c] = intervals;
  switch (operation) {
    case "constant":
    case "lookup":
      return hull(numbers);
    case "sum":
      return intervals
        .map((interval, at) => hull(interval.map((end) => end * numbers[at])))
        .reduce((total, term) => [total[0] + term[0], total[1] + term[1]]);
    case "select":
      return hull([...b, ...c]);
    case "multiply":
      return corners(a, b, (x, y) => x * y);
    case "min":
    case "max":
      return corners(a, b, Math[operation]);
    case "divide":
      return b[0] > 0 || b[1] < 0 ? corners(a, b, (x, y) => x / y) : UNBOUNDED;
    case "floorDivide":
      return b[0] > 0 || b[1] < 0 ? corners(a, b, (x, y) => Math.floor(x / y)) : UNBOUNDED;
    case "modulo":
      return b[0] > 0 ? [0, b[1] - Number(operands.every(({ whole }) => whole))] : UNBOUNDED;
    case "abs":
      return [Math.max(0, a[0], -a[1]), Math.max(-a[0], a[1])];
    case "floor":
    case "ceil":
    case "trunc":
    case "round":
    case "sign":
      return hull(a.map(UNARY_OPERATIONS[operation]));
    case "less":
    case "lessOrEqual":
    case "equal":
    case "notEqual":
      return [0, 1];
    default:
      return UNBOUNDED;
  }
}

function hull(values: readonly number[]): Interval {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

function corners(a: Interval, b: Interval, combine: (x: number, y: number) => number): Interval {
  return hull(a.flatMap((x) => b.map((y) => combine(x, y))));
}
