import { type Formulation, objectivesOf, withObjectiveBodies } from "../formulation.js";
import { Graph, type NodeId } from "../graph/graph.js";
import { interpretGraph } from "../graph/interpret.js";
import { countUses, rewrite } from "../graph/rewrite.js";

/** A free variable that only carries the objective, and is therefore computed instead of searched. Indices are the original's. */
export interface ComputedVariable {
  variable: number;
  /** The objective pushes it down to the largest value at which a row binds, or else up to the smallest. */
  isPushedDown: boolean;
  /** Whether its rows hold other computed variables too. */
  needsOthers: boolean;
  /** The constraints that hold it: the bound at which each binds, and the variable's coefficient in its body. */
  rows: { constraint: number; limit: number; slope: number }[];
}

export interface Reduction {
  formulation: Formulation;
  /** Turns a point of the reduced formulation into one of the original. */
  restore(point: ArrayLike<number>): number[];
  /** What was removed, in an order in which it can be computed. */
  computed: ComputedVariable[];
}

/** One step of a reduction. Its indices are those of the formulation before that step. */
interface Substitution extends Omit<Reduction, "computed">, Pick<ComputedVariable, "isPushedDown" | "rows"> {}

/** Each candidate costs a pass over the graph, so a formulation with many free variables has only some tried. */
const MOST_CANDIDATES = 20;

/**
 * Removes free variables that only carry the objective, as t does in `min t` with `t = f(x)` or `t ≥ f(x)`.
 * Searching for such a variable would add a hard constraint that the problem does not really have.
 */
export function substituteObjectiveVariables(original: Formulation): Reduction {
  let reduction: Reduction = { formulation: original, restore: (point) => Array.from(point), computed: [] };
  const tried = new Set<string>();
  while (tried.size < MOST_CANDIDATES) {
    const { formulation } = reduction;
    // A substitution can bring another free variable into the objective.
    const name = freeVariablesIn(formulation, objectivesOf(formulation)).find((free) => !tried.has(free));
    if (name === undefined) break;
    tried.add(name);
    const step = formulation.variables.length > 1 && substitute(formulation, indexOf(name, formulation));
    if (step) reduction = extend(reduction, step, indexOf(name, original), original);
  }
  return reduction;
}

function indexOf(name: string, { variables }: Formulation): number {
  return variables.findIndex((variable) => variable.name === name);
}

/** A step's rows hold no variable that was removed before it, so they are still as written, and it is computed first. */
function extend(
  { restore, computed }: Reduction,
  { formulation, isPushedDown, ...step }: Substitution,
  variable: number,
  original: Formulation,
): Reduction {
  const gone = new Set(computed.flatMap(({ rows }) => rows.map(({ constraint }) => constraint)));
  const left = [...original.constraints.keys()].filter((constraint) => !gone.has(constraint));
  const rows = step.rows.map((row) => ({ ...row, constraint: left[row.constraint] }));
  const needsIt = (earlier: ComputedVariable): boolean =>
    freeVariablesIn(
      original,
      earlier.rows.map(({ constraint }) => original.constraints[constraint]),
    ).includes(original.variables[variable].name);
  return {
    formulation,
    restore: (point) => restore(step.restore(point)),
    computed: [
      { variable, isPushedDown, needsOthers: false, rows },
      ...computed.map((earlier) => ({ ...earlier, needsOthers: earlier.needsOthers || needsIt(earlier) })),
    ],
  };
}

function freeVariablesIn({ graph, variables }: Formulation, parts: readonly { body: NodeId }[]): string[] {
  const uses = countUses(
    graph,
    parts.map(({ body }) => body),
  );
  return graph.nodes
    .flatMap(({ operation, numbers }, id) =>
      operation === "variable" && uses[id] > 0 ? [variables[numbers[0]]] : [],
    )
    .filter(({ type, lower, upper }) => type === "real" && lower === -Infinity && upper === Infinity)
    .map(({ name }) => name);
}

/** The variable's coefficient in each node, or NaN where the node depends on it in any other way. */
function linearCoefficients({ nodes }: Graph, variable: number): Float64Array {
  const slopes = new Float64Array(nodes.length);
  nodes.forEach(({ operation, operands, numbers }, id) => {
    if (operation === "variable") slopes[id] = Number(numbers[0] === variable);
    else if (operation === "sum")
      slopes[id] = operands.reduce((total, operand, at) => total + numbers[at] * slopes[operand], 0);
    else if (operation === "divide" && nodes[operands[1]].operation === "constant")
      slopes[id] = slopes[operands[0]] / nodes[operands[1]].numbers[0];
    else slopes[id] = operands.every((operand) => slopes[operand] === 0) ? 0 : NaN;
  });
  return slopes;
}

function substitute(formulation: Formulation, variable: number): Substitution | undefined {
  const slopes = linearCoefficients(formulation.graph, variable);
  const objectives = objectivesOf(formulation);
  const pushes = new Set(
    objectives.map(({ body, maximize }) => Math.sign(slopes[body]) * (maximize ? -1 : 1)),
  );
  pushes.delete(0);
  // Objectives that push the variable different ways make it a real choice.
  const cost = pushes.size === 1 ? [...pushes][0] : NaN;
  const defining = formulation.constraints.flatMap((row, constraint) =>
    slopes[row.body] === 0 ? [] : { ...row, constraint },
  );
  // The objective pushes the variable against one side of each constraint; the other must not hold it back.
  const limits = defining.map(({ body, lower, upper }) => {
    const [binding, opposite] = cost * slopes[body] > 0 ? [lower, upper] : [upper, lower];
    const isHeldBack = defining.length > 1 && Number.isFinite(opposite);
    return Number.isFinite(slopes[body]) && !isHeldBack ? binding : NaN;
  });
  if (!cost || defining.length === 0 || !limits.every(Number.isFinite)) return undefined;

  const graph = new Graph(formulation.graph.limits);
  const copy = (roots: NodeId[], replacement: NodeId): NodeId[] =>
    rewrite(formulation.graph, roots, graph, (index) =>
      index === variable ? replacement : graph.variable(index - Number(index > variable)),
    );
  const value = copy(
    defining.map(({ body }) => body),
    graph.constant(0),
  )
    .map((rest, at) =>
      graph.scale(graph.subtract(graph.constant(limits[at]), rest), 1 / slopes[defining[at].body]),
    )
    .reduce((a, b) => graph.binary(cost > 0 ? "max" : "min", a, b));
  const kept = formulation.constraints.filter(({ body }) => slopes[body] === 0);
  const bodies = copy(
    [...objectives, ...kept].map(({ body }) => body),
    value,
  );

  const message = `The free variable ${formulation.variables[variable].name} only carries the objective, so it is computed from the others instead of searched.`;
  return {
    formulation: {
      ...formulation,
      graph,
      ...withObjectiveBodies(objectives.map((objective, at) => ({ ...objective, body: bodies[at] }))),
      variables: formulation.variables.toSpliced(variable, 1),
      constraints: kept.map((constraint, at) => ({ ...constraint, body: bodies[objectives.length + at] })),
      warnings: [...formulation.warnings, { code: "substituted-variable", message }],
    },
    restore: (point) => Array.from(point).toSpliced(variable, 0, interpretGraph(graph, point)[value]),
    isPushedDown: cost > 0,
    rows: defining.map(({ constraint, body }, at) => ({
      constraint,
      limit: limits[at],
      slope: slopes[body],
    })),
  };
}
