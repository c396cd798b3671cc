import { InputError } from "../../text/input-error.js";
import { quote } from "../../text/shorten.js";
import { countOf } from "../../text/wording.js";
import {
  bareName,
  isBookkeeping,
  isConstraint,
  isSymbol,
  listColumns,
  namedColumns,
  optionFor,
  type Role,
  ROLE_NAMES,
  ROLES,
  saysFeasible,
  type TableOptions,
  usualRole,
} from "./column-names.js";
import { holdsVerdicts, numbersIfAny } from "./column-values.js";
import { findCopies } from "./copied-columns.js";
import { findColumns } from "./find-columns.js";
import { findNamesakes } from "./namesakes.js";
import { requireOneSeries, wordedObjectives } from "./objective-columns.js";
import type { RawColumn, RawTable } from "./raw-table.js";

/** So few rows may count up by chance. */
const FEW_ROWS = 3;

export interface Assignment {
  /** A column that we do not use is not among the keys. Those that options name come first, in that order. */
  roles: Map<RawColumn, Role>;
  /** The columns that lost their role because they repeat another. */
  copies: RawColumn[];
}

/** Options decide first. The other roles follow from the whole header and from the values. */
export function assignRoles({ columns, isHeaderless }: RawTable, options: TableOptions): Assignment {
  const chosen = chosenRoles(columns, options);
  const roles = new Map(chosen);
  for (const column of columns) {
    const role = chosen.get(column) ?? usualRole(column.header, options);
    if (role) roles.set(column, role);
  }
  const lacksObjective = !namedColumns(options, "objective") && ![...roles.values()].includes("objective");
  const worded = lacksObjective ? wordedObjectives(columns.filter((column) => !roles.has(column))) : [];
  for (const column of worded) roles.set(column, "objective");
  if (isHeaderless) requirePositions(columns, roles);

  const namesakes = findNamesakes(columns, roles, chosen, options);
  for (const column of namesakes) roles.delete(column);
  if (![...roles.values()].some(isConstraint)) {
    for (const column of columns)
      if (!roles.has(column) && saysFeasible(column.header) && holdsVerdicts(column))
        roles.set(column, "inequality");
  }
  if (!options.variableColumns)
    for (const column of unnamedVariables(columns, roles, namesakes)) roles.set(column, "variable");

  const copies = ROLE_NAMES.flatMap((role) =>
    findCopies(columns.filter((column) => roles.get(column) === role && !chosen.has(column))),
  );
  for (const column of copies) roles.delete(column);
  if (worded.length === 0)
    requireOneSeries(columns.filter((column) => roles.get(column) === "objective" && !chosen.has(column)));
  checkRoles(columns, roles);
  return { roles, copies };
}

function chosenRoles(columns: readonly RawColumn[], options: TableOptions): Map<RawColumn, Role> {
  if (options.objectiveColumn !== undefined && options.objectiveColumns)
    throw new InputError("cannot go with objectiveColumn; list every objective here", {
      field: "objectiveColumns",
    });
  const chosen = new Map<RawColumn, Role>();
  for (const role of ROLE_NAMES) {
    const field = optionFor(role, options);
    for (const name of namedColumns(options, role) ?? []) {
      for (const column of findColumns(columns, name, field)) {
        if (chosen.has(column))
          throw new InputError(`the column ${quote(column.header)} is named twice`, { field });
        chosen.set(column, role);
      }
    }
  }
  return chosen;
}

/** Variables that go by symbols, such as `y` beside `x`, unless the table has a scheme such as `x0` for them. */
function unnamedVariables(
  columns: readonly RawColumn[],
  roles: ReadonlyMap<RawColumn, Role>,
  namesakes: readonly RawColumn[],
): RawColumn[] {
  const named = columns.filter((column) => roles.get(column) === "variable");
  if (named.some(({ header }) => bareName(header) !== "x")) return [...namesakes];
  const isNamesake = new Set(namesakes);
  // Results part the columns into stretches. One that holds a known variable, or opens the table, holds inputs.
  const stretches: RawColumn[][] = [[]];
  for (const column of columns) {
    if ((roles.get(column) ?? "variable") === "variable") stretches[stretches.length - 1].push(column);
    else stretches.push([]);
  }
  const mayBeInput = (column: RawColumn): boolean =>
    !isRowIndex(column) && !isBookkeeping(column.header) && variesFreely(column);
  return stretches.flatMap((stretch, at) => {
    if (stretch.some((column) => isNamesake.has(column)))
      return stretch.filter((column) => isNamesake.has(column) || mayBeInput(column));
    const holdsInputs = named.length > 0 ? stretch.some((column) => roles.has(column)) : at === 0;
    const symbols = holdsInputs
      ? stretch.filter((column) => isSymbol(column.header) && mayBeInput(column))
      : [];
    // One letter alone, such as t or n, is as likely to count the time.
    return named.length > 0 || symbols.length > 1 ? symbols : [];
  });
}

/** Holds numbers, and does not just count the rows. */
function variesFreely(column: RawColumn): boolean {
  const values = numbersIfAny(column);
  return (
    values !== undefined &&
    (values.length <= FEW_ROWS || values.some((value, row) => value !== values[0] + row))
  );
}

/** What pandas calls its index, when it writes it and when it has read it back. */
export function isRowIndex({ header }: RawColumn): boolean {
  return /^(|index|level_\d+|Unnamed: [\d.]+)$/.test(header);
}

function requirePositions(columns: readonly RawColumn[], roles: ReadonlyMap<RawColumn, Role>): void {
  const given = [...roles.values()];
  if (given.includes("objective") && given.some(isConstraint)) return;
  throw new InputError(
    `the table has ${countOf(columns.length, "column")} but no header; add one, or give positions, counted from 0, ` +
      "in objectiveColumn or objectiveColumns, and in inequalityColumns, equalityColumns or violationColumn",
  );
}

function checkRoles(columns: readonly RawColumn[], roles: ReadonlyMap<RawColumn, Role>): void {
  const having = (role: Role): RawColumn[] => columns.filter((column) => roles.get(column) === role);
  for (const role of ["violation", "walk"] as const) {
    if (having(role).length < 2) continue;
    throw new InputError(
      `${listColumns(having(role))} could each be the ${role}; choose one with ${ROLES[role].option}`,
    );
  }
  const used = new Set<string>();
  for (const { header } of roles.keys()) {
    if (used.has(header)) throw new InputError(`two columns are called ${quote(header)}`);
    used.add(header);
  }
  if (having("objective").length === 0) {
    throw new InputError(
      `found no objective among the columns ${listColumns(columns)}; call it "f" or "objective", or set objectiveColumn or objectiveColumns`,
    );
  }
  if (![...roles.values()].some(isConstraint)) {
    throw new InputError(
      `found no violation or constraint among the columns ${listColumns(columns)}; call them "CV", or "g1", "h1" and so on, ` +
        "or set violationColumn, inequalityColumns or equalityColumns",
    );
  }
}
