// Which columns are the objectives, and which way each goes.
import { requireObjectiveCount } from "../../problem/objectives.js";
import type { Objective } from "../../problem/problem.js";
import { InputError } from "../../text/input-error.js";
import { quote } from "../../text/shorten.js";
import { bareName, listColumns, type TableOptions } from "./column-names.js";
import { findColumns } from "./find-columns.js";
import type { RawColumn } from "./raw-table.js";

/** As Optuna's `values_cost`, `objectives[0]` or `f1(x)`, once `bareName` has been applied. */
const ONE_OF_SEVERAL = /^(values|objectives?|objs?|(f|obj|objective) ?\d+) .+$/;

/** Headers that say less than the usual ones, so they count only in a table without those, and only together. */
export function wordedObjectives(columns: readonly RawColumn[]): RawColumn[] {
  const found = columns.filter(({ header }) => ONE_OF_SEVERAL.test(bareName(header)));
  return found.length > 1 ? found : [];
}

/** `f1` and `f2` are two objectives, while `cost` and `fitness` may well be one, told twice. */
export function requireOneSeries(objectives: readonly RawColumn[]): void {
  const names = objectives.map(({ header }) => bareName(header));
  const stems = new Set(names.map((name) => /^\p{L}+/u.exec(name)?.[0]));
  const isSeries = stems.size === 1 && names.every((name) => /\d/.test(name));
  if (objectives.length < 2 || isSeries) return;
  throw new InputError(
    `${listColumns(objectives)} could each be the objective; choose one with objectiveColumn, or several with objectiveColumns`,
  );
}

export function directObjectives(
  objectives: readonly RawColumn[],
  columns: readonly RawColumn[],
  { maximize = false, maximizeColumns }: TableOptions,
): Objective[] {
  requireObjectiveCount(objectives.length);
  const field = "maximizeColumns";
  if (maximize && maximizeColumns)
    throw new InputError("cannot go with maximize, which is for every objective", { field });
  const maximized = (maximizeColumns ?? []).flatMap((name) => findColumns(columns, name, field));
  const stray = maximized.find((column) => !objectives.includes(column));
  if (stray)
    throw new InputError(
      `the column ${quote(stray.header)} is not an objective; list all the objectives in objectiveColumns`,
      { field },
    );
  return objectives.map((column) => ({
    name: column.header,
    maximize: maximize || maximized.includes(column),
  }));
}
