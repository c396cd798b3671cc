// What a header says by itself.
import type { Schemas } from "../../contract/types.js";
import { quote } from "../../text/shorten.js";
import { joinWords } from "../../text/wording.js";

export type TableOptions = Schemas["TableOptions"];

export type Role = "objective" | "violation" | "walk" | "inequality" | "equality" | "variable";

/** The usual headers of each role, once `plain` has been applied, and the option that overrides them. */
export const ROLES = {
  objective: {
    pattern: /^(f|obj|objective|fitness|cost|fun|fval|value|values(?= \d))( ?(value|function|x|\d+))?$/,
    option: "objectiveColumn",
  },
  violation: {
    pattern: /^(cv|phi|φ|((total|mean|constraint) ?)?viol(ation)?s?)( ?0)?$/,
    option: "violationColumn",
  },
  walk: { pattern: /^walk( ?id)?$/, option: "walkColumn" },
  inequality: {
    pattern:
      /^(?!(cons?|constraints?) eq(uality)?( ?\d+)?$)((g|ineq|inequality|inequalities|cons?|((system|user) attrs )?constraints?)( ?\d+)?( .+)?|c ?\d+)$/,
    option: "inequalityColumns",
  },
  equality: {
    pattern: /^((h|eq|equality|equalities)( ?\d+)?( .+)?|(cons?|constraints?) eq(uality)?( ?\d+)?)$/,
    option: "equalityColumns",
  },
  variable: { pattern: /^(x|var|variables?|params)( ?\d+)?( .+)?$/, option: "variableColumns" },
} as const satisfies Record<Role, { pattern: RegExp; option: keyof TableOptions }>;

export const ROLE_NAMES = Object.keys(ROLES) as Role[];

const UNIT = /\s[([][^()[\]]*[)\]]\s*$/;
const SYMBOL =
  /^(\p{L}|alpha|beta|gamma|delta|epsilon|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|psi|omega)( ?\d+)?$/u;
const BOOKKEEPING =
  /^(i|n gen|n eval|id|no|nr|index|number|row|run|trial|sample|case|seed|iter(ation)?|gen(eration)?|step|eval(uation)?s?|time(stamp)?|date|duration|elapsed|rank)( (id|no|number))?$/;

export function plain(header: string): string {
  return header
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** A header without its unit, letter case and punctuation. */
export function bareName(header: string): string {
  return plain(header.replace(UNIT, ""));
}

/** A letter, Latin or Greek, with or without a number. */
export function isSymbol(header: string): boolean {
  return SYMBOL.test(bareName(header));
}

export function isBookkeeping(header: string): boolean {
  return BOOKKEEPING.test(bareName(header));
}

/** A column of verdicts, in which 1 is true. */
export function saysFeasible(header: string): boolean {
  return /^(user attrs )?(is ?)?(feasible|feas|feasibility|valid|ok)$/.test(bareName(header));
}

export function isConstraint(role: Role | undefined): boolean {
  return role === "violation" || role === "inequality" || role === "equality";
}

export function optionFor(
  role: Role,
  options: TableOptions,
): (typeof ROLES)[Role]["option"] | "objectiveColumns" {
  return role === "objective" && options.objectiveColumns ? "objectiveColumns" : ROLES[role].option;
}

export function namedColumns(options: TableOptions, role: Role): string[] | undefined {
  const named = options[optionFor(role, options)];
  return named === undefined ? undefined : [named].flat();
}

export function usualRole(header: string, options: TableOptions): Role | undefined {
  const name = bareName(header);
  return ROLE_NAMES.find((role) => !namedColumns(options, role) && ROLES[role].pattern.test(name));
}

/** Says how many of a row's cells name a column that we would use. */
export type HeaderRater = (cells: readonly string[]) => number;

export function headerRater(options: TableOptions): HeaderRater {
  const names = ROLE_NAMES.flatMap((role) => namedColumns(options, role) ?? []).map(plain);
  // A position would match any row that holds that number.
  const named = new Set(names.filter((name) => /\p{L}/u.test(name)));
  return (cells) =>
    cells.filter((cell) => named.has(plain(cell)) || usualRole(cell, options) || saysFeasible(cell)).length;
}

export function listColumns(columns: readonly { header: string }[]): string {
  const quoted = columns.map(({ header }) => quote(header));
  return joinWords(quoted, 12) || "(none)";
}
