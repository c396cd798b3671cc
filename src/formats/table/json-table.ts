import type { ProblemLimits } from "../../problem/limits.js";
import { InputError, type InputLocation } from "../../text/input-error.js";
import { suggestName } from "../../text/nearest-name.js";
import { quote } from "../../text/shorten.js";
import { isRecord } from "../document/fields.js";
import { parseJson } from "../document/parse-json.js";
import type { HeaderRater } from "./column-names.js";
import { isCountingHeader, looksLikeData, positionalHeaders } from "./grid.js";
import type { RawColumn, RawTable } from "./raw-table.js";

type Locator = (row: number, header?: string) => InputLocation;

const locateInList: Locator = (row, header) => ({ field: `samples[${row}]${header ? `.${header}` : ""}` });

/** Reads a list of records, a list of lists, an object of columns, or any layout of pandas' `to_json`. */
export function readJsonTable(samples: object, rateHeader: HeaderRater): RawTable {
  if (Array.isArray(samples)) return tableOfRows(samples, locateInList);
  const { columns, schema, data } = samples as Record<string, unknown>;
  if (Array.isArray(data) && Array.isArray(columns))
    return tableOfRows([columns.map(String), ...data], locateInList, true);
  if (Array.isArray(data) && isRecord(schema)) return tableOfRows(data, locateInList);
  return isKeyedByRow(samples, rateHeader)
    ? tableOfRows(Object.values(samples), locateInList)
    : tableOfColumns(samples);
}

/** Whether this is pandas' default layout with numbered rows, whose columns may have any names, even `constraints`. */
export function isDataFrame(content: unknown): boolean {
  const columns = isRecord(content) ? Object.values(content) : [];
  return (
    columns.length > 1 && columns.every((column) => isRecord(column) && /^\d+$/.test(Object.keys(column)[0]))
  );
}

/** Whether the text has a JSON value on its first line, and starts another on the next. */
export function isJsonLines(text: string, limits: ProblemLimits): boolean {
  const [, first] = /^\s*([[{].*)\n\s*[[{]/.exec(text) ?? [];
  return first !== undefined && parseJson(first, limits) !== undefined;
}

export function readJsonLines(text: string, limits: ProblemLimits): RawTable {
  const rows: unknown[] = [];
  const lines: number[] = [];
  text.split("\n").forEach((written, index) => {
    if (written.trim() === "") return;
    rows.push(parseLine(written, index + 1, limits));
    lines.push(index + 1);
  });
  return tableOfRows(rows, (row, header) => ({
    field: header && `the column ${quote(header)}`,
    line: lines[row],
  }));
}

function parseLine(written: string, line: number, limits: ProblemLimits): unknown {
  let value: unknown;
  try {
    value = parseJson(written, limits);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const Fault = error.constructor as typeof InputError;
    throw new Fault(error.reason, { ...error.location, line });
  }
  if (value === undefined)
    throw new InputError(`expected a row in JSON, but found ${quote(written)}`, { line });
  return value;
}

/** pandas' layouts `index` and `columns` are both objects of objects; the headers show which way round. */
function isKeyedByRow(samples: object, rateHeader: HeaderRater): boolean {
  const first: unknown = Object.values(samples)[0];
  if (!isRecord(first) || ArrayBuffer.isView(first)) return false;
  const [outer, inner] = [Object.keys(samples), Object.keys(first)];
  const areNumbers = (keys: string[]): boolean => keys.every((key) => /^\d+$/.test(key));
  if (areNumbers(outer) !== areNumbers(inner) && rateHeader(outer) === 0) return areNumbers(outer);
  return rateHeader(inner) > rateHeader(outer);
}

function tableOfColumns(samples: object): RawTable {
  let rowKeys: string[] | undefined;
  const columns = Object.entries(samples).map(([header, written]: [string, unknown]) => {
    const field = `samples.${header}`;
    if (typeof written !== "object" || written === null) throw new InputError("must be a list", { field });
    // Also a typed array, or an object by row.
    const keys = Object.keys(written);
    rowKeys ??= keys;
    if (keys.length !== rowKeys.length)
      throw new InputError(`has ${keys.length} values, but the first column has ${rowKeys.length}`, {
        field,
      });
    const isAligned = rowKeys.every((key) => Object.hasOwn(written, key));
    const cells = (isAligned ? rowKeys : keys).map((key): unknown => Reflect.get(written, key));
    return jsonColumn(header, cells, locateInList);
  });
  return { columns, rowCount: rowKeys?.length ?? 0 };
}

function tableOfRows(rows: readonly unknown[], locate: Locator, startsWithHeader = false): RawTable {
  const records = checkRows(rows, locate);
  const [first = {}] = records;
  const keys = Object.keys(first);
  const isHeaderless =
    Array.isArray(first) && !startsWithHeader && looksLikeData(first) && !isCountingHeader(first);
  const headerRows = Array.isArray(first) && !isHeaderless ? 1 : 0;
  const headers = isHeaderless
    ? positionalHeaders(keys.length)
    : keys.map((key) => (headerRows ? String(first[key]) : key));
  const body = records.slice(headerRows);
  const columns = keys.map((key, at) =>
    jsonColumn(
      headers[at],
      body.map((row) => row[key]),
      (row, header) => locate(startsWithHeader ? row : row + headerRows, header),
    ),
  );
  return { columns, rowCount: body.length, isHeaderless };
}

function checkRows(rows: readonly unknown[], locate: Locator): readonly Record<string, unknown>[] {
  const odd = rows.findIndex((row) => typeof row !== "object" || row === null);
  if (odd >= 0) throw new InputError("must be a row, with a value for each column", locate(odd));
  const records = rows as readonly Record<string, unknown>[];
  const keys = Object.keys(records[0] ?? {});
  const known = new Set(keys);
  records.forEach((row, index) => {
    const own = Object.keys(row);
    const stray = own.find((key) => !known.has(key));
    if (stray !== undefined)
      throw new InputError(`the first row has no ${quote(stray)}${suggestName(stray, keys)}`, locate(index));
    if (own.length === keys.length) return;
    const missing = keys.find((key) => !Object.hasOwn(row, key)) ?? "";
    throw new InputError(`${quote(missing)} is missing; null marks a failed value`, locate(index));
  });
  return records;
}

function jsonColumn(header: string, cells: readonly unknown[], locate: Locator): RawColumn {
  return { header, cells: () => cells, decimalMark: () => "unclear", locate: (row) => locate(row, header) };
}
