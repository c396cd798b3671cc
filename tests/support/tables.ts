import { readFileSync } from "node:fs";
import { crc32, deflateRawSync } from "node:zlib";
import { readSamples } from "../../src/formats/table/read-samples.js";
import { observeTable } from "../../src/landscape/table-sample.js";
import { packagePath } from "../../src/paths.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";

export function read(samples: string | object, options = {}) {
  const table = readSamples(samples, options, DEFAULT_LIMITS);
  return { ...table, ...observeTable(table), codes: table.warnings.map(({ code }) => code) };
}

export const tableCase = (name: string) => readFileSync(packagePath("tests", "cases", "tables", name));

/** A zip archive that claims a size of one byte for every part. */
export function zip(parts: Record<string, string | Buffer>) {
  const bodies: Buffer[] = [];
  const directory: Buffer[] = [];
  let offset = 0;
  for (const [path, content] of Object.entries(parts)) {
    const [name, packed] = [Buffer.from(path), deflateRawSync(content, { level: 1 })];
    const shared = Buffer.alloc(26);
    shared.writeUInt16LE(8, 4);
    shared.writeUInt32LE(crc32(content), 10);
    shared.writeUInt32LE(packed.length, 14);
    shared.writeUInt32LE(1, 18);
    shared.writeUInt16LE(name.length, 22);
    const place = Buffer.alloc(14);
    place.writeUInt32LE(offset, 10);
    bodies.push(Buffer.from("PK\x03\x04"), shared, name, packed);
    directory.push(Buffer.from("PK\x01\x02\0\0"), shared, place, name);
    offset += 30 + name.length + packed.length;
  }
  const end = Buffer.alloc(22);
  end.write("PK\x05\x06");
  for (const at of [8, 10]) end.writeUInt16LE(Object.keys(parts).length, at);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...bodies, ...directory, end]);
}

/** The parts of a workbook with one sheet, given the XML of its rows and of its shared strings. */
export function workbookParts(rows: string, strings = ""): Record<string, string> {
  const relationships = (...targets: [string, string][]) =>
    `<Relationships>${targets.map(([type, path]) => `<Relationship Id="${type}" Type="/${type}" Target="${path}"/>`).join("")}</Relationships>`;
  return {
    "_rels/.rels": relationships(["officeDocument", "xl/workbook.xml"]),
    "xl/_rels/workbook.xml.rels": relationships(["worksheet", "sheet.xml"], ["sharedStrings", "strings.xml"]),
    "xl/workbook.xml": '<workbook><sheets><sheet name="Runs" r:id="worksheet"/></sheets></workbook>',
    "xl/strings.xml": `<sst>${strings}</sst>`,
    "xl/sheet.xml": `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
  };
}

export const sheetRows = (rows: (string | number)[][]) =>
  rows
    .map((cells) =>
      cells.map((cell) => `<c t="${typeof cell === "string" ? "str" : "n"}"><v>${cell}</v></c>`),
    )
    .map((cells) => `<row>${cells.join("")}</row>`)
    .join("");
