import type { ProblemLimits } from "../../../problem/limits.js";
import { isBlank } from "../grid.js";
import { checkWidth } from "../raw-table.js";
import { damagedWorkbook } from "./archive.js";
import { walkXml } from "./walk-xml.js";
import { isTextRun, type Sheet, unescapeText, type Workbook } from "./workbook.js";

export type Cell = string | number | boolean | undefined;

export interface SheetRow {
  /** As the spreadsheet shows it. */
  number: number;
  cells: Cell[];
}

/** A cell's element, with its children's text. */
interface WrittenCell {
  column: number;
  type?: string;
  style: number;
  value: string;
  /** The text of an inline string, which some writers repeat as the value. */
  inline?: string;
  formula?: string;
}

const DAY = 86_400_000;
/** What a cell that the file leaves out costs in memory. */
const GAP_BYTES = 8;

/** The rows that hold anything. A formula gives its saved value or, where there is none, its text after `=`. */
export function readSheetRows(workbook: Workbook, { path }: Sheet, limits: ProblemLimits): SheetRow[] {
  const xml = workbook.archive.read(path);
  if (xml === undefined) throw damagedWorkbook();
  const rows: SheetRow[] = [];
  const zeroFormulas: { cells: Cell[]; column: number; formula: string }[] = [];
  let isCalculated = !workbook.wantsCalculation;
  let row: SheetRow = { number: 0, cells: [] };
  let cell: WrittenCell = { column: -1, style: 0, value: "" };

  function storeCell(): void {
    const { column, formula } = cell;
    const value = valueOf(cell, workbook);
    if (isBlank(value)) return;
    checkWidth(column + 1, limits);
    // Gaps and shared texts take little room in the file, however much they stand for.
    const textLength = cell.type === "s" ? String(value).length : 0;
    workbook.archive.count(GAP_BYTES * Math.max(0, column - row.cells.length) + textLength);
    row.cells[column] = value;
    if (formula === undefined || isCalculated) return;
    if (value === 0) zeroFormulas.push({ cells: row.cells, column, formula });
    else isCalculated = cell.value !== "";
  }

  walkXml(xml, limits, {
    open(name, attribute) {
      if (name === "row") {
        row = { number: Number(attribute("r")) || row.number + 1, cells: [] };
        cell.column = -1;
      } else if (name === "c") {
        const column = columnOf(attribute("r")) ?? cell.column + 1;
        cell = { column, type: attribute("t"), style: Number(attribute("s") ?? 0), value: "" };
      }
    },
    close(name, text, parent) {
      if (name === "v") cell.value = text;
      else if (isTextRun(name, parent)) cell.inline = (cell.inline ?? "") + unescapeText(text);
      else if (name === "f") cell.formula = text;
      else if (name === "c") storeCell();
      else if (name === "row" && row.cells.length > 0) rows.push(row);
    },
  });
  // XlsxWriter, which pandas uses, saves 0 for every formula.
  if (!isCalculated) for (const { cells, column, formula } of zeroFormulas) cells[column] = `=${formula}`;
  return rows;
}

/** The column of a reference such as "AB12", counted from 0. */
function columnOf(reference = ""): number | undefined {
  const [letters] = /^[A-Z]+/.exec(reference) ?? [];
  return letters
    ? [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1
    : undefined;
}

function valueOf(
  { type = "n", style, value: saved, inline, formula }: WrittenCell,
  workbook: Workbook,
): Cell {
  if (inline && type === "inlineStr") return inline;
  const value = saved || (inline ?? "");
  if (value === "") return formula === undefined || type === "str" ? undefined : `=${formula}`;
  if (type === "b") return value === "1" || value === "true";
  if (type === "s") {
    const text = workbook.sharedStrings[Number(value)];
    if (text === undefined) throw damagedWorkbook();
    return text;
  }
  const number = Number(value);
  if (type !== "n" || Number.isNaN(number)) return unescapeText(value);
  if (!workbook.isDateStyle[style]) return number;
  // As text, so that a 1.5 which the spreadsheet turned into the first of May is not read as 46143.
  return (
    new Date(workbook.epoch + Math.round(number * DAY)).toJSON()?.replace(/(T00:00:00)?(\.000)?Z$/, "") ??
    value
  );
}
