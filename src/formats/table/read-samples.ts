import type { Schemas } from "../../contract/types.js";
import type { ProblemLimits } from "../../problem/limits.js";
import { criteriaOf, withObjectives } from "../../problem/objectives.js";
import { type Constraint, DEFAULT_EQUALITY_TOLERANCE, type Objective } from "../../problem/problem.js";
import { InputError, LimitError } from "../../text/input-error.js";
import type { Warning } from "../../text/warning.js";
import { countOf } from "../../text/wording.js";
import type { Role, TableOptions } from "./column-names.js";
import { assignRoles, isRowIndex } from "./column-roles.js";
import {
  holdsVerdicts,
  isCategorical,
  numberLabels,
  numbersOf,
  readConstraint,
  readViolations,
} from "./column-values.js";
import { directObjectives } from "./objective-columns.js";
import type { RawColumn } from "./raw-table.js";
import { readTable, type TableSource } from "./read-table.js";
import { directionWarnings, omissionWarnings } from "./table-warnings.js";

/** Points that a user has evaluated already, column by column. */
export interface Samples {
  /** A column for each objective, as it was written. */
  objectiveValues: Float64Array[];
  /** Of the first objective. */
  maximize: boolean;
  /** Present only if there are several. */
  objectives?: readonly Objective[];
  violation?: Float64Array;
  constraints: Constraint[];
  equalityTolerance: number;
  /** A column for each constraint. */
  bodies: Float64Array[];
  /** A column for each variable, with categories numbered. */
  variables: Float64Array[];
  /** For each variable that is a category, the labels that its numbers stand for. */
  labels: (string[] | undefined)[];
  walk?: number[];
  reading: Schemas["TableReading"];
  warnings: Warning[];
}

const LEAST_ROWS = 2;

export function readSamples(source: TableSource, given: TableOptions, limits: ProblemLimits): Samples {
  const table = readTable(source, given, limits);
  const hasDirections = (given.maximize ?? given.maximizeColumns) !== undefined;
  const options = {
    ...table.options,
    ...(hasDirections && { maximize: undefined, maximizeColumns: undefined }),
    ...given,
  };
  const { roles, copies } = assignRoles(table, options);
  const columns = (role?: Role): RawColumn[] => table.columns.filter((column) => roles.get(column) === role);
  if (table.rowCount < LEAST_ROWS)
    throw new InputError(`the table has ${countOf(table.rowCount, "row")}, but needs at least ${LEAST_ROWS}`);

  const objectives = [...roles.keys()].filter((column) => roles.get(column) === "objective");
  const directions = withObjectives(directObjectives(objectives, table.columns, options));
  const [inequalities, equalities, variables] = (["inequality", "equality", "variable"] as const).map(
    columns,
  );
  const constraints = [...inequalities, ...equalities];
  if (constraints.length > limits.constraints || variables.length > limits.variables) {
    throw new LimitError(
      `the table is past the limit of ${limits.variables} variables or ${limits.constraints} constraints`,
    );
  }

  const { feasibleWhen = "nonpositive", equalityTolerance = DEFAULT_EQUALITY_TOLERANCE } = options;
  const [holding, failing] =
    feasibleWhen === "nonpositive"
      ? [{ lower: -Infinity, upper: 0 }, 1]
      : [{ lower: 0, upper: Infinity }, -1];
  const categories = variables.map((column) => (isCategorical(column) ? numberLabels(column) : undefined));
  const ignored = columns(undefined).filter((column) => !isRowIndex(column));
  const copied = new Set(copies);
  return {
    objectiveValues: objectives.map(numbersOf),
    ...directions,
    violation: columns("violation").map(readViolations).at(0),
    constraints: [
      ...inequalities.map(({ header }) => ({ name: header, ...holding })),
      ...equalities.map(({ header }) => ({ name: header, lower: 0, upper: 0 })),
    ],
    equalityTolerance,
    bodies: constraints.map((column) => readConstraint(column, failing)),
    variables: variables.map((column, at) =>
      categories[at] ? Float64Array.from(categories[at].numbers) : numbersOf(column),
    ),
    labels: categories.map((category) => category?.labels),
    walk: columns("walk").map(numberLabels).at(0)?.numbers,
    reading: {
      rows: table.rowCount,
      ...(table.sheet !== undefined && { sheet: table.sheet }),
      objective: objectives[0].header,
      ...criteriaOf(directions),
      violation: headersOf(columns("violation"))[0] ?? null,
      inequalities: headersOf(inequalities),
      equalities: headersOf(equalities),
      trueOrFalse: headersOf(constraints.filter(holdsVerdicts)),
      variables: headersOf(variables),
      categories: headersOf(variables.filter((_, at) => categories[at])),
      walk: headersOf(columns("walk"))[0] ?? null,
      ignored: headersOf(ignored),
      maximize: directions.maximize,
      feasibleWhen,
    },
    warnings: [
      ...((options.maximize ?? options.maximizeColumns) === undefined ? directionWarnings(objectives) : []),
      ...omissionWarnings(
        ignored.filter((column) => !copied.has(column)),
        copies,
        table.footerRows,
      ),
    ],
  };
}

function headersOf(columns: readonly RawColumn[]): string[] {
  return columns.map(({ header }) => header);
}
