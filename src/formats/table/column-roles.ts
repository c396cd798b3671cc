import { InputError } from "../../text/input-error.js";
import { suggestName } from "../../text/nearest-name.js";
import { quote } from "../../text/shorten.js";
import { countOf } from "../../text/wording.js";
import {
  bareName,
  isBookkeeping,
  isConstraint,
  isSymbol,
  listColumns,
  namedColumns,
  plain,
  type Role,
  ROLE_NAMES,
  ROLES,
  saysFeasible,
  type TableOptions,
  usualRole,
} from "./column-names.js";
import { holdsVerdicts, numbersIfAny } from "./column-values.js";
import { findCopies } from "./copied-columns.js";
import { findNamesakes } from "./namesakes.js";
import type { RawColumn, RawTable } from "./raw-table.js";

/** So few rows may count up by chance. */
const FEW_ROWS = 3;

const SEVERAL_OBJECTIVES =
  ". Feasibly takes one objective, so for several add a column: either a weighted sum such as 0.7 * f1 + 0.3 * f2, " +
  "or a bound on the other as a constraint, such as f2 - 10";

export interface Assignment {
  /** A column that we do not use is not among the keys. */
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
  checkRoles(columns, roles);
  return { roles, copies };
}

function chosenRoles(columns: readonly RawColumn[], options: TableOptions): Map<RawColumn, Role> {
  const chosen = new Map<RawColumn, Role>();
  for (const role of ROLE_NAMES) {
    const field = ROLES[role].option;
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

/** The name of a column of lists stands for all its entries. A number that is no name is a position. */
function findColumns(columns: readonly RawColumn[], name: string, field: string): RawColumn[] {
  for (const spell of [String, plain]) {
    const found = columns.filter(({ header, parent = header }) =>
      [header, parent].some((known) => spell(known) === spell(name)),
    );
    if (found.length > 0) return found;
  }
  const [, first, last = first] = /^\s*(\d+)(?:-(\d+))?\s*$/.exec(name) ?? [];
  if (+first <= +last && +last < columns.length) return columns.slice(+first, +last + 1);
  const headers = columns.map(({ header }) => header);
  const hint = first
    ? `; positions run from 0 to ${columns.length - 1}`
    : suggestName(name, headers, `; it has ${listColumns(columns)}`);
  throw new InputError(`the table has no column ${quote(name)}${hint}`, { field });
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
      "in objectiveColumn and in inequalityColumns, equalityColumns or violationColumn",
  );
}

function checkRoles(columns: readonly RawColumn[], roles: ReadonlyMap<RawColumn, Role>): void {
  const having = (role: Role): RawColumn[] => columns.filter((column) => roles.get(column) === role);
  for (const role of ["objective", "violation", "walk"] as const) {
    if (having(role).length < 2) continue;
    const remedy = role === "objective" ? SEVERAL_OBJECTIVES : "";
    throw new InputError(
      `${listColumns(having(role))} could each be the ${role}; choose one with ${ROLES[role].option}${remedy}`,
    );
  }
  const used = new Set<string>();
  for (const { header } of roles.keys()) {
    if (used.has(header)) throw new InputError(`two columns are called ${quote(header)}`);
    used.add(header);
  }
  if (having("objective").length === 0) {
    throw new InputError(
      `found no objective among the columns ${listColumns(columns)}; call it "f" or "objective", or set objectiveColumn`,
    );
  }
  if (![...roles.values()].some(isConstraint)) {
    throw new InputError(
      `found no violation or constraint among the columns ${listColumns(columns)}; call them "CV", or "g1", "h1" and so on, ` +
        "or set violationColumn, inequalityColumns or equalityColumns",
    );
  }
}
