import Papa from "papaparse";
import { InputError } from "../../text/input-error.js";
import { isNumber } from "./cell-numbers.js";
import type { HeaderRater } from "./column-names.js";
import { filledWidth, isCountingHeader, looksLikeData, MOST_TITLE_LINES, positionalHeaders } from "./grid.js";

/** A space stands for any run of blanks, as NumPy's savetxt writes. */
const DELIMITERS = [",", ";", "\t", "|", " ", ":", "&"];
/** These also part the words of a title, which must not outdo a header with real delimiters. */
const PROSE_DELIMITERS = " :&";

/** NumPy writes its header and footer as comments, with a mark of the user's choice. */
export const COMMENT_MARK = /^(?:#+|%+|\/\/+|(?:[!$*>]+|--)(?= )) */;

export interface CsvLayout {
  headers: string[];
  isHeaderless: boolean;
  /** Of the rows. A header that was typed by hand may have another. */
  delimiter: string;
  /** How many lines stand above the rows. */
  linesAbove: number;
}

interface Candidate extends CsvLayout {
  rating: number;
  /** The line of the first row below it. */
  firstRow: number;
  /** That row has as many cells. */
  fits: boolean;
}

interface Line {
  /** Its cells under each of the delimiters. */
  ways: string[][];
  /** Neither blank nor a comment. */
  isRow: boolean;
}

/** Finds the line that is most like a header; those above it are titles. */
export function findLayout(text: string, rateHeader: HeaderRater): CsvLayout {
  const lines = joinWrappedLines(text.split("\n", 2 * MOST_TITLE_LINES)).map((line) => ({
    ways: DELIMITERS.map((delimiter) => splitLine(line.replace(COMMENT_MARK, ""), delimiter)),
    isRow: /[^\s,;|]/.test(line) && !COMMENT_MARK.test(line),
  }));
  const candidates = lines
    .slice(0, MOST_TITLE_LINES)
    .flatMap((_, line) => candidatesAt(lines, line, rateHeader));
  if (candidates.length === 0) throw new InputError("the table is empty");
  const ranked = candidates.toSorted((a, b) => b.rating - a.rating);
  const dataLine = lines.findIndex(({ ways, isRow }) => isRow && ways.some(looksLikeData));

  const named = ranked.find(
    ({ fits, rating, linesAbove }) => fits && rating > (linesAbove <= dataLine ? 0 : 1),
  );
  if (named) return named;
  // A line that names two roles is the header, even if the first row is at fault.
  if (ranked[0].rating > 2 || dataLine < 0) return ranked[0];
  // Of headers that we do not know, the last line wins, and on it the first delimiter.
  const [unknown] = candidates
    .filter(({ fits, firstRow }) => fits && firstRow === dataLine)
    .toSorted((a, b) => b.linesAbove - a.linesAbove);
  return unknown ?? layoutOfNumbers(lines[dataLine], dataLine);
}

/** One line as the header, under each delimiter. */
function candidatesAt(lines: readonly Line[], line: number, rateHeader: HeaderRater): Candidate[] {
  const firstRow = lines.findIndex(({ isRow }, at) => isRow && at > line);
  return lines[line].ways.flatMap((cells, way) => {
    const headers = cells.slice(0, filledWidth(cells));
    if (headers.length === 0) return [];
    const delimiter = rowDelimiter(lines[firstRow]?.ways ?? [], headers.length, way);
    const handicap = PROSE_DELIMITERS.includes(DELIMITERS[way]) ? 1.5 : -0.1;
    const named = headers.length < 2 ? 0 : rateHeader(headers);
    return {
      headers,
      isHeaderless: false,
      delimiter: delimiter ?? DELIMITERS[way],
      linesAbove: line + 1,
      firstRow,
      rating: named > 0 ? Math.max(0.01, named - handicap) : 0,
      fits: delimiter !== undefined && headers.length > 1,
    };
  });
}

/** For a table that opens with a line of numbers. */
function layoutOfNumbers({ ways }: Line, line: number): CsvLayout {
  const way = mostNumeric(ways, [...ways.keys()]);
  const [cells, delimiter] = [ways[way], DELIMITERS[way]];
  return isCountingHeader(cells)
    ? { headers: cells, isHeaderless: false, delimiter, linesAbove: line + 1 }
    : { headers: positionalHeaders(filledWidth(cells)), isHeaderless: true, delimiter, linesAbove: line };
}

/** The delimiter that cuts a row into `width` cells, if any does. The header's own comes first. */
function rowDelimiter(ways: readonly string[][], width: number, headerWay: number): string | undefined {
  const fitting = [...ways.keys()].filter(
    (way) => ways[way].length >= width && filledWidth(ways[way]) <= width,
  );
  // Blanks cut "1, 2" in two as well, but leave the comma behind.
  if (fitting.includes(headerWay) && !/\d[,;]$/.test(ways[headerWay][0])) return DELIMITERS[headerWay];
  const numeric = fitting.filter((way) => looksLikeData(ways[way]));
  return numeric.length > 0 ? DELIMITERS[mostNumeric(ways, numeric)] : undefined;
}

/** A spreadsheet saves a wrapped header with line breaks in quotes. Each such row moves to its last line. */
function joinWrappedLines(lines: string[]): string[] {
  const hasOddQuotes = (line: string): boolean => line.split('"').length % 2 === 0;
  for (let first = 0; first < lines.length; first++) {
    if (!/(^|[,;\t|])"[^"]*$/.test(lines[first]) || !hasOddQuotes(lines[first])) continue;
    const last = lines.findIndex((line, at) => at > first && hasOddQuotes(line));
    if (last < 0) break;
    lines[last] = lines.slice(first, last + 1).join("\n");
    lines.fill("", first, last);
  }
  return lines;
}

function mostNumeric(ways: readonly string[][], choices: readonly number[]): number {
  const shares = choices.map((way) =>
    ways[way].length < 2 ? 0 : ways[way].filter(isNumber).length / ways[way].length,
  );
  return choices[shares.indexOf(Math.max(...shares))];
}

function splitLine(line: string, delimiter: string): string[] {
  return Papa.parse<string[]>(tidyCells(line, delimiter), { delimiter }).data[0] ?? [];
}

export function tidyCells(text: string, delimiter: string): string {
  if (delimiter === " ") return text.replace(/[ \t]+/g, " ").replace(/^ | $/gm, "");
  // Papa Parse takes a quote for one only at the very start of a cell.
  return text.includes('"') ? text.replace(/(^|[,;\t|]) +"/gm, '$1"') : text;
}
