import type { Budget } from "../expression/budget.js";
import { toKey } from "../expression/values/look-up.js";
import { subscript } from "../expression/values/subscript.js";
import {
  type Key,
  LabelledArray,
  type Labels,
  NdArray,
  type Scalar,
  type Value,
} from "../expression/values/value.js";
import { Algebra } from "../expression/values/algebra.js";
import {
  type DecimalMark,
  likelyMark,
  looksNumeric,
  provenMark,
  readNumbers,
} from "../table/cell-numbers.js";
import { looseNumbers } from "../table/summaries.js";
import { InputError } from "../../text/input-error.js";
import { suggestName } from "../../text/nearest-name.js";
import { quote } from "../../text/shorten.js";
import { joinWords } from "../../text/wording.js";
import { hasHeader, type Row, splitRows } from "./csv-rows.js";
import { type Grid, readTotals, settleTotals, TableWithTotals, type Totals } from "./csv-totals.js";
import { isRecord, normalizeWord, readName, readRecord, wrongType } from "./fields.js";

const SCHEMA = {
  description: "a CSV table such as {file: data.csv, column: cost}",
  keys: ["file", "csv", "column", "header", "totals"],
} as const;

const CSV_PATH = /\.[ct]sv\s*$/i;

export function isCsvParameter(value: unknown): boolean {
  if (!isRecord(value)) return typeof value === "string" && CSV_PATH.test(value);
  return Object.entries(value).some(
    ([key, item]) => /^(file|csv)$/.test(normalizeWord(key)) && typeof item === "string",
  );
}

/** The file that a parameter names, if it names one, and the parameter's other keys. */
export function csvFileOf(value: unknown, field: string): { path: string; options: object } | undefined {
  if (!isCsvParameter(value)) return undefined;
  if (typeof value === "string") return { path: value.trim(), options: {} };
  const { file, csv, ...options } = readRecord(value, SCHEMA, field);
  if (file !== undefined && csv !== undefined) throw new InputError("give file or csv, not both", { field });
  const path = file ?? csv;
  if (typeof path === "string" && CSV_PATH.test(path) && !path.includes("\n"))
    return { path: path.trim(), options };
  if (file === undefined) return undefined;
  throw wrongType("the name of a .csv or .tsv file", file, `${field}.file`);
}

export function missingFile(path: string): InputError {
  return new InputError(
    `the file ${quote(path)} did not come with the document; open it on the page too, send its text in "files", or read the document with the command or loadProblem`,
  );
}

/** A table whose text is in the document. No file is opened here: `embedFiles` has put its text in. */
export function readCsvParameter(value: unknown, field: string, budget: Budget): Value {
  const file = csvFileOf(value, field);
  if (file) throw missingFile(file.path);
  const { csv, column, header, totals } = readRecord(value, SCHEMA, field);
  if (header !== undefined && typeof header !== "boolean")
    throw wrongType("true or false", header, `${field}.header`);
  const { rows, separator } = splitRows(csv as string, budget);
  const table = readTable(rows, separator, readTotals(totals, `${field}.totals`), header);
  if (column === undefined) return table;
  const name = readName(column, `${field}.column`);
  if (!(table instanceof LabelledArray) || !table.labels.columns)
    throw new InputError("the table has no header, so its columns have no names", {
      field: `${field}.column`,
    });
  const { columns, corner } = table.labels;
  if (name !== corner && !columns.has(toKey(name))) {
    const known = [...columns.keys()].map(String);
    const hint = suggestName(name, known, `; it has ${joinWords(known.map(quote), 10)}`);
    throw new InputError(`the table has no column ${quote(name)}${hint}`, { field: `${field}.column` });
  }
  return subscript(new Algebra([], budget), table, [name], "the table");
}

function readTable(
  written: readonly Row[],
  separator: string,
  totals?: Totals,
  isHeaded = hasHeader(written),
): NdArray {
  const [headers, rows] = isHeaded ? [written[0].cells, written.slice(1)] : [undefined, written];
  if (rows.length === 0) throw new InputError("the table has a header but no rows");
  const hasCommas = rows.some(({ cells }) => cells.some((cell) => cell.includes(",")));
  const markOfTable = hasCommas
    ? likelyMark(
        rows.flatMap(({ cells }) => cells),
        separator,
      )
    : undefined;
  const numbersOf = (cells: string[]): number[] => looseNumbers(cells, markOf(cells, markOfTable));
  const { totalColumns, ...grid } = settleTotals({ headers, rows }, numbersOf, totals);
  const table = toArray(grid, markOfTable);
  return table instanceof LabelledArray && totalColumns.length > 0
    ? new TableWithTotals(table, totalColumns)
    : table;
}

function toArray({ headers, rows }: Grid, markOfTable?: DecimalMark): NdArray {
  const columns = rows[0].cells.map((_, at) => readColumn(rows, at, markOfTable));
  const [names] = columns;
  const namesRows =
    columns.length > 1 && typeof names[0] === "string" && new Set(names).size === names.length;
  // pandas writes its row numbers under an empty header.
  const skipped = Number(namesRows || (columns.length > 1 && headers?.[0] === ""));
  const kept = columns.slice(skipped);
  const items = rows.flatMap((_, row) => kept.map((column) => column[row]));
  const shape = kept.length === 1 ? [rows.length] : [rows.length, kept.length];
  if (!headers && !namesRows) return new NdArray(rows.length === 1 ? [items.length] : shape, items);
  return new LabelledArray(shape, items, {
    rows: namesRows ? toLabels(names as string[]) : undefined,
    columns: headers && toLabels(headers.slice(skipped)),
    corner: namesRows ? headers?.[0] : undefined,
  });
}

/** Numbers, or text if the column is mostly that; a word among numbers is a slip. */
function readColumn(rows: readonly Row[], column: number, markOfTable?: DecimalMark): Scalar[] {
  const cells = rows.map((row) => row.cells[column]);
  if (2 * cells.filter(looksNumeric).length < cells.length) return cells;
  const locate = (row: number): { line: number } => ({ line: rows[row].line });
  const numbers = [...readNumbers(cells, markOf(cells, markOfTable), locate)];
  const missing = numbers.findIndex(Number.isNaN);
  if (missing >= 0) throw new InputError(`cell ${column + 1} of this row has no number`, locate(missing));
  return numbers;
}

/** Beside decimal commas, 2.000 is two thousand. */
function markOf(cells: readonly string[], markOfTable?: DecimalMark): DecimalMark {
  return markOfTable ? (provenMark(cells) ?? markOfTable) : "point";
}

function toLabels(names: readonly string[]): Labels {
  const labels = new Map<Key, number>();
  for (const name of names) {
    if (labels.has(toKey(name))) throw new InputError(`the table has the name ${quote(name)} twice`);
    labels.set(toKey(name), labels.size);
  }
  return labels;
}
