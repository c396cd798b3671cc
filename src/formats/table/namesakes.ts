// The letters of constraints have other uses: h is a height, g a gap, c1 a coefficient and phi an angle.
import { DEFAULT_EQUALITY_TOLERANCE } from "../../problem/problem.js";
import { InputError } from "../../text/input-error.js";
import { quote } from "../../text/shorten.js";
import {
  bareName,
  isBookkeeping,
  isConstraint,
  isSymbol,
  type Role,
  ROLES,
  type TableOptions,
} from "./column-names.js";
import { numbersIfAny } from "./column-values.js";
import type { RawColumn } from "./raw-table.js";

type Verdict = "constraint" | "variable" | "unclear";

/** How surely a header names a constraint. A column is judged against those that are surer than it. */
const SURENESS = { loneLetter: 0, loneG: 1, positiveWord: 2, numbered: 3, numberedG: 4, certain: 5 };

/** Rounding in a file may put a few rows on the wrong side of a constraint. */
const LEAST_AGREEMENT = 0.9;

const ROLE_WORDS: Partial<Record<Role, string>> = {
  violation: "the violation",
  inequality: "an inequality",
  equality: "an equality",
};

interface Entry {
  column: RawColumn;
  position: number;
  role?: Role;
  sureness: number;
}

/** Where a column stands. */
interface Setting {
  /** The surer constraints. */
  rivals: Entry[];
  /** The objective or a variable parts it from them. */
  isApart: boolean;
  /** A neighbour holds numbers and has no role, as `w` beside `h`. */
  hasCompanion: boolean;
}

/** The columns that are named like constraints, but are variables. Asks where both readings remain. */
export function findNamesakes(
  columns: readonly RawColumn[],
  roles: ReadonlyMap<RawColumn, Role>,
  chosen: ReadonlyMap<RawColumn, Role>,
  options: TableOptions,
): RawColumn[] {
  const entries = columns.map((column, position) => ({
    column,
    position,
    role: roles.get(column),
    sureness: chosen.has(column) ? SURENESS.certain : surenessOf(column),
  }));
  const namesakes: RawColumn[] = [];
  for (const sureness of [SURENESS.numbered, SURENESS.positiveWord, SURENESS.loneG, SURENESS.loneLetter]) {
    const settingOf = settings(entries, sureness);
    for (const entry of entries.filter((entry) => isConstraint(entry.role) && entry.sureness === sureness)) {
      const values = numbersIfAny(entry.column);
      if (!values) continue;
      const judge = entry.role === "violation" ? judgeViolation : judgeConstraint;
      const verdict = judge(entry, values, settingOf(entry), options);
      // Whoever lists the variables has said that this is not one.
      if (verdict === "unclear" && !options.variableColumns) throw question(entry.column, entry.role as Role);
      if (verdict !== "variable") continue;
      namesakes.push(entry.column);
      entry.role = "variable";
    }
  }
  const coefficient = entries.find(
    (entry) => !chosen.has(entry.column) && mayBeCoefficient(entry, entries, options),
  );
  if (coefficient && !options.variableColumns) throw question(coefficient.column, "violation");
  return namesakes;
}

/** `Cv` also sizes a valve: it stands among the inputs, and is never 0, not even where the constraints hold. */
function mayBeCoefficient(
  { column, role, position }: Entry,
  entries: readonly Entry[],
  options: TableOptions,
): boolean {
  if (role !== "violation" || bareName(column.header) !== "cv") return false;
  const values = numbersIfAny(column);
  const objective = entries.findIndex((entry) => entry.role === "objective");
  const constraints = entries.filter((entry) => entry.role === "inequality" || entry.role === "equality");
  if (!values || values.includes(0) || position > objective || !(constraints[0]?.position > objective))
    return false;
  return feasibleRows(
    constraints,
    options.feasibleWhen === "nonnegative" ? -1 : 1,
    values.length,
    options,
  ).includes(true);
}

function surenessOf(column: RawColumn): number {
  const { header, parent } = column;
  const name = bareName(header);
  // As eq_ratio, con_rod or g_load.
  const isWorded = /^([gh]|eq|con) \p{L}/u.test(name) && parent === undefined && !/\(x\)/i.test(header);
  if (isWorded && numbersIfAny(column)?.some((value) => value <= 0) === false) return SURENESS.positiveWord;
  const [, letter, rest] = /^([cgh]|phi|φ)((?:[ \d].*)?)$/.exec(name) ?? [];
  if (!letter || parent !== undefined || /\(x\)/i.test(header)) return SURENESS.certain;
  if (rest === "") return letter === "g" ? SURENESS.loneG : SURENESS.loneLetter;
  return letter === "g" ? SURENESS.numberedG : SURENESS.numbered;
}

