import type { Formulation } from "../../problem/formulation.js";
import { Budget } from "../expression/budget.js";
import { Evaluator } from "../expression/evaluator.js";
import { withinStack } from "../expression/locate.js";
import { Algebra } from "../expression/values/algebra.js";
import { InputError } from "../../text/input-error.js";
import { DEFAULT_LIMITS, type ProblemLimits } from "../../problem/limits.js";
import { DEFAULT_EQUALITY_TOLERANCE } from "../../problem/problem.js";
import { declareNames } from "./declare-names.js";
import { readName, readNumber, readRecord, wrongType } from "./fields.js";
import { readNamedData } from "./named-data.js";
import { readConstraints } from "./read-constraints.js";
import { readObjective, refuseObjectiveLists, severalObjectives } from "./read-objective.js";
import { readVariables } from "./read-variables.js";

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
    "constraints",
    "equalityTolerance",
    "$schema",
  ],
  synonyms: new Map([
    ["objective", "minimize"],
    ["objectives", "minimize"],
    ["min", "minimize"],
    ["max", "maximize"],
    ["subjectto", "constraints"],
    ["vars", "variables"],
    ["params", "parameters"],
    ["constants", "parameters"],
    ["tolerance", "equalityTolerance"],
  ]),
} as const;

/** Reads a problem document that has been parsed from JSON or YAML. Throws only InputError. */
export function readDocument(document: unknown, limits: ProblemLimits = DEFAULT_LIMITS): Formulation {
  return withinStack(() => formulate(document, limits));
}

function formulate(document: unknown, limits: ProblemLimits): Formulation {
  refuseObjectiveLists(document);
  const fields = readRecord(document, SCHEMA);
  const maximize = fields.maximize !== undefined;
  if (maximize && fields.minimize !== undefined)
    throw severalObjectives(
      { field: "maximize" },
      "give minimize or maximize, not both: they make two objectives",
    );
  const budget = new Budget(limits);
  const data = readNamedData(fields, budget);
  const { variables, groups } = readVariables(fields.variables, limits, data, budget);
  if (!maximize && fields.minimize === undefined)
    throw new InputError("the objective is missing: give minimize or maximize", { field: "minimize" });
  const equalityTolerance = readTolerance(fields.equalityTolerance ?? DEFAULT_EQUALITY_TOLERANCE);

  const algebra = new Algebra(variables, budget);
  const evaluator = new Evaluator(algebra);
  const names = declareNames(evaluator, groups, data);
  const direction = maximize ? "maximize" : "minimize";
  return {
    name: fields.name === undefined || fields.name === "" ? "problem" : readName(fields.name, "name"),
    variables,
    maximize,
    equalityTolerance,
    graph: algebra.graph,
    objective: readObjective(fields[direction], direction, evaluator, names),
    constraints: readConstraints(fields.constraints, {
      evaluator,
      equalityTolerance,
      definitions: data.definitions,
      ...names,
    }),
    warnings: [...algebra.warnings.values()],
  };
}

function readTolerance(value: unknown): number {
  const tolerance = readNumber(value, "equalityTolerance");
  if (tolerance < 0 || tolerance === Infinity)
    throw wrongType("a finite number of at least 0", value, "equalityTolerance");
  return tolerance;
}
