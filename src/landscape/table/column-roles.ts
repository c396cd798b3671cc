import { InputError } from "../../problem/input-error.js";
import { suggestName } from "../../problem/text/nearest-name.js";
import { quote } from "../../problem/text/shorten.js";
import { joinWords } from "../../problem/wording.js";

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
    pattern: /^(f|obj|objective|fitness|cost|fun|fval)( ?(value|function|x|\d+))?$/,
    option: "objectiveColumn",
  },
  violation: {
    pattern: /^(cv|phi|φ|((total|mean|constraint) ?)?viol(ation)?s?)( ?0)?$/,
    option: "violationColumn",
  },
  walk: { pattern: /^walk( ?id)?$/, option: "walkColumn" },
  inequality: {
    pattern: /^((g|ineq|inequality|inequalities|con|constraints?)( ?\d+| .+)?|c ?\d+)$/,
    option: "inequalityColumns",
  },
  equality: { pattern: /^(h|eq|equality|equalities)( ?\d+| .+)?$/, option: "equalityColumns" },
  variable: { pattern: /^(x|var|variables?|params)( ?\d+| .+)?$/, option: "variableColumns" },
};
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
  return ROLE_NAMES.find((role) => !namedColumns(options, role) && ROLES[role].pattern.test(plain(header)));
}

/** How many of the cells name a column that we would use. */
export function rateHeader(cells: readonly string[], options: ColumnOptions): number {
  const named = new Set(ROLE_NAMES.flatMap((role) => namedColumns(options, role) ?? []).map(plain));
  return cells.filter((cell) => named.has(plain(cell)) || usualRole(cell, options)).length;
}

/** Each column's role, or undefined for one that we ignore. */
export function assignRoles(headers: readonly string[], options: ColumnOptions): (Role | undefined)[] {
  const chosen = new Map<number, Role>();
  for (const role of ROLE_NAMES) {
    for (const name of namedColumns(options, role) ?? []) {
      const column = findColumn(headers, name, ROLES[role].option);
      if (chosen.has(column))
        throw new InputError(`the column ${quote(name)} is named twice`, { field: ROLES[role].option });
      chosen.set(column, role);
    }
  }
  const roles = headers.map((header, column) => chosen.get(column) ?? usualRole(header, options));
  checkRoles(headers, roles);
  return roles;
}

function findColumn(headers: readonly string[], name: string, field: string): number {
  const column = headers.includes(name)
    ? headers.indexOf(name)
    : headers.findIndex((header) => plain(header) === plain(name));
  if (column >= 0) return column;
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
