import type { Graph } from "../../problem/graph/graph.js";
import type { Variable } from "../../problem/problem.js";
import { quote } from "../../text/shorten.js";
import type { Warning } from "../../text/warning.js";
import { joinWords } from "../../text/wording.js";
import { unsupported } from "./header.js";
import type { Segments } from "./segments.js";

/** Suffixes are hints to a solver, except those that declare special ordered sets, which are constraints. */
export function checkSuffixes(segments: Segments, variables: readonly Variable[], graph: Graph): Warning[] {
  const sets = new Map<number, number[]>();
  for (const [variable, set] of segments.suffixes.get("sosno") ?? []) {
    if (set !== 0 && !sets.get(set)?.push(variable)) sets.set(set, [variable]);
  }
  const isImplied = (members: readonly number[]): boolean =>
    allowsAtMostOne(members, segments, variables, graph);
  if (segments.suffixes.has("sos") || ![...sets.values()].every(isImplied))
    throw unsupported("special ordered sets (SOS)");

  const names = [...segments.suffixes.keys()].map(quote);
  if (names.length === 0) return [];
  const aboutSets =
    sets.size > 0 ? " Its special ordered sets (SOS) hold anyway, as its constraints imply them." : "";
  return [
    {
      code: "ignored-suffixes",
      message: `The model's suffixes ${joinWords(names, 10)} are not used.${aboutSets}`,
    },
  ];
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
