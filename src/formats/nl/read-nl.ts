import {
  type FormulatedConstraint,
  type FormulatedObjective,
  type Formulation,
  withObjectiveBodies,
} from "../../problem/formulation.js";
import { Graph, type NodeId } from "../../problem/graph/graph.js";
import { InputError } from "../../text/input-error.js";
import { DEFAULT_LIMITS, type ProblemLimits } from "../../problem/limits.js";
import { nameObjectives, requireObjectiveCount } from "../../problem/objectives.js";
import { DEFAULT_EQUALITY_TOLERANCE, type Variable } from "../../problem/problem.js";
import { decodeText, normalizeText } from "../../text/decode-text.js";
import type { Warning } from "../../text/warning.js";
import { countOf, joinWords } from "../../text/wording.js";
import { binaryWidths, checkLimit, type Header, readHeader } from "./header.js";
import { createScanner } from "./scanners.js";
import { type Entries, type Range, readSegments, type Segments } from "./segments.js";
import { readSuffixes } from "./suffixes.js";

export interface NlOptions {
  // The text of the files that name variables and constraints, one on each line.
  col?: string;
  row?: string;
  objectives?: "first" | "all";
}

/** Reads an AMPL .nl file, text or binary. Variables and constraints keep the file's order. */
export function readNl(
  file: Uint8Array,
  { col, row, objectives = "first" }: NlOptions = {},
  limits: ProblemLimits = DEFAULT_LIMITS,
): Formulation {
  // A text file may have been through an editor; a binary one must stay as it is.
  const bytes =
    binaryWidths(file) && file[1] !== 0
      ? file
      : Buffer.from(decodeText(file).replaceAll("\u00a0", " ").trimStart());
  const header = readHeader(bytes, limits);
  const graph = new Graph(limits);
  const segments = readSegments(createScanner(bytes, header), header, graph);
  checkComplete(header, segments);

  const variableNames = readNames(col, header.variables, "col", (index) => `x[${index}]`);
  const constraintNames = readNames(
    row,
    header.constraints + header.logicalConstraints,
    "row",
    (index) => `c[${index}]`,
  );
  const variables = segments.bounds.map((range, index) =>
    toVariable(variableNames[index], range, header.isInteger(index)),
  );
  const constraints: FormulatedConstraint[] = segments.ranges.map((range, index) => ({
    name: constraintNames[index],
    body: withTerms(graph, segments.constraints.get(index) as NodeId, segments.constraintTerms.get(index)),
    ...range,
  }));
  for (const [index, body] of segments.logicalConstraints) {
    constraints[header.constraints + index] = {
      name: constraintNames[header.constraints + index],
      body,
      lower: 1,
      upper: Infinity,
    };
  }
  const suffixes = readSuffixes(segments, variables, graph);
  checkLimit(constraints.length + suffixes.constraints.length, limits.constraints, "constraints");
  const objectiveCount = objectives === "all" ? Math.max(1, header.objectives) : 1;
  const objectiveNames = row === undefined ? [] : namesIn(row).slice(constraints.length);
  return {
    name: header.name && header.name !== "unknown" ? header.name : "problem",
    variables,
    constraints: [...constraints, ...suffixes.constraints],
    graph,
    ...withObjectiveBodies(readObjectives(segments, graph, objectiveCount, objectiveNames)),
    equalityTolerance: DEFAULT_EQUALITY_TOLERANCE,
    warnings: [
      ...headerWarnings(header, objectiveCount),
      ...emptyBoundWarnings(variables, segments.bounds),
      ...suffixes.warnings,
    ],
  };
}

/** Segments may come in any order, so only the header's counts reveal a file that was cut short. */
function checkComplete(header: Header, segments: Segments): void {
  const linearParts = [...segments.constraintTerms.values(), ...segments.objectiveTerms.values()];
  const counts: [noun: string, declared: number, found: number][] = [
    ["constraints", header.constraints, segments.constraints.size],
    ["logical constraints", header.logicalConstraints, segments.logicalConstraints.size],
    ["objectives", header.objectives, segments.objectives.size],
    ["constraint bounds", header.constraints, segments.ranges.length],
    ["variable bounds", header.variables, segments.bounds.length],
    ["linear terms", header.linearTerms, linearParts.reduce((total, terms) => total + terms.size, 0)],
  ];
  for (const [noun, declared, found] of counts) {
    if (found < declared)
      throw new InputError(
        `the header declares ${declared} ${noun}, but the file holds ${found}; it may have been cut short`,
      );
  }
}

