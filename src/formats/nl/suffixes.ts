import type { FormulatedConstraint } from "../../problem/formulation.js";
import type { Graph } from "../../problem/graph/graph.js";
import type { Variable } from "../../problem/problem.js";
import { InputError } from "../../text/input-error.js";
import { quote } from "../../text/shorten.js";
import type { Warning } from "../../text/warning.js";
import { countOf, joinWords } from "../../text/wording.js";
import { unsupported } from "./header.js";
import type { Entries, Segments } from "./segments.js";

const SET_SUFFIXES = ["sosno", "ref"];

/** Suffixes are hints to a solver, except those that declare special ordered sets, which are constraints. */
export function readSuffixes(
  segments: Segments,
  variables: readonly Variable[],
  graph: Graph,
): { constraints: FormulatedConstraint[]; warnings: Warning[] } {
  const { suffixes } = segments;
  if (suffixes.has("sos")) {
    throw unsupported(
      "special ordered sets (SOS) that AMPL made from piecewise-linear terms",
      ", so write the file after option pl_linearize 0",
    );
  }
  const sets = new Map<number, number[]>();
  for (const [variable, set] of suffixes.get("sosno") ?? []) {
    if (set === 0) continue;
    if (!variables[variable])
      throw new InputError(`the suffix sosno names v${variable}, which is not declared`);
    if (!sets.get(set)?.push(variable)) sets.set(set, [variable]);
  }
  const constraints = [...sets]
    .filter(([, members]) => !allowsAtMostOne(members, segments, variables, graph))
    .map(([set, members]) =>
      set > 0
        ? limitNonzeros(graph, members, 1, variables)
        : limitNonzeros(graph, inOrder(members, suffixes.get("ref")), 2, variables),
    );

  const warnings: Warning[] = [];
  if (constraints.length > 0) {
    warnings.push({
      code: "special-ordered-sets",
      message: `The model has ${countOf(constraints.length, "special ordered set")} (SOS), as Pyomo's Piecewise makes. Each is read as one more equality, which is hard to search; a piecewise-linear function is far easier as np.interp in a problem document.`,
    });
  }
  const unused = [...suffixes.keys()].filter(
    (name) => constraints.length === 0 || !SET_SUFFIXES.includes(name),
  );
  if (unused.length > 0) {
    const aboutSets =
      sets.size > 0 && constraints.length === 0
        ? " Its special ordered sets (SOS) hold anyway, as its constraints imply them."
        : "";
    warnings.push({
      code: "ignored-suffixes",
      message: `The model's suffixes ${joinWords(unused.map(quote), 10)} are not used.${aboutSets}`,
    });
  }
  return { constraints, warnings };
}

/** A writer leaves out a weight of 0. */
function inOrder(members: readonly number[], weights: Entries = new Map()): number[] {
  const weightOf = (member: number): number => weights.get(member) ?? 0;
  if (new Set(members.map(weightOf)).size < members.length)
    throw unsupported("special ordered sets (SOS) whose weights in the suffix ref give no order");
  return members.toSorted((a, b) => weightOf(a) - weightOf(b));
}

/** At most `width` neighbours are other than 0: the body is the size of all that lies outside the best such run. */
function limitNonzeros(
  graph: Graph,
  members: readonly number[],
  width: 1 | 2,
  variables: readonly Variable[],
): FormulatedConstraint {
  const sizes = members.map((member) => graph.unary("abs", graph.variable(member)));
  const largestRun = sizes
    .map((_, at) => graph.sum(sizes.slice(at, at + width)))
    .reduce((a, b) => graph.binary("max", a, b));
  return {
    name: `SOS${width}(${variables[members[0]].name}, …)`,
    body: graph.subtract(graph.sum(sizes), largestRun),
    lower: 0,
    upper: 0,
  };
}

/** Whether the members are binary and some linear constraint keeps their sum at 1 or less. */
function allowsAtMostOne(
  members: readonly number[],
  segments: Segments,
  variables: readonly Variable[],
  graph: Graph,
): boolean {
  if (!members.every((member) => variables[member]?.type === "binary")) return false;
  return [...segments.constraintTerms].some(([row, terms]) => {
    const weight = terms.get(members[0]);
    if (!weight || terms.size !== members.length || members.some((member) => terms.get(member) !== weight))
      return false;
    const { lower, upper } = segments.ranges[row];
    return (
      (weight > 0 ? upper : lower) / weight < 2 &&
      graph.constantValue(segments.constraints.get(row) as number) === 0
    );
  });
}
