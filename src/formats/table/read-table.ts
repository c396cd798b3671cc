import type { ProblemLimits } from "../../problem/limits.js";
import { decodeText, normalizeText } from "../../text/decode-text.js";
import { InputError } from "../../text/input-error.js";
import { parseJson } from "../document/parse-json.js";
import { type HeaderRater, headerRater, type TableOptions } from "./column-names.js";
import { readCsvTable } from "./csv-table.js";
import { isJournal, optionsOfJournal, rowsOfJournal } from "./journal-lines.js";
import { isJsonLines, readJsonLines, readJsonTable } from "./json-table.js";
import { type RawTable, spreadColumns } from "./raw-table.js";
import { isSpreadsheet, readXlsxTable } from "./xlsx/xlsx-table.js";

/** A file's bytes, its text, or parsed JSON. */
export type TableSource = Uint8Array | string | object;

/** Tells the format from the content, since tables are saved under all sorts of names. */
export function readTable(source: TableSource, options: TableOptions, limits: ProblemLimits): RawTable {
  const table = readAnyFormat(
    source instanceof ArrayBuffer ? new Uint8Array(source) : source,
    options,
    limits,
  );
  if (table.columns.length === 0) throw new InputError("the table is empty");
  return { ...table, columns: spreadColumns(table.columns, limits) };
}

function readAnyFormat(source: TableSource, options: TableOptions, limits: ProblemLimits): RawTable {
  if (source instanceof Uint8Array && isSpreadsheet(source)) return readXlsxTable(source, options, limits);
  if (options.sheet !== undefined)
    throw new InputError("applies only to an xlsx workbook", { field: "sheet" });
  const rateHeader = headerRater(options);
  if (source instanceof Uint8Array) return readText(decodeText(source), rateHeader, limits);
  return typeof source === "string"
    ? readText(normalizeText(source), rateHeader, limits)
    : readJsonTable(source, rateHeader);
}

function readText(text: string, rateHeader: HeaderRater, limits: ProblemLimits): RawTable {
  if (isJournal(text))
    return { ...readJsonLines(rowsOfJournal(text), limits), options: optionsOfJournal(text) };
  if (isJsonLines(text, limits)) return readJsonLines(text, limits);
  const json = /^\s*[[{]/.test(text) ? parseJson(text, limits) : undefined;
  return json ? readJsonTable(json, rateHeader) : readCsvTable(text, rateHeader);
}