function settings(entries: readonly Entry[], sureness: number): (entry: Entry) => Setting {
  const rivals = entries.filter((entry) => isConstraint(entry.role) && entry.sureness > sureness);
  const dividers = entries.filter(
    ({ role, column }) => role === "objective" || role === "variable" || (!role && isSymbol(column.header)),
  );
  const [first, last] = [rivals.at(0)?.position ?? NaN, rivals.at(-1)?.position ?? NaN];
  const dividerBefore = dividers.findLast(({ position }) => position < first)?.position ?? -Infinity;
  const dividerAfter = dividers.find(({ position }) => position > last)?.position ?? Infinity;
  const isCompanion = (other?: Entry): boolean =>
    other !== undefined &&
    !other.role &&
    !isBookkeeping(other.column.header) &&
    other.column.header !== "" &&
    !!numbersIfAny(other.column);
  return ({ position }) => ({
    rivals,
    isApart: position < dividerBefore || position > dividerAfter,
    hasCompanion: isCompanion(entries[position - 1]) || isCompanion(entries[position + 1]),
  });
}

function judgeConstraint(
  { role, sureness }: Entry,
  values: Float64Array,
  { rivals, isApart, hasCompanion }: Setting,
  { feasibleWhen }: TableOptions,
): Verdict {
  // A length is positive throughout, while a constraint usually changes its sign, or holds somewhere.
  const mayHold = role === "inequality" && feasibleWhen === "nonnegative";
  const isPositive = !mayHold && !values.some((value) => value <= 0);
  const hasSibling = (): boolean =>
    rivals.some((rival) => rival.role === role && rival.sureness < SURENESS.certain);
  if (sureness === SURENESS.positiveWord) return isApart && isPositive ? "unclear" : "constraint";
  if (sureness === SURENESS.numbered)
    return isApart && (isPositive || hasSibling()) ? "unclear" : "constraint";

  const isOutranked = rivals.some((rival) => rival.sureness > SURENESS.loneG && rival.role !== "violation");
  if (isApart && (isPositive || hasSibling())) return "variable";
  const isDoubtful = isPositive ? isOutranked || hasCompanion || hasSibling() : isOutranked && isApart;
  return isDoubtful || hasSibling() ? "unclear" : "constraint";
}

function judgeViolation(
  _: Entry,
  values: Float64Array,
  { rivals, isApart, hasCompanion }: Setting,
  options: TableOptions,
): Verdict {
  const hasZero = values.includes(0);
  if (rivals.length === 0) return hasCompanion && !hasZero ? "unclear" : "constraint";
  if (values.some((value) => value < 0) || rivals.some(({ role }) => role === "violation")) return "variable";
  // The violation is used as it is, so a table may well leave the sign of its inequalities unsaid.
  const agreements = [1, -1].map((sign) =>
    agreement(values, feasibleRows(rivals, sign, values.length, options)),
  );
  if (!isApart) {
    const fits = hasZero
      ? agreements.some(({ whereZero }) => whereZero)
      : agreements.some(({ whereFeasible }) => whereFeasible) && !hasCompanion;
    return fits ? "constraint" : "unclear";
  }
  if (hasZero)
    return agreements.some(({ whereZero, whereFeasible }) => whereZero && whereFeasible)
      ? "constraint"
      : "unclear";
  return agreements[options.feasibleWhen === "nonnegative" ? 1 : 0].whereFeasible ? "unclear" : "variable";
}

function feasibleRows(
  constraints: readonly Entry[],
  sign: number,
  rowCount: number,
  { equalityTolerance = DEFAULT_EQUALITY_TOLERANCE }: TableOptions,
): boolean[] {
  const feasible = new Array<boolean>(rowCount).fill(true);
  for (const { column, role } of constraints) {
    numbersIfAny(column)?.forEach((value, row) => {
      feasible[row] &&= role === "equality" ? Math.abs(value) <= equalityTolerance : sign * value <= 0;
    });
  }
  return feasible;
}

/** Whether the rows are feasible where the values are zero, and the values zero where the rows are feasible. */
function agreement(
  values: Float64Array,
  feasible: readonly boolean[],
): { whereZero: boolean; whereFeasible: boolean } {
  const both = values.filter((value, row) => value === 0 && feasible[row]).length;
  return {
    whereZero: both >= LEAST_AGREEMENT * values.filter((value) => value === 0).length,
    whereFeasible: both >= LEAST_AGREEMENT * feasible.filter(Boolean).length,
  };
}

function question({ header }: RawColumn, role: Role): InputError {
  return new InputError(
    `the column ${quote(header)} could be ${ROLE_WORDS[role]} or a variable; name it in ${ROLES[role].option}, ` +
      "or with the other variables in variableColumns",
  );
}
