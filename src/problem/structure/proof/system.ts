import type { Work } from "../../../numeric/work.js";
import type { Formulation } from "../../formulation.js";
import type { GraphNode, NodeId } from "../../graph/graph.js";
import type { Interval } from "../../presolve/intervals.js";
import { withWholePowers } from "../../presolve/propagate.js";
import { type Constraint, isEquality } from "../../problem.js";
import { nodesUnder, variableAt } from "../linear-form.js";
import { outward } from "./rounding.js";

/** Some of a formulation's constraints, with only the nodes that they need, numbered afresh. */
export interface System {
  nodes: GraphNode[];
  /** Each node's id in the formulation's graph. */
  origins: NodeId[];
  /** The other way round. */
  places: Map<NodeId, number>;
  /** Above 1 for a power that the graph spells as products. */
  exponents: number[];
  isWhole: boolean[];
  /** The places of the variables' nodes. */
  variables: number[];
  demands: { constraint: number; body: number; range: Interval }[];
  /** The work of one pass over the nodes. */
  size: number;
}

const ALWAYS_WHOLE = new Set("floor ceil trunc round sign less lessOrEqual equal notEqual".split(" "));
const KEEPS_WHOLE = new Set("constant sum multiply abs min max select modulo remainder".split(" "));
/** A table's entries that can be scanned in one step of work. */
const ENTRIES_PER_STEP = 20;

export function createSystem(
  formulation: Formulation,
  chosen: readonly number[],
  work: Work,
): System | undefined {
  const { graph, constraints, equalityTolerance } = formulation;
  const needed = nodesUnder(
    graph,
    chosen.map((index) => constraints[index].body),
    work,
  );
  if (!needed || !work.spend(2 * needed.size)) return undefined;
  const origins = [...Int32Array.from(needed).sort()];
  const places = new Map(origins.map((id, place) => [id, place]));
  const placeOf = (id: NodeId): number => places.get(id) as number;
  const written = origins.map((id) => ({
    ...graph.nodes[id],
    operands: graph.nodes[id].operands.map(placeOf),
  }));
  const isWhole: boolean[] = [];
  for (const { operation, operands, numbers } of written) {
    const keepsWhole =
      operation === "lookup" || (KEEPS_WHOLE.has(operation) && operands.every((at) => isWhole[at]));
    isWhole.push(
      operation === "variable"
        ? formulation.variables[numbers[0]].type !== "real"
        : ALWAYS_WHOLE.has(operation) || (keepsWhole && numbers.every(Number.isInteger)),
    );
  }
  return {
    ...withWholePowers({ nodes: written }),
    origins,
    places,
    isWhole,
    variables: origins.filter((id) => variableAt(graph, id) !== undefined).map(placeOf),
    demands: chosen.map((constraint) => ({
      constraint,
      body: placeOf(constraints[constraint].body),
      range: allowedRange(constraints[constraint], equalityTolerance),
    })),
    size: written.reduce(
      (total, { operands, numbers }) => total + 1 + operands.length + numbers.length / ENTRIES_PER_STEP,
      0,
    ),
  };
}

function allowedRange(constraint: Constraint, tolerance: number): Interval {
  const { lower, upper } = constraint;
  return isEquality(constraint) ? outward([lower - tolerance, upper + tolerance]) : [lower, upper];
}
