import { type Formulation, withObjectiveBodies } from "../../problem/formulation.js";
import { Budget } from "../expression/budget.js";
import { Evaluator } from "../expression/evaluator.js";
import { withinStack } from "../expression/locate.js";
import type { Observer } from "../expression/observer.js";
import type { Expression } from "../expression/syntax/tree.js";
import { Algebra } from "../expression/values/algebra.js";
import { DEFAULT_LIMITS, type ProblemLimits } from "../../problem/limits.js";
import { DEFAULT_EQUALITY_TOLERANCE } from "../../problem/problem.js";
import { declareNames } from "./declare-names.js";
import { readName, readNumber, readRecord, wrongType } from "./fields.js";
import { listObjectives, refuseNumberedObjectives } from "./list-objectives.js";
import { type NamedData, readNamedData } from "./named-data.js";
import { readConstraints, type WrittenConstraint } from "./read-constraints.js";
import { readObjectives } from "./read-objectives.js";
import { readVariables, type VariableGroup } from "./read-variables.js";

const SCHEMA = {
  description: "a problem: an object with variables, minimize or maximize, and constraints",
  keys: [
    "name",
    "description",
    "variables",
    "parameters",
    "definitions",
    "minimize",
    "maximize",
    "objectives",
    "constraints",
    "equalityTolerance",
    "$schema",
  ],
  synonyms: new Map([
    ["objective", "minimize"],
    ["min", "minimize"],
    ["max", "maximize"],
    ["subjectto", "constraints"],
    ["vars", "variables"],
    ["params", "parameters"],
    ["constants", "parameters"],
    ["tolerance", "equalityTolerance"],
  ]),
} as const;

/** A document's parts as syntax trees, beside the formulation that they expand to. */
export interface WrittenDocument extends NamedData {
  formulation: Formulation;
  groups: readonly VariableGroup[];
  objectives: readonly Expression[];
  constraints: readonly WrittenConstraint[];
}

/** Gives the observer, if any, of a document's formulas. The graph grows as they are read. */
export type Watch = (
  space: Pick<Formulation, "graph" | "variables">,
  data: NamedData,
) => Observer | undefined;

/** Reads a problem document that has been parsed from JSON or YAML. Throws only InputError. */
export function readDocument(document: unknown, limits?: ProblemLimits): Formulation {
  return readWrittenDocument(document, limits).formulation;
}

export function readWrittenDocument(
  document: unknown,
  limits = DEFAULT_LIMITS,
  watch?: Watch,
): WrittenDocument {
  return withinStack(() => formulate(document, limits, watch));
}

function formulate(document: unknown, limits: ProblemLimits, watch?: Watch): WrittenDocument {
  refuseNumberedObjectives(document);
  const fields = readRecord(document, SCHEMA);
  const budget = new Budget(limits);
  const data = readNamedData(fields, budget);
  const { variables, groups } = readVariables(fields.variables, limits, data, budget);
  const listed = listObjectives(fields);
  const equalityTolerance = readTolerance(fields.equalityTolerance ?? DEFAULT_EQUALITY_TOLERANCE);

  const algebra = new Algebra(variables, budget);
  const evaluator = new Evaluator(algebra, watch?.({ graph: algebra.graph, variables }, data));
  const names = declareNames(evaluator, groups, data);
  const name = fields.name === undefined || fields.name === "" ? "problem" : readName(fields.name, "name");
  const { expressions, objectives } = readObjectives(listed, evaluator, names);
  const constraints = readConstraints(fields.constraints, {
    evaluator,
    equalityTolerance,
    definitions: data.definitions,
    ...names,
  });
  const formulation = {
    name,
    variables,
    equalityTolerance,
    graph: algebra.graph,
    ...withObjectiveBodies(objectives),
    constraints: constraints.flatMap((written) => written.constraints),
    warnings: [...algebra.warnings.values()],
  };
  return { ...data, formulation, groups, objectives: expressions, constraints };
}

function readTolerance(value: unknown): number {
  const tolerance = readNumber(value, "equalityTolerance");
  if (tolerance < 0 || tolerance === Infinity)
    throw wrongType("a finite number of at least 0", value, "equalityTolerance");
  return tolerance;
}
