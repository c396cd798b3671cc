// The parts of a workbook that its sheets refer to (ECMA-376, part 1, section 18).
import { createRequire } from "node:module";
import { posix } from "node:path";
import type { ProblemLimits } from "../../../problem/limits.js";
import { InputError } from "../../../text/input-error.js";
import { Archive } from "./archive.js";
import { walkXml, type XmlVisitor } from "./walk-xml.js";

/** The library knows the built-in formats up to here. */
const LAST_COMMON_FORMAT = 58;
const THAI_DATES = { first: 71, last: 81 };
/** Excel's own limit. */
const LONGEST_FORMAT = 255;

const require = createRequire(import.meta.url);

export interface Sheet {
  name: string;
  path: string;
  isHidden: boolean;
}

export interface Workbook {
  archive: Archive;
  sheets: Sheet[];
  sharedStrings: string[];
  /** For each style, whether it shows a number as a date or a time. */
  isDateStyle: boolean[];
  /** The time of day 0, in milliseconds. */
  epoch: number;
  /** The writer asks for the formulas to be calculated, so it may not have done so itself. */
  wantsCalculation: boolean;
}

type Walk = (path: string | undefined, visitor: XmlVisitor) => void;

interface Relationship {
  id?: string;
  type?: string;
  path: string;
}

export function openWorkbook(bytes: Uint8Array, limits: ProblemLimits): Workbook {
  const archive = new Archive(bytes);
  const walk: Walk = (path, visitor) => {
    const xml = path && archive.read(path);
    if (xml) walkXml(xml, limits, visitor);
  };
  const main = pathOf(readRelationships("", walk), "officeDocument");
  if (!main?.endsWith(".xml")) throw notAWorkbook();
  const parts = readRelationships(main, walk);
  const worksheets = new Map(
    parts.filter(({ type }) => type === "worksheet").map(({ id, path }) => [id, path]),
  );
  const workbook: Workbook = {
    archive,
    sheets: [],
    sharedStrings: readSharedStrings(pathOf(parts, "sharedStrings"), walk),
    isDateStyle: readDateStyles(pathOf(parts, "styles"), walk),
    epoch: Date.UTC(1899, 11, 30),
    wantsCalculation: false,
  };
  walk(main, {
    open(name, attribute) {
      const isSet = (flag: string): boolean => ["1", "true"].includes(attribute(flag) ?? "");
      if (name === "workbookPr" && isSet("date1904")) workbook.epoch = Date.UTC(1904, 0, 1);
      if (name === "calcPr") workbook.wantsCalculation = isSet("fullCalcOnLoad");
      const path = name === "sheet" && worksheets.get(attribute("id"));
      if (path)
        workbook.sheets.push({
          name: unescapeText(attribute("name") ?? ""),
          path,
          isHidden: /hidden/i.test(attribute("state") ?? ""),
        });
    },
  });
  if (workbook.sheets.length === 0) throw notAWorkbook();
  return workbook;
}

function notAWorkbook(): InputError {
  return new InputError("this is a zip archive, but not an xlsx workbook; save the table as xlsx or CSV");
}

function readRelationships(owner: string, walk: Walk): Relationship[] {
  const folder = posix.dirname(`/${owner}`);
  const relationships: Relationship[] = [];
  walk(posix.join(folder, "_rels", `${posix.basename(owner)}.rels`), {
    open(name, attribute) {
      if (name !== "Relationship") return;
      const path = posix.resolve(folder, attribute("Target") ?? "").slice(1);
      relationships.push({ id: attribute("Id"), type: attribute("Type")?.split("/").at(-1), path });
    },
  });
  return relationships;
}

function pathOf(relationships: readonly Relationship[], type: string): string | undefined {
  return relationships.find((relationship) => relationship.type === type)?.path;
}

function readSharedStrings(path: string | undefined, walk: Walk): string[] {
  const strings: string[] = [];
  let runs = "";
  walk(path, {
    close(name, text, parent) {
      if (isTextRun(name, parent)) runs += unescapeText(text);
      if (name !== "si") return;
      strings.push(runs);
      runs = "";
    },
  });
  return strings;
}

/** A text may come in runs of different fonts, followed by its pronunciation, which is no part of it. */
export function isTextRun(name: string, parent?: string): boolean {
  return name === "t" && parent !== "rPh";
}

/** XML cannot hold every character, so a workbook writes `_x000D_` for a carriage return, and `_x005F_` for `_`. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function readDateStyles(path: string | undefined, walk: Walk): boolean[] {
  const customFormats = new Map<number, boolean>();
  const styles: boolean[] = [];
  walk(path, {
    open(name, attribute, parent) {
      if (parent !== "numFmts" && parent !== "cellXfs") return;
      const id = Number(attribute("numFmtId"));
      if (name === "numFmt")
        customFormats.set(
          id,
          numfmt().isDateFormat((attribute("formatCode") ?? "").slice(0, LONGEST_FORMAT)),
        );
      else styles.push(customFormats.get(id) ?? isBuiltInDate(id));
    },
  });
  return styles;
}

function isBuiltInDate(id: number): boolean {
  if (id > LAST_COMMON_FORMAT) return id >= THAI_DATES.first && id <= THAI_DATES.last;
  return id > 0 && numfmt().isDateFormat(numfmt().getFormatFromId(id));
}

/** Loaded when needed, since many workbooks have no format but the general one. */
function numfmt(): typeof import("numfmt") {
  return require("numfmt") as typeof import("numfmt");
}
