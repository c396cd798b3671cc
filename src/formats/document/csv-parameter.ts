import Papa from "papaparse";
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
  isNumber,
  likelyMark,
  looksNumeric,
  provenMark,
  readNumbers,
} from "../table/cell-numbers.js";
import { normalizeText } from "../../text/decode-text.js";
import { InputError } from "../../text/input-error.js";
import { quote } from "../../text/shorten.js";
import { countOf } from "../../text/wording.js";
import { isRecord, normalizeWord, readName, readRecord, wrongType } from "./fields.js";

const SCHEMA = {
  description: "a CSV table such as {file: data.csv, column: cost}",
  keys: ["file", "csv", "column", "header"],
} as const;

const CSV_PATH = /\.[ct]sv\s*$/i;

interface Row {
  cells: string[];
  line: number;
}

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

/** A table whose text is in the document. No file is opened here: `embedFiles` has put its text in. */
export function readCsvParameter(value: unknown, field: string, budget: Budget): Value {
  const file = csvFileOf(value, field);
  if (file) {
    throw new InputError(
      `the file ${quote(file.path)} can only be read by the command, or by loadProblem in the library; over HTTP, send its numbers, or its text as {csv: "..."}`,
    );
  }
  const { csv, column, header } = readRecord(value, SCHEMA, field);
  if (header !== undefined && typeof header !== "boolean")
    throw wrongType("true or false", header, `${field}.header`);
  const { rows, separator } = splitRows(csv as string, budget);
  const table = readTable(rows, separator, header);
  if (column === undefined) return table;
  const name = readName(column, `${field}.column`);
  if (!(table instanceof LabelledArray) || !table.labels.columns)
    throw new InputError("the table has no header, so its columns have no names", {
      field: `${field}.column`,
    });
  return subscript(new Algebra([], budget), table, [name], "the table");
}

