// Totals in a CSV parameter would pass for one more item. Real data can add up too, so we ask and never guess.
import { isNumber, looksNumeric } from "../table/cell-numbers.js";
import { findSummaries } from "../table/summaries.js";
import { LabelledArray } from "../expression/values/value.js";
import { InputError } from "../../text/input-error.js";
import { quote } from "../../text/shorten.js";
import { joinWords } from "../../text/wording.js";
import type { Row } from "./csv-rows.js";
import { isRecord, wrongType } from "./fields.js";

const CHOICES = ["rows", "columns", "both", "none"] as const;
const MOST_NAMES = 5;
/** Deep enough for the expressions in a list of named constraints. */
const DEEPEST_EXPRESSION = 4;

/** Which lines hold totals, as the document says. */
export type Totals = (typeof CHOICES)[number];

export interface Grid {
  headers?: string[];
  rows: readonly Row[];
}

/** A table with a column of totals. It does no harm to those who pick their columns by name. */
export class TableWithTotals extends LabelledArray {
  constructor(
    { shape, items, labels }: LabelledArray,
    readonly totals: readonly string[],
  ) {
    super(shape, items, labels);
  }
}

export function readTotals(value: unknown, field: string): Totals | undefined {
  const choice = CHOICES.find((known) => known === value || known === `${String(value)}s`);
  if (choice || value === undefined) return choice;
  throw wrongType("rows, columns, both or none", value, field);
}

/** Leaves out the totals that are declared, refuses other rows of them, and names the other columns of them. */
export function settleTotals(
  { headers, rows }: Grid,
  numbersOf: (cells: string[]) => number[],
  declared?: Totals,
): Grid & { totalColumns: string[] } {
  if (declared === "none") return { headers, rows, totalColumns: [] };
  const columns = rows[0].cells.map((_, at) => rows.map(({ cells }) => cells[at]));
  const isIndexed = columns.length > 1 && (headers?.[0] === "" || !columns[0].every(looksNumeric));
  const first = Number(isIndexed);
  const numbers = columns.slice(first).map(numbersOf);

  const rowLines = rows.map(({ cells: [label] }, row) => ({
    label: isNumber(label) ? undefined : label,
    numbers: numbers.map((column) => column[row]),
  }));
  const totalRows = declared === "columns" ? [] : findSummaries(rowLines, declared !== undefined);
  const isTotalRow = new Set(totalRows);
  const columnLines = numbers.map((column, at) => ({
    label: headers?.[first + at],
    numbers: column.filter((_, row) => !isTotalRow.has(row)),
  }));
  const totalColumns =
    declared === "rows" ? [] : findSummaries(columnLines, declared !== undefined).map((at) => first + at);

  if (!declared) {
    const names = totalColumns.map((at) => headers?.[at] ?? String(at + 1));
    if (totalRows.length > 0) throw askAboutRows(rows, totalRows, names);
    if (!headers && names.length > 0) throw askAboutColumns(names);
    return { headers, rows, totalColumns: names };
  }
  if (declared !== "columns" && totalRows.length === 0) throw notFound("row");
  if (declared !== "rows" && totalColumns.length === 0) throw notFound("column");
  const isTotalColumn = new Set(totalColumns);
  const keep = (cells: string[]): string[] => cells.filter((_, at) => !isTotalColumn.has(at));
  return {
    headers: headers && keep(headers),
    rows: rows
      .filter((_, at) => !isTotalRow.has(at))
      .map(({ cells, line }) => ({ cells: keep(cells), line })),
    totalColumns: [],
  };
}

/** Refuses a table with a column of totals, unless the document only ever picks from it by a column's name. */
export function checkUse(name: string, { labels, totals }: TableWithTotals, document: unknown): void {
  const use = new RegExp(
    `(?<![\\p{L}\\d_.'"]|len\\()${name}(?![\\p{L}\\d_])((?:\\[[^\\]]{0,200}\\]|\\.[\\p{L}\\d_]+){0,2})`,
    "gu",
  );
  const namesColumn = (picks: string): boolean =>
    picks.split(/['".[\]]/).some((word) => word === labels.corner || labels.columns?.has(word));
  for (const text of textsIn(document, DEEPEST_EXPRESSION))
    for (const [, picks] of text.matchAll(use)) if (!namesColumn(picks)) throw askAboutColumns(totals);
}

function* textsIn(value: unknown, depth: number): Generator<string> {
  if (typeof value === "string") yield value;
  else if (depth > 0 && (Array.isArray(value) || isRecord(value)))
    for (const [key, item] of Object.entries(value))
      if (!/^(csv|name|description)$/i.test(key)) yield* textsIn(item, depth - 1);
}

function askAboutRows(
  rows: readonly Row[],
  found: readonly number[],
  columns: readonly string[],
): InputError {
  const [{ cells, line }, ...others] = found.map((at) => rows[at]);
  const label = looksNumeric(cells[0]) ? "" : ` (${quote(cells[0])})`;
  const alike = [...others.map((row) => `line ${row.line}`), ...columns.map(nameColumn)];
  const likewise = alike.length > 0 ? `, like ${joinWords(alike, MOST_NAMES)}` : "";
  return new InputError(
    `this row holds the totals or means of the others${label}${likewise}; ${remedy(columns.length > 0 ? "both" : "rows")}`,
    { line },
  );
}

function askAboutColumns(names: readonly string[]): InputError {
  const verb = names.length > 1 ? "hold" : "holds";
  return new InputError(
    `${joinWords(names.map(nameColumn), MOST_NAMES)} ${verb} the totals or means of the others; ${remedy("columns")}`,
  );
}

function nameColumn(name: string): string {
  return `the column ${quote(name)}`;
}

function remedy(choice: Totals): string {
  return `write {file: data.csv, totals: ${choice}} to leave totals out, or totals: none if all of it is data`;
}

function notFound(line: string): InputError {
  return new InputError(`totals is set, but no ${line} holds the sums or means of the others`);
}
