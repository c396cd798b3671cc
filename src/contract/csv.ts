// Results as tables for a spreadsheet, in which a user's text stays text.
import Papa from "papaparse";
import type { Schemas, SolveResult } from "./types.js";

type Cell = number | string | null;

export interface VariableValue {
  name: string;
  value: Cell;
}

/** Text that a spreadsheet would run as a formula, or turn into a number, a date or a truth value. */
const NOT_READ_AS_TEXT = /^(?:\s*[=+\-@]|[\t\r\n]|[\d\s.,:/%$()-]+(?:e[+-]?\d+)?$|true$|false$)/i;
/** A spreadsheet that splits at semicolons or tabs, as many locales do, starts a cell here despite the quotes. */
const INNER_FORMULA = /(?<=[;\t\r\n])(?=[\s"]*[=+\-@])/g;
/** Without it, Excel reads UTF-8 in the local code page. */
const BYTE_ORDER_MARK = "\ufeff";

/** One entry for each element of a vector or matrix, named as in a formula. */
export function variableValues(point: Schemas["NamedPoint"]): VariableValue[] {
  const spread = (name: string, value: unknown): VariableValue[] =>
    Array.isArray(value)
      ? value.flatMap((item, index) => spread(`${name}[${index}]`, item))
      : [{ name, value: value as Cell }];
  return Object.entries(point ?? {}).flatMap(([name, value]) => spread(name, value));
}

/** A row for each point, with its objectives and then its variables. With one objective, the front is the best point. */
export function frontCsv({ criteria, front, solution, objective, feasible }: SolveResult): string {
  const points = front ?? (feasible ? [{ solution, objectives: [objective] }] : []);
  const variables = variableValues(solution).map(({ name }) => name);
  // An objective that is simply a variable goes by that variable's name.
  const objectives = (criteria ?? [{ name: "objective" }]).map(({ name }) =>
    variables.includes(name) ? `${name} (objective)` : name,
  );
  return toCsv([
    [...objectives, ...variables],
    ...points.map((point) => [
      ...point.objectives,
      ...variableValues(point.solution).map(({ value }) => value),
    ]),
  ]);
}

export function toCsv(rows: readonly (readonly Cell[])[]): string {
  const guarded = rows.map((row) => row.map((cell) => (typeof cell === "string" ? asText(cell) : cell)));
  return `${BYTE_ORDER_MARK}${Papa.unparse(guarded)}\r\n`;
}

/** An apostrophe is how a spreadsheet is told that text follows. */
function asText(text: string): string {
  return `${NOT_READ_AS_TEXT.test(text) ? "'" : ""}${text.replace(INNER_FORMULA, "'")}`;
}
