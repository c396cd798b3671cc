import Papa from "papaparse";
import type { Schemas, SolveResult } from "../../contract/types.js";

export interface VariableValue {
  name: string;
  value: number | string | null;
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
      : [{ name, value: value as VariableValue["value"] }];
  return Object.entries(point ?? {}).flatMap(([name, value]) => spread(name, value));
}

/** An apostrophe is how a spreadsheet is told that text follows. */
function asText(text: string): string {
  return `${NOT_READ_AS_TEXT.test(text) ? "'" : ""}${text.replace(INNER_FORMULA, "'")}`;
}

/** The objective, every variable and every constraint, one to a row and with all their digits. */
export function solutionCsv({ name, objective, solution, constraints }: SolveResult): string {
  const rows = [
    ["objective", name, objective, null, null, null],
    ...variableValues(solution).map(({ name, value }) => ["variable", name, value, null, null, null]),
    ...constraints.map(({ name, value, lower, upper, slack }) => [
      "constraint",
      name,
      value,
      lower,
      upper,
      slack,
    ]),
  ];
  const table = Papa.unparse({
    fields: ["kind", "name", "value", "lower", "upper", "slack"],
    data: rows.map((row) => row.map((cell) => (typeof cell === "string" ? asText(cell) : cell))),
  });
  return `${BYTE_ORDER_MARK}${table}\r\n`;
}
