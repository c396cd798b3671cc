import { InputError } from "../../text/input-error.js";
import { suggestName } from "../../text/nearest-name.js";
import { quote } from "../../text/shorten.js";
import { joinWords } from "../../text/wording.js";
import type { RawColumn } from "./raw-table.js";

export interface ColumnOptions {
  objectiveColumn?: string;
  violationColumn?: string;
  walkColumn?: string;
  inequalityColumns?: string[];
  equalityColumns?: string[];
  variableColumns?: string[];
}

export type Role = "objective" | "violation" | "walk" | "inequality" | "equality" | "variable";

/** The usual headers of each role, once `plain` has been applied, and the option that overrides them. */
const ROLES: Record<Role, { pattern: RegExp; option: keyof ColumnOptions }> = {
  objective: {
    pattern: /^(f|obj|objective|fitness|cost|fun|fval|value)( ?(value|function|x|\d+))?$/,
    option: "objectiveColumn",
  },
  violation: {
    pattern: /^(cv|phi|φ|((total|mean|constraint) ?)?viol(ation)?s?)( ?0)?$/,
    option: "violationColumn",
  },
  walk: { pattern: /^walk( ?id)?$/, option: "walkColumn" },
  inequality: {
    pattern:
      /^((g|ineq|inequality|inequalities|cons?|((system|user) attrs )?constraints?)( ?\d+)?( .+)?|c ?\d+)$/,
    option: "inequalityColumns",
  },
  equality: { pattern: /^(h|eq|equality|equalities)( ?\d+)?( .+)?$/, option: "equalityColumns" },
  variable: { pattern: /^(x|var|variables?|params)( ?\d+)?( .+)?$/, option: "variableColumns" },
};
const UNIT = /\s[([][^()[\]]*[)\]]\s*$/;
const ROLE_NAMES = Object.keys(ROLES) as Role[];

function plain(header: string): string {
  return header
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

function namedColumns(options: ColumnOptions, role: Role): string[] | undefined {
  const named = options[ROLES[role].option];
  return named === undefined ? undefined : [named].flat();
}

function usualRole(header: string, options: ColumnOptions): Role | undefined {
  return ROLE_NAMES.find(
    (role) => !namedColumns(options, role) && ROLES[role].pattern.test(plain(header.replace(UNIT, ""))),
  );
}

/** How many of the cells name a column that we would use. */
export function rateHeader(cells: readonly string[], options: ColumnOptions): number {
  const named = new Set(ROLE_NAMES.flatMap((role) => namedColumns(options, role) ?? []).map(plain));
  return cells.filter((cell) => named.has(plain(cell)) || usualRole(cell, options)).length;
}

/** Each column's role, or undefined for one that we ignore. */
export function assignRoles(columns: readonly RawColumn[], options: ColumnOptions): (Role | undefined)[] {
  const chosen = new Map<RawColumn, Role>();
  for (const role of ROLE_NAMES) {
    const field = ROLES[role].option;
    for (const column of (namedColumns(options, role) ?? []).flatMap((name) =>
      findColumns(columns, name, field),
    )) {
      if (chosen.has(column))
        throw new InputError(`the column ${quote(column.header)} is named twice`, { field });
      chosen.set(column, role);
    }
  }
  const roles = columns.map((column) => chosen.get(column) ?? usualRole(column.header, options));
  checkRoles(
    columns.map(({ header }) => header),
    roles,
  );
  return roles;
}

/** The name of a column of lists stands for all its entries. */
function findColumns(columns: readonly RawColumn[], name: string, field: string): RawColumn[] {
  for (const spell of [String, plain]) {
    const found = columns.filter(({ header, parent = header }) =>
      [header, parent].some((known) => spell(known) === spell(name)),
    );
    if (found.length > 0) return found;
  }
  const headers = columns.map(({ header }) => header);
  throw new InputError(
    `the table has no column ${quote(name)}${suggestName(name, headers, `; it has ${listColumns(headers)}`)}`,
    { field },
  );
}

function checkRoles(headers: readonly string[], roles: readonly (Role | undefined)[]): void {
  const having = (role: Role): string[] => headers.filter((_, column) => roles[column] === role);
  for (const role of ["objective", "violation", "walk"] as const) {
    if (having(role).length < 2) continue;
    throw new InputError(
      `${listColumns(having(role))} could each be the ${role}; choose one with ${ROLES[role].option}`,
    );
  }
  const used = new Set<string>();
  for (const header of headers.filter((_, column) => roles[column])) {
    if (used.has(header)) throw new InputError(`two columns are called ${quote(header)}`);
    used.add(header);
  }
  if (having("objective").length === 0) {
    throw new InputError(
      `found no objective among the columns ${listColumns(headers)}; call it "f" or "objective", or set objectiveColumn`,
    );
  }
  if (!roles.some((role) => role === "violation" || role === "inequality" || role === "equality")) {
    throw new InputError(
      `found no violation or constraint among the columns ${listColumns(headers)}; call them "CV", or "g1", "h1" and so on, ` +
        "or set violationColumn, inequalityColumns or equalityColumns",
    );
  }
}

export function listColumns(headers: readonly string[]): string {
  return joinWords(headers.map(quote), 12) || "(none)";
}
