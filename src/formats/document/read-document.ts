import type { Formulation } from "../../problem/formulation.js";
import { Budget } from "../expression/budget.js";
import { Evaluator } from "../expression/evaluator.js";
import { inField } from "../expression/locate.js";
import type { Scope } from "../expression/scope.js";
import { parseExpression } from "../expression/syntax/parse-expression.js";
import { Algebra } from "../expression/values/algebra.js";
import { toScalar } from "../expression/values/value.js";
import type { NodeId } from "../../problem/graph/graph.js";
import { InputError } from "../../text/input-error.js";
import { DEFAULT_LIMITS, type ProblemLimits } from "../../problem/limits.js";
import { DEFAULT_EQUALITY_TOLERANCE } from "../../problem/problem.js";
import { declareNames } from "./declare-names.js";
import { readExpressionText, readName, readNumber, readRecord, wrongType } from "./fields.js";
import { readConstraints } from "./read-constraints.js";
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
  const fields = readRecord(document, SCHEMA);
  const maximize = fields.maximize !== undefined;
  if (maximize && fields.minimize !== undefined)
    throw new InputError("give minimize or maximize, not both", { field: "maximize" });
  const { variables, groups } = readVariables(fields.variables, limits);
  if (!maximize && fields.minimize === undefined)
    throw new InputError("the objective is missing: give minimize or maximize", { field: "minimize" });
  const equalityTolerance = readTolerance(fields.equalityTolerance ?? DEFAULT_EQUALITY_TOLERANCE);

  const algebra = new Algebra(variables, new Budget(limits));
  const evaluator = new Evaluator(algebra);
  const names = declareNames(evaluator, groups, fields);
  const direction = maximize ? "maximize" : "minimize";
  return {
    name: fields.name === undefined || fields.name === "" ? "problem" : readName(fields.name, "name"),
    variables,
    maximize,
    equalityTolerance,
    graph: algebra.graph,
    objective: readObjective(fields[direction], direction, evaluator, names.globals),
    constraints: readConstraints(fields.constraints, { evaluator, equalityTolerance, ...names }),
    warnings: [...algebra.warnings.values()],
  };
}

function readTolerance(value: unknown): number {
  const tolerance = readNumber(value, "equalityTolerance");
  if (tolerance < 0 || tolerance === Infinity)
    throw wrongType("a finite number of at least 0", value, "equalityTolerance");
  return tolerance;
}

function readObjective(value: unknown, field: string, evaluator: Evaluator, scope: Scope): NodeId {
  const { algebra } = evaluator;
  return inField(field, () => {
    const objective = evaluator.evaluate(
      parseExpression(readExpressionText(value, field), algebra.budget),
      scope,
    );
    return algebra.node(toScalar(objective, "the objective", "; reduce it, as with sum(...)"));
  });
}