function splitRows(source: string, budget: Budget): { rows: Row[]; separator: string } {
  const text = normalizeText(source);
  if (text.includes("\0"))
    throw new InputError("this is binary data, not CSV; save a spreadsheet as CSV first");
  const sample = text.slice(0, 65_536).replace(/"[^"]*"|^#.*|^```.*/gm, "");
  const lines = sample.split("\n").filter((line) => line.trim() !== "");
  // A mark in only a few lines is part of their text.
  const isInMost = (mark: string): boolean =>
    2 * lines.filter((line) => line.includes(mark)).length >= lines.length;
  const delimiter = ["\t", ";", "|", ","].find(isInMost) ?? " ";
  const isBlankSeparated = delimiter === " " && /\d +[-+.\d]/.test(sample);
  const tidy = isBlankSeparated ? text.replace(/ +/g, " ").replace(/^ | $/gm, "") : text;
  const separator = delimiter === " " && !isBlankSeparated ? "," : delimiter;
  let cells = 0;
  for (let at = 0; at < tidy.length; at++) cells += Number(tidy[at] === separator || tidy[at] === "\n");
  budget.reserve(cells);

  const { data, errors } = Papa.parse<string[]>(tidy, { delimiter: separator, newline: "\n" });
  if (errors.length > 0)
    throw new InputError("a quoted cell is not closed properly", { line: 1 + (errors[0].row ?? 0) });
  const rows = data
    .map((written, at) => ({ cells: written.map((cell) => cell.trim()), line: at + 1 }))
    .filter(({ cells }) => cells.some(Boolean) && !/^(#( |$)|```|sep=)/.test(cells[0]));
  if (rows.length === 0) throw new InputError("the table is empty");
  const isTitle = ({ cells }: Row): boolean => !looksNumeric(cells[0]) && !cells.slice(1).some(Boolean);
  rows.splice(
    0,
    Math.max(
      0,
      rows.findIndex((row) => !isTitle(row) && (row.cells.length > 1 || row === rows[0])),
    ),
  );
  // Spreadsheets pad rows with empty cells.
  const width = rows[0].cells.findLastIndex(Boolean) + 1;
  for (const { cells, line } of rows) {
    if (cells.length < width || cells.slice(width).some(Boolean))
      throw new InputError(`this row has ${countOf(cells.length, "cell")}, but the first has ${width}`, {
        line,
      });
    cells.length = width;
  }
  return { rows, separator };
}

function hasHeader([{ cells, line }, second]: readonly Row[]): boolean {
  const [corner, ...others] = cells;
  const namesRows = second !== undefined && !looksNumeric(second.cells[0]);
  if (!namesRows && mayBeDataWithSlip(cells)) throw headerOrData(line);
  if (corner === "" || !others.every(looksNumeric)) return true;
  if (!looksNumeric(corner) && (!namesRows || others.length === 0)) return true;
  const mayNumberColumns = others.length > 0 && cells.every((cell, at) => cell === String(at));
  if (!namesRows && !mayNumberColumns) return false;
  throw headerOrData(line);
}

/** All numbers but one, and not rising whole numbers, as the years or the column numbers of a header are. */
function mayBeDataWithSlip(cells: readonly string[]): boolean {
  const numbers = cells.filter(isNumber).map(Number);
  const countsUp = numbers.every(
    (number, at) => Number.isInteger(number) && (at === 0 || number > numbers[at - 1]),
  );
  return numbers.length === cells.length - 1 && !countsUp;
}

function headerOrData(line: number): InputError {
  return new InputError(
    "the first row could be a header or data; say which, as in {file: data.csv, header: false}",
    { line },
  );
}

function readTable(written: readonly Row[], separator: string, isHeaded = hasHeader(written)): NdArray {
  const [headers, rows] = isHeaded ? [written[0].cells, written.slice(1)] : [undefined, written];
  if (rows.length === 0) throw new InputError("the table has a header but no rows");
  const hasCommas = rows.some(({ cells }) => cells.some((cell) => cell.includes(",")));
  const markOfTable = hasCommas
    ? likelyMark(
        rows.flatMap(({ cells }) => cells),
        separator,
      )
    : undefined;
  const columns = rows[0].cells.map((_, at) => readColumn(rows, at, markOfTable));
  const [names] = columns;
  const namesRows =
    columns.length > 1 && typeof names[0] === "string" && new Set(names).size === names.length;
  // pandas writes its row numbers under an empty header.
  const skipped = Number(namesRows || (columns.length > 1 && headers?.[0] === ""));
  const kept = columns.slice(skipped);
  if (namesRows) refuseTotals(rows[rows.length - 1], kept);
  const items = rows.flatMap((_, row) => kept.map((column) => column[row]));
  const shape = kept.length === 1 ? [rows.length] : [rows.length, kept.length];
  if (!headers && !namesRows) return new NdArray(rows.length === 1 ? [items.length] : shape, items);
  return new LabelledArray(shape, items, {
    rows: namesRows ? toLabels(names as string[]) : undefined,
    columns: headers && toLabels(headers.slice(skipped)),
    corner: namesRows ? headers?.[0] : undefined,
  });
}

/** A spreadsheet's last row of totals would pass for one more item. */
function refuseTotals({ cells, line }: Row, columns: readonly Scalar[][]): void {
  const addsUp = (column: readonly Scalar[]): boolean => {
    const [last, sum] = [
      Number(column.at(-1)),
      column.slice(0, -1).reduce<number>((total, item) => total + Number(item), 0),
    ];
    return Math.abs(last - sum) <= 1e-6 * Math.abs(sum);
  };
  if (/^(grand )?(totals?|sum)\b/i.test(cells[0]) && columns.some(addsUp))
    throw new InputError("this row holds the totals of the others; remove it", { line });
}

/** Numbers, or text if the column is mostly that; a word among numbers is a slip. */
function readColumn(rows: readonly Row[], column: number, markOfTable?: DecimalMark): Scalar[] {
  const cells = rows.map((row) => row.cells[column]);
  if (2 * cells.filter(looksNumeric).length < cells.length) return cells;
  const locate = (row: number): { line: number } => ({ line: rows[row].line });
  // Beside decimal commas, 2.000 is two thousand.
  const mark = markOfTable ? (provenMark(cells) ?? markOfTable) : "point";
  const numbers = [...readNumbers(cells, mark, locate)];
  const missing = numbers.findIndex(Number.isNaN);
  if (missing >= 0) throw new InputError(`cell ${column + 1} of this row has no number`, locate(missing));
  return numbers;
}

function toLabels(names: readonly string[]): Labels {
  const labels = new Map<Key, number>();
  for (const name of names) {
    if (labels.has(toKey(name))) throw new InputError(`the table has the name ${quote(name)} twice`);
    labels.set(toKey(name), labels.size);
  }
  return labels;
}
