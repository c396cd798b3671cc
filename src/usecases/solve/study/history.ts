// Reads a table of earlier points for a box whose variables are known, so its columns are found by their names.
import type { Point, PointResult } from "../../../contract/types.js";
import { bareName, listColumns, plain, type Role, usualRole } from "../../../formats/table/column-names.js";
import { numbersOf, readConstraint } from "../../../formats/table/column-values.js";
import { findCopies } from "../../../formats/table/copied-columns.js";
import { wordedObjectives } from "../../../formats/table/objective-columns.js";
import type { RawColumn } from "../../../formats/table/raw-table.js";
import { readTable, type TableSource } from "../../../formats/table/read-table.js";
import type { ProblemLimits } from "../../../problem/limits.js";
import { objectiveCount } from "../../../problem/objectives.js";
import type { Variable } from "../../../problem/problem.js";
import { InputError, renamingField } from "../../../text/input-error.js";
import { parseTruth } from "../../../text/parse-truth.js";
import { quote } from "../../../text/shorten.js";
import { countOf } from "../../../text/wording.js";
import type { BlackBox } from "../../black-box/black-box.js";
import { tidyResult } from "../../black-box/results.js";
import type { Entry } from "./journal.js";

export interface History {
  entries: Entry[];
  /** Rows that do not give every variable a value. */
  incomplete: number;
  /** Refuses a box whose results have other values than the table's. */
  requireFit(box: BlackBox): void;
}

/** What Optuna, pandas and our own journal put before a variable's name. */
const PREFIX = /^(params|x|vars?|variables?|solution) /;

export function readHistory(source: TableSource, { problem }: BlackBox, limits: ProblemLimits): History {
  if (Array.isArray(source) && source.length === 0) return { entries: [], incomplete: 0, requireFit() {} };
  const { variables, objectives } = problem;
  const { columns, rowCount } = inHistory(() =>
    readTable(source, { variableColumns: variables.map(({ name }) => name) }, limits),
  );
  const inputs = findVariables(columns, variables);
  const others = columns.filter((column) => !inputs.includes(column));
  const outputs = {
    objective: findObjectives(others, objectives?.map(({ name }) => name) ?? []),
    inequality: withRole(others, "inequality"),
    equality: withRole(others, "equality"),
  };
  const entries = inHistory(() => {
    const coordinates = inputs.map((column, at) => valuesOf(column, variables[at]));
    const values = {
      objectives: outputs.objective.map(numbersOf),
      inequalities: outputs.inequality.map((column) => readConstraint(column, 1)),
      equalities: outputs.equality.map((column) => readConstraint(column, 1)),
    };
    return Array.from({ length: rowCount }, (_, row) => ({
      point: coordinates.map((column) => column[row]),
      result: tidyResult(
        Object.fromEntries(
          Object.entries(values).map(([key, own]) => [key, own.map((column) => column[row])]),
        ),
      ) as PointResult,
    }));
  }).filter((entry): entry is { point: Point; result: PointResult } => !entry.point.includes(undefined));
  return {
    entries,
    incomplete: rowCount - entries.length,
    requireFit({ problem, counts }) {
      requireColumns(outputs.objective, objectiveCount(problem), ["objective", "objectives"], "f");
      requireColumns(outputs.inequality, counts.inequalities, ["inequality", "inequalities"], "g");
      requireColumns(outputs.equality, counts.equalities, ["equality", "equalities"], "h");
    },
  };
}

function findVariables(columns: readonly RawColumn[], variables: readonly Variable[]): RawColumn[] {
  const tight = (name: string): string => name.replaceAll(" ", "");
  const spellings: ((header: string) => string)[] = [
    (header) => header,
    (header) => tight(plain(header)),
    (header) => tight(bareName(header)),
    (header) => tight(bareName(header).replace(PREFIX, "")),
  ];
  const named = variables.map(({ name }) =>
    spellings
      .map((spell, at) =>
        columns.find(({ header }) => spell(header) === (at === 0 ? name : tight(plain(name)))),
      )
      .find((column) => column !== undefined),
  );
  if (named.every((column) => column !== undefined) && new Set(named).size === named.length) return named;
  // Columns such as x1, x2 stand for the variables in order. Named ones, such as params_depth, may be in any order.
  const numbered = withRole(columns, "variable").filter(({ header }) =>
    /^\p{L}+ ?\d*$/u.test(bareName(header)),
  );
  if (numbered.length === variables.length) return numbered;
  const { name } = variables[Math.max(0, named.indexOf(undefined))];
  throw new InputError(
    `found no column for the variable ${quote(name)} among ${listColumns(columns)}; the columns need the variables' names, or "x1", "x2" and so on`,
    { field: "history" },
  );
}

function findObjectives(columns: readonly RawColumn[], names: readonly string[]): RawColumn[] {
  const named = names.map((name) =>
    columns.find(({ header }) => [plain(name), `values ${plain(name)}`].includes(bareName(header))),
  );
  if (named.length > 0 && named.every((column) => column !== undefined)) return named;
  const usual = withRole(columns, "objective");
  const found = usual.length > 0 ? usual : wordedObjectives(columns);
  if (found.length > 0) return found;
  throw new InputError(
    `found no objective among the columns ${listColumns(columns)}; call it "f" or "objective"`,
    {
      field: "history",
    },
  );
}

function withRole(columns: readonly RawColumn[], role: Role): RawColumn[] {
  const found = columns.filter((column) => usualRole(column.header, {}) === role && !isEmptyList(column));
  // Optuna repeats the user's own list of constraints.
  const copies = findCopies(found).filter(({ header }) => header.includes("_attrs_"));
  return found.filter((column) => !copies.includes(column));
}

/** As in a journal in which every point failed. */
function isEmptyList(column: RawColumn): boolean {
  return /^(in)?equalities$/.test(column.header) && column.cells().every((cell) => cell === null);
}

/** Undefined where a cell holds no value that the variable has. */
function valuesOf(column: RawColumn, { type, values }: Variable): (Point[number] | undefined)[] {
  if (values?.some((value) => typeof value === "string"))
    return column.cells().map((cell) => values.find((value) => String(value) === String(cell).trim()));
  const truths = type === "binary" ? column.cells().map(parseTruth) : [undefined];
  if (!truths.includes(undefined)) return truths.map(Number);
  return Array.from(numbersOf(column), (value) => {
    // A spreadsheet keeps fifteen digits.
    const listed = values?.find((own) => Math.abs(Number(own) - value) <= 1e-12 * Math.abs(value));
    return listed ?? (Number.isFinite(value) && type !== "categorical" ? value : undefined);
  });
}

function requireColumns(
  found: readonly RawColumn[],
  count: number,
  [one, several]: [string, string],
  letter: string,
): void {
  if (found.length === count) return;
  const naming = `call their columns "${letter}1", "${letter}2" and so on`;
  throw new InputError(
    `the problem has ${countOf(count, one, several)}, but the table has ${found.length}${found.length > 0 ? `: ${listColumns(found)}` : ""}; ${found.length < count ? naming : "remove or rename the others"}`,
    { field: "history" },
  );
}

function inHistory<Value>(read: () => Value): Value {
  const rename = (field?: string): string =>
    field?.startsWith("samples")
      ? field.replace("samples", "history")
      : ["history", field].filter(Boolean).join(", ");
  return renamingField(rename, read);
}
