import { describe, expect, it } from "vitest";
import { diagnose } from "../../src/advice/diagnostics.js";
import { read, sheetRows, workbookParts, zip } from "../support/tables.js";

const HEADER = sheetRows([["f", "CV"]]);
const LAST_ROW = sheetRows([[2, 3]]);
const row = (cell: string, other = "<c><v>0</v></c>") => `<row>${cell}${other}</row>`;

function readStyled(id: number, code?: string) {
  const parts = workbookParts(HEADER + row('<c s="1"><v>46143</v></c>') + LAST_ROW);
  const links = "xl/_rels/workbook.xml.rels";
  parts[links] = parts[links].replace("</", '<Relationship Type="/styles" Target="styles.xml"/></');
  const custom = code ? `<numFmts><numFmt numFmtId="${id}" formatCode='${code}'/></numFmts>` : "";
  parts["xl/styles.xml"] = `<styleSheet>${custom}<cellXfs><xf/><xf numFmtId="${id}"/></cellXfs></styleSheet>`;
  return read(zip(parts)).sample.objective[0];
}

describe("a workbook's cell", () => {
  it.each([
    '<c t="inlineStr"><v>12</v><is><t>12</t></is></c>',
    '<c t="inlineStr"><is><r><t>1</t></r><r><t>2</t></r></is><v>0</v></c>',
    '<c t="inlineStr"><v>12</v></c>',
    "<c><v>12</v><is><t>12</t></is></c>",
    '<c t="inlineStr"><is><t>12</t><rPh><t>34</t></rPh></is></c>',
    '<c t="inlineStr"><is><t>_x0031_2_x000D_</t></is></c>',
    '<c t="str"><v>12_x000d_</v></c>',
    '<c t="s"><v>0</v></c>',
  ])("%s is 12", (cell) => {
    const strings = "<si><t>1_x0032_</t><rPh><t>4</t></rPh></si>";
    expect(read(zip(workbookParts(HEADER + row(cell) + LAST_ROW, strings))).sample.objective).toEqual([
      12, 2,
    ]);
  });

  it("is unescaped once", () => {
    const rows = sheetRows([["f", "CV", "a_x005F_x0031_"]]) + LAST_ROW + LAST_ROW;
    expect(read(zip(workbookParts(rows))).reading.ignored).toEqual(["a_x0031_"]);
  });

  it.each<[number, string?]>([[14], [27], [36], [47], [50], [58], [71], [81], [164, "d.m."], [164, "[h]"]])(
    "is a date under the format %i %s",
    (id, code) => expect(() => readStyled(id, code)).toThrow("2026-05-01"),
  );

  it.each<[number, string?]>([
    [2],
    [37],
    [48],
    [59],
    [188],
    [164, '0.0 "days"'],
    [164, "0.0 m"],
    [30, "0.0"],
  ])("is a number under the format %i %s", (id, code) => expect(readStyled(id, code)).toBe(46143));
});

it("names every column that leaves rows undefined", () => {
  const { observations } = read("f,g1,g2\n1,-1,0\n#DIV/0!,1,2\n2,#N/A,1\n3,1,-1");
  expect(diagnose(observations)[0].message).toContain('At fault: the column "f" and the constraint "g1".');
});
