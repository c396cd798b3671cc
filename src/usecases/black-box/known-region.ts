import { readDocument } from "../../formats/document/read-document.js";
import { nodeAt, readNodes } from "../../formats/graph/read-nodes.js";
import { Random } from "../../numeric/random.js";
import { compileProblem } from "../../problem/compiler/compile-problem.js";
import type { FormulatedConstraint, Formulation } from "../../problem/formulation.js";
import type { ProblemLimits } from "../../problem/limits.js";
import type { Problem, Variable } from "../../problem/problem.js";
import { KnownConstraints } from "../../solver/model-based/known.js";
import { Space } from "../../solver/model-based/space.js";
import { renamingField } from "../../text/input-error.js";
import type { BlackBoxInput } from "./black-box.js";

/** Enough to end within a millionth of the way from the region's edge. */
const HALVINGS = 20;

/** Where a black box's known constraints hold, and so where it may be evaluated. */
export class KnownRegion {
  /** A point within it. */
  readonly anchor: Float64Array;
  private readonly space: Space;
  private readonly constraints: KnownConstraints;

  /** Refuses constraints that no point is found to meet. */
  constructor(readonly problem: Problem) {
    const random = new Random(0, "known");
    this.space = new Space(problem.variables);
    this.constraints = new KnownConstraints(this.space, problem);
    this.anchor = this.constraints.insistOn(this.space.middle(random), random);
  }

  contains(point: Float64Array): boolean {
    return this.constraints.holdAt(point);
  }

  /** The point itself if it lies within, or else a near one that does, if one is found. Always the same one. */
  place(point: Float64Array): Float64Array | undefined {
    return this.constraints.admit(point) ?? this.pullTowardsAnchor(point);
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
  const written = renamingField(replacing("constraints", "knownConstraints"), () =>
    readDocument({ ...document, constraints: knownConstraints }, limits),
  );
  const traced = renamingField(replacing("graph", "knownGraph"), () => readTraced(knownGraph, written));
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
function replacing(theirs: string, ours: string): (field?: string) => string | undefined {
  return (field) => (field?.startsWith(theirs) ? field.replace(theirs, ours) : field);
}
