import type { Schemas } from "../contract/types.js";
import { InputError, LimitError } from "../text/input-error.js";
import type { ProblemLimits } from "../problem/limits.js";
import {
  type Constraint,
  createValues,
  DEFAULT_EQUALITY_TOLERANCE,
  orientObjective,
} from "../problem/problem.js";
import { quote } from "../text/shorten.js";
import { meanViolation, storePoint } from "../problem/violation.js";
import { countOf } from "../text/wording.js";
import { tallyPoint } from "./constraint-tally.js";
import { createObservations, type Observations, observePoint } from "./observations.js";
import type { Sample } from "./sample.js";
import { looksNumeric, readNumbers } from "../formats/table/cell-numbers.js";
import { assignRoles, rateHeader, type Role } from "../formats/table/column-roles.js";
import { readCsvTable } from "../formats/table/csv-table.js";
import { readJsonTable } from "../formats/table/json-table.js";
import { type RawColumn, spreadColumns } from "../formats/table/raw-table.js";

export interface SampleTable {
  sample: Sample;
  /** A column for each variable. */
  variables: Float64Array[];
  observations: Observations;
  reading: Schemas["TableReading"];
}

const LEAST_ROWS = 2;

/** Reads points that a user has evaluated already, from CSV text or from JSON. */
export function readSamples(
  samples: string | object,
  options: Schemas["TableOptions"],
  limits: ProblemLimits,
): SampleTable {
  const table =
    typeof samples === "string"
      ? readCsvTable(samples, (cells) => rateHeader(cells, options))
      : readJsonTable(samples);
  const all = spreadColumns(table.columns, limits.variables + limits.constraints + 3);
  if (all.length === 0) throw new InputError("the table is empty");
  const roles = assignRoles(all, options);
  const columns = (role?: Role): RawColumn[] => all.filter((_, at) => roles[at] === role);
  const names = (role?: Role): string[] => columns(role).map(({ header }) => header);
  if (table.rowCount < LEAST_ROWS)
    throw new InputError(`the table has ${countOf(table.rowCount, "row")}, but needs at least ${LEAST_ROWS}`);

  const {
    maximize = false,
    feasibleWhen = "nonpositive",
    equalityTolerance = DEFAULT_EQUALITY_TOLERANCE,
  } = options;
  const holding =
    feasibleWhen === "nonpositive" ? { lower: -Infinity, upper: 0 } : { lower: 0, upper: Infinity };
  const constraints: Constraint[] = [
    ...names("inequality").map((name) => ({ name, ...holding })),
    ...names("equality").map((name) => ({ name, lower: 0, upper: 0 })),
  ];
  if (constraints.length > limits.constraints || columns("variable").length > limits.variables) {
    throw new LimitError(
      `the table is past the limit of ${limits.variables} variables or ${limits.constraints} constraints`,
    );
  }

  const shape = { constraints, equalityTolerance };
  const objectives = numbersOf(columns("objective")[0]);
  const violations = columns("violation").map(readViolations).at(0);
  const bodyColumns = [...columns("inequality"), ...columns("equality")].map(numbersOf);
  const values = createValues(table.rowCount);
  const observations = createObservations(shape);
  const bodies = new Float64Array(constraints.length);
  for (let row = 0; row < table.rowCount; row++) {
    for (let at = 0; at < bodies.length; at++) bodies[at] = bodyColumns[at][row];
    storePoint(
      values,
      row,
      orientObjective({ maximize }, objectives[row]),
      violations?.[row] ?? meanViolation(shape, bodies),
    );
    observePoint(observations, values.objective[row], values.violation[row]);
    tallyPoint(observations.constraints, bodies, 0);
  }

  if (observations.undefined === table.rowCount) {
    const empty = observations.constraints.find((tally) => tally.undefined === table.rowCount)?.constraint
      .name;
    throw new InputError(
      empty ? `the column ${quote(empty)} holds no number` : "every row has an empty, NaN or infinite value",
    );
  }

  const walk = columns("walk")
    .map((column) => numberLabels(column.cells()))
    .at(0);
  return {
    sample: { objective: Array.from(values.objective), violation: Array.from(values.violation), walk },
    variables: columns("variable").map(readVariable),
    observations,
    reading: {
      rows: table.rowCount,
      objective: names("objective")[0],
      violation: names("violation")[0] ?? null,
      inequalities: names("inequality"),
      equalities: names("equality"),
      variables: names("variable"),
      walk: names("walk")[0] ?? null,
      ignored: names(undefined),
      maximize,
      feasibleWhen,
    },
  };
}

function numbersOf(column: RawColumn): Float64Array {
  return readNumbers(column.cells(), column.decimalMark(), column.locate);
}

function readViolations(column: RawColumn): Float64Array {
  const violations = numbersOf(column);
  const row = violations.findIndex((value) => value < 0);
  if (row < 0) return violations;
  const reason = `a violation cannot be negative, but is ${violations[row]}; if this is a constraint's value, name it in inequalityColumns`;
  throw new InputError(reason, column.locate(row));
}

/** A variable whose values are mostly labels is categorical; a label among numbers is a slip. */
function readVariable(column: RawColumn): Float64Array {
  const cells = column.cells();
  return cells.filter(looksNumeric).length > cells.length / 2
    ? numbersOf(column)
    : Float64Array.from(numberLabels(cells));
}

function numberLabels(labels: readonly unknown[]): number[] {
  const numbers = new Map<string, number>();
  return labels.map((label) => {
    const text = String(label).trim();
    if (!numbers.has(text)) numbers.set(text, numbers.size);
    return numbers.get(text) as number;
  });
}
