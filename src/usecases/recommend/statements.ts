// What the recipes are told of a problem, for each way of describing it.
import type { Statement } from "../../recipes/statement.js";
import { printProblem } from "../../recipes/python/print-problem.js";
import type { Samples } from "../../formats/table/read-samples.js";
import { criteriaOf } from "../../problem/objectives.js";
import type { Variable } from "../../problem/problem.js";
import type { Subject } from "../input/subject.js";

/** More would swell the answer, so such a category stays a number. */
const MOST_LABELS = 200;

export function stateSubject({ problem, formulas }: Subject): Statement {
  const { variables, constraints, maximize, equalityTolerance } = problem;
  const { criteria: objectives } = criteriaOf(problem);
  if (!formulas)
    return {
      origin: "black-box",
      variables,
      constraints,
      maximize,
      objectives,
      equalityTolerance,
      computed: [],
    };
  const { written, computed } = formulas;
  const searched = new Map(variables.map((variable) => [variable.name, variable]));
  return {
    origin: "formulas",
    source: printProblem(written),
    variables:
      computed.length === 0
        ? variables
        : written.variables.map((variable) => searched.get(variable.name) ?? variable),
    constraints: written.constraints,
    maximize,
    objectives,
    equalityTolerance,
    computed,
  };
}

/** Bounds and types are those that the rows show. */
export function stateTable(table: Samples): Statement {
  const { reading, constraints, equalityTolerance } = table;
  const variables = reading.variables.map((name, index) => {
    const labels = table.labels[index];
    return labels ? categoryOf(name, labels) : numberOf(name, table.variables[index]);
  });
  return {
    origin: "table",
    variables,
    constraints:
      constraints.length === 0 && reading.violation !== null
        ? [{ name: reading.violation, lower: -Infinity, upper: 0 }]
        : constraints,
    maximize: reading.maximize,
    objectives: reading.criteria,
    equalityTolerance,
    computed: [],
  };
}

function categoryOf(name: string, values: string[]): Variable {
  const variable = { name, type: "categorical", lower: 0, upper: values.length - 1 } as const;
  return values.length > MOST_LABELS ? variable : { ...variable, values };
}

function numberOf(name: string, column: Float64Array): Variable {
  let [lower, upper, isWhole] = [Infinity, -Infinity, true];
  for (const value of column) {
    if (!Number.isFinite(value)) continue;
    lower = Math.min(lower, value);
    upper = Math.max(upper, value);
    isWhole &&= Number.isSafeInteger(value);
  }
  if (lower > upper) return { name, type: "real", lower: 0, upper: 0 };
  return { name, type: isWhole ? "integer" : "real", lower, upper };
}
