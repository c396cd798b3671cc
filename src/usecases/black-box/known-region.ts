import { readDocument } from "../../formats/document/read-document.js";
import { nodeAt, readNodes } from "../../formats/graph/read-nodes.js";
import { Random } from "../../numeric/random.js";
import { compileProblem } from "../../problem/compiler/compile-problem.js";
import type { FormulatedConstraint, Formulation } from "../../problem/formulation.js";
import type { ProblemLimits } from "../../problem/limits.js";
import type { Problem, Variable } from "../../problem/problem.js";
import { KnownConstraints } from "../../solver/model-based/known.js";
import { Space } from "../../solver/model-based/space.js";
import { QuickProjection } from "../../solver/quick-projection.js";
import { InputError } from "../../text/input-error.js";
import type { BlackBoxInput } from "./black-box.js";
import { WholeSteps } from "./whole-steps.js";

/** Enough to end within a millionth of the way from the region's edge. */
const HALVINGS = 20;

/** Where a black box's known constraints hold, and so where it may be evaluated. */
export class KnownRegion {
  /** A point within it. */
  readonly anchor: Float64Array;
  private readonly space: Space;
  private readonly constraints: KnownConstraints;
  private readonly quick: QuickProjection;
  private readonly steps: WholeSteps;

  /** Refuses constraints that no point is found to meet. */
  constructor(readonly problem: Problem) {
    const random = new Random(0, "known");
    this.space = new Space(problem.variables);
    this.constraints = new KnownConstraints(this.space, problem);
    this.quick = new QuickProjection(problem);
    const whole = this.space.axes.filter(({ kind }) => kind === "whole").map(({ variable }) => variable);
    this.steps = new WholeSteps(problem, whole);
    this.anchor = this.constraints.insistOn(this.space.middle(random), random);
  }

  contains(point: Float64Array): boolean {
    return this.quick.holdsAt(point);
  }

  /** The point itself if it lies within, or else a near one that does, if one is found. Always the same one. */
  place(point: Float64Array): Float64Array | undefined {
    if (this.contains(point)) return point;
    return this.placeQuickly(point) ?? this.constraints.admit(point) ?? this.pullTowardsAnchor(point);
  }

  /** Whole variables change only if the real ones are not enough. */
  private placeQuickly(point: Float64Array): Float64Array | undefined {
    const projected = this.quick.project(point);
    if (projected) return projected;
    const walked = this.steps.walk(point);
    return !walked || this.contains(walked) ? walked : this.quick.project(walked);
  }

  /** For constraints without useful slopes. Categories and orders stay as they are. */
  private pullTowardsAnchor(point: Float64Array): Float64Array | undefined {
    const { space } = this;
    const [from, to] = [space.encode(point), space.encode(this.anchor)];
    const pulled = (share: number): Float64Array =>
      space.decode(
        from.map((value, at) =>
          space.axes[at].kind === "unordered" ? value : value + share * (to[at] - value),
        ),
      );
    let [outside, inside] = [0, 1];
    for (let halving = 0; halving < HALVINGS; halving++) {
      const middle = (outside + inside) / 2;
      if (this.contains(pulled(middle))) inside = middle;
      else outside = middle;
    }
    return inside < 1 ? pulled(inside) : undefined;
  }
}

/** `variables` are the box's, with all their bounds. Undefined if it has no known constraints. */
export function readKnownRegion(
  input: BlackBoxInput,
  variables: readonly Variable[],
  limits: ProblemLimits,
): KnownRegion | undefined {
  const { knownConstraints, knownGraph, equalityTolerance } = input;
  if (knownConstraints === undefined && knownGraph === undefined) return undefined;
  const document = { variables: input.variables, minimize: "0", equalityTolerance };
  const written = renamingField("constraints", "knownConstraints", () =>
    readDocument({ ...document, constraints: knownConstraints }, limits),
  );
  const traced = renamingField("graph", "knownGraph", () => readTraced(knownGraph, written));
  const constraints = [...written.constraints, ...traced];
  if (constraints.length === 0) return undefined;
  return new KnownRegion(compileProblem({ ...written, variables, constraints }));
}

function readTraced(
  traced: BlackBoxInput["knownGraph"],
  { variables, graph }: Formulation,
): FormulatedConstraint[] {
  if (!traced) return [];
  const built = readNodes(traced.nodes, variables, graph);
  return (traced.constraints ?? []).map(({ node, name, lower = -Infinity, upper = Infinity }, at) => ({
    name: name ?? `knownGraph.constraints[${at}]`,
    lower,
    upper,
    body: nodeAt(built, node, `graph.constraints[${at}].node`),
  }));
}

/** The readers name a fault by its place in a whole problem. */
function renamingField<Value>(theirs: string, ours: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError) || !error.location.field?.startsWith(theirs)) throw error;
    const Fault = error.constructor as typeof InputError;
    throw new Fault(error.reason, { ...error.location, field: error.location.field.replace(theirs, ours) });
  }
}
