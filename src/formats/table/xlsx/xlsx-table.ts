import type { ProblemLimits } from "../../../problem/limits.js";
import { InputError } from "../../../text/input-error.js";
import { suggestName } from "../../../text/nearest-name.js";
import { quote } from "../../../text/shorten.js";
import { joinWords } from "../../../text/wording.js";
import { isMissing, provenMark } from "../cell-numbers.js";
import { type HeaderRater, headerRater, plain, type TableOptions } from "../column-names.js";
import {
  countFooterRows,
  isBlank,
  isCountingHeader,
  looksLikeData,
  MOST_TITLE_LINES,
  positionalHeaders,
} from "../grid.js";
import type { RawColumn, RawTable } from "../raw-table.js";
import { type Cell, readSheetRows, type SheetRow } from "./sheet-rows.js";
import { openWorkbook, type Sheet, type Workbook } from "./workbook.js";

const ZIP_SIGNATURE = "504b0304";
/** The container of Excel's old format, and of any workbook with a password. */
const COMPOUND_FILE_SIGNATURE = "d0cf11e0";

/** An objective and a constraint. */
const LEAST_NAMED_COLUMNS = 2;

interface SheetTable extends RawTable {
  sheet: string;
  namedColumns: number;
}

export function isSpreadsheet(bytes: Uint8Array): boolean {
  return [ZIP_SIGNATURE, COMPOUND_FILE_SIGNATURE].includes(signatureOf(bytes));
}

function signatureOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.subarray(0, 4)).toString("hex");
}

/** Reads the sheet that the options name, or else the only one that holds samples. */
export function readXlsxTable(bytes: Uint8Array, options: TableOptions, limits: ProblemLimits): RawTable {
  if (signatureOf(bytes) === COMPOUND_FILE_SIGNATURE)
    throw new InputError(
      "this workbook is in the old xls format or has a password; save it as plain xlsx or CSV",
    );
  const workbook = openWorkbook(bytes, limits);
  const rateHeader = headerRater(options);
  const sheets =
    options.sheet === undefined
      ? workbook.sheets.filter(({ isHidden }) => !isHidden)
      : [findSheet(workbook.sheets, options.sheet)];
  const tables = sheets.map((sheet) => tableOfSheet(workbook, sheet, rateHeader, limits));
  const withRows = tables.filter(({ rowCount }) => rowCount > 1);
  const withRoles = withRows.filter(({ namedColumns }) => namedColumns >= LEAST_NAMED_COLUMNS);
  const likely = [withRoles, withRows, tables.slice(0, 1)].find((found) => found.length > 0);
  if (!likely) throw new InputError("every sheet is hidden; choose one with the option sheet");
  if (likely.length === 1) return likely[0];
  throw new InputError(
    `the sheets ${listSheets(likely.map(({ sheet }) => sheet))} could each hold the samples; choose one with the option sheet`,
  );
}

function findSheet(sheets: readonly Sheet[], wanted: string): Sheet {
  const found =
    sheets.find(({ name }) => name === wanted) ?? sheets.find(({ name }) => plain(name) === plain(wanted));
  if (found) return found;
  const names = sheets.map(({ name }) => name);
  throw new InputError(
    `the workbook has no sheet ${quote(wanted)}${suggestName(wanted, names, `; it has ${listSheets(names)}`)}`,
    { field: "sheet" },
  );
}

function listSheets(names: readonly string[]): string {
  return joinWords(names.map(quote), 12);
}

function tableOfSheet(
  workbook: Workbook,
  sheet: Sheet,
  rateHeader: HeaderRater,
  limits: ProblemLimits,
): SheetTable {
  const all = readSheetRows(workbook, sheet, limits);
  if (all.length === 0) return { columns: [], rowCount: 0, sheet: sheet.name, namedColumns: 0 };
  const { top, isHeaderless, namedColumns } = findTop(all, rateHeader);
  // A table need not start in column A. Its header leaves the cell above pandas' index empty.
  const left = Math.min(
    ...all.slice(top, top + 2).map(({ cells }) => cells.findIndex((cell) => !isBlank(cell))),
  );
  const right = all[top].cells.length;
  workbook.archive.count((right - left) * all.length);
  const headers = isHeaderless ? positionalHeaders(right - left) : textsOf(all[top].cells.slice(left));
  const rows = all
    .slice(isHeaderless ? top : top + 1)
    .map(({ number, cells }) => ({ number, cells: cells.slice(left, right) }))
    .filter(({ cells }) => !cells.every(isBlank));
  const footerRows = countFooterRows(
    rows.map(({ cells }) => cells),
    (cells) => cells.length === 1 && !isMissing(cells[0]),
  );
  rows.length -= footerRows;

  const columns = headers.map((header, at): RawColumn => {
    const cells = (): Cell[] => rows.map((row) => row.cells[at] ?? "");
    return {
      header,
      cells,
      decimalMark: () => provenMark(cells().filter((cell) => typeof cell === "string")) ?? "unclear",
      locate: (row) => ({
        field: `the sheet ${quote(sheet.name)}, the column ${quote(header)}, row ${rows[row].number}`,
      }),
    };
  });
  return { columns, rowCount: rows.length, isHeaderless, footerRows, sheet: sheet.name, namedColumns };
}

/** The header's row or, in a table without one, the first row of numbers. */
function findTop(
  rows: readonly SheetRow[],
  rateHeader: HeaderRater,
): { top: number; isHeaderless: boolean; namedColumns: number } {
  const first = rows.slice(0, MOST_TITLE_LINES).map(({ cells }) => cells);
  const ratings = first.map((cells) => (countFilled(cells) > 1 ? rateHeader(textsOf(cells)) : 0));
  const namedColumns = Math.max(...ratings);
  const data = first.findIndex(looksLikeData);
  const best = ratings.indexOf(namedColumns);
  if (data < 0 || namedColumns >= LEAST_NAMED_COLUMNS || (namedColumns > 0 && best < data))
    return { top: best, isHeaderless: false, namedColumns };
  if (isCountingHeader(first[data])) return { top: data, isHeaderless: false, namedColumns };
  const hasHeader = data > 0 && countFilled(first[data - 1]) >= Math.max(2, countFilled(first[data]) - 1);
  return { top: hasHeader ? data - 1 : data, isHeaderless: !hasHeader, namedColumns };
}

function countFilled(cells: readonly Cell[]): number {
  return cells.filter((cell) => !isBlank(cell)).length;
}

function textsOf(cells: readonly Cell[]): string[] {
  return Array.from(cells, (cell) => String(cell ?? "").trim());
}