function readObjectives(
  segments: Segments,
  graph: Graph,
  count: number,
  names: readonly string[],
): FormulatedObjective[] {
  requireObjectiveCount(count, { field: "objectives" });
  return nameObjectives(Array<undefined>(count).fill(undefined), undefined, names).map((name, index) => {
    const { root, maximize } = segments.objectives.get(index) ?? { root: graph.constant(0), maximize: false };
    return { name, maximize, body: withTerms(graph, root, segments.objectiveTerms.get(index)) };
  });
}

function namesIn(text: string): string[] {
  return normalizeText(text)
    .split("\n")
    .map((name) => name.trim())
    .filter(Boolean);
}

/** A .row file goes on to name the objectives, and a .col file the defined variables. */
function readNames(
  text: string | undefined,
  count: number,
  field: string,
  fallback: (index: number) => string,
): string[] {
  if (text === undefined) return Array.from({ length: count }, (_, index) => fallback(index));
  const names = namesIn(text).slice(0, count);
  if (names.length < count)
    throw new InputError(`has ${countOf(names.length, "name")}, but the model needs ${count}`, { field });
  if (field === "col" && new Set(names).size < count)
    throw new InputError("gives two variables the same name", { field });
  return names;
}

function toVariable(name: string, range: Range, isInteger: boolean): Variable {
  const [least, most] = [Math.min(range.lower, range.upper), Math.max(range.lower, range.upper)];
  if (!isInteger) return { name, type: "real", lower: least, upper: most };
  const lower = Math.min(Math.ceil(least), Math.floor(most)) + 0;
  const upper = Math.floor(most);
  return { name, type: lower >= 0 && upper <= 1 ? "binary" : "integer", lower, upper };
}

/** Modelling tools write such bounds without complaint, and the rest of the formulation still deserves advice. */
function emptyBoundWarnings(variables: readonly Variable[], written: readonly Range[]): Warning[] {
  const empty = variables.flatMap(({ name, lower, upper }, index) =>
    lower < written[index].lower
      ? [
          `${name} (from ${written[index].lower} to ${written[index].upper}, searched from ${lower} to ${upper})`,
        ]
      : [],
  );
  const message = `As written the model has no solution, since no value lies within the bounds of ${joinWords(empty, 5)}.`;
  return empty.length === 0 ? [] : [{ code: "empty-bounds", message }];
}

function withTerms(graph: Graph, nonlinear: NodeId, terms: Entries = new Map()): NodeId {
  // Variables that occur only in the nonlinear part are listed too, with 0.
  const used = [...terms].filter(([, weight]) => weight !== 0);
  const linear = graph.sum(
    used.map(([index]) => graph.variable(index)),
    used.map(([, weight]) => weight),
  );
  if (used.length === 0) return nonlinear;
  return graph.constantValue(nonlinear) === 0 ? linear : graph.add(linear, nonlinear);
}

function headerWarnings({ objectives, logicalConstraints }: Header, objectivesUsed: number): Warning[] {
  const warnings: Warning[] = [];
  if (objectives > objectivesUsed) {
    warnings.push({
      code: "several-objectives",
      message: `The model has ${objectives} objectives; only the first is used. For the front of them all, set the option "objectives" to "all".`,
    });
  }
  if (objectives === 0) {
    warnings.push({
      code: "no-objective",
      message: "The model has no objective, so it is read as a feasibility problem.",
    });
  }
  if (logicalConstraints > 0) {
    const message = `The model has ${countOf(logicalConstraints, "logical constraint")}; a false one counts as a violation of 1, however near it is to true.`;
    warnings.push({ code: "logical-constraints", message });
  }
  return warnings;
}
