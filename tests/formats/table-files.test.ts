import { describe, expect, it } from "vitest";
import { MOST_UNPACKED_BYTES } from "../../src/formats/table/xlsx/archive.js";
import { Random } from "../../src/numeric/random.js";
import { InputError, LimitError } from "../../src/text/input-error.js";
import { read, sheetRows, tableCase, workbookParts, zip } from "../support/tables.js";

const OBJECTIVES = [0.812, 1.312, 0.165, 0.462, 0.903, 0.263];
const ROWS = sheetRows([
  ["f", "g1"],
  [1, -1],
  [2, 3],
]);

describe("a table in text", () => {
  it.each([
    "pandas_index.json",
    "pandas_lines.jsonl",
    "pandas_table.json",
    "savetxt_comma_header.txt",
    "savetxt_footer.txt",
  ])("reads %s", (name) => {
    const { sample, reading, warnings } = read(tableCase(name));
    expect(sample.objective).toEqual(OBJECTIVES);
    expect(reading).toMatchObject({ variables: ["x0", "x1"], inequalities: ["g1"] });
    expect(warnings).toEqual([]);
  });

  it("says that there is no header, and takes positions", () => {
    const file = tableCase("savetxt_default.txt");
    expect(() => read(file)).toThrow(/4 columns but no header.*counted from 0.*objectiveColumn/);
    const { sample, reading } = read(file, {
      objectiveColumn: "2",
      inequalityColumns: ["3"],
      variableColumns: ["0-1"],
    });
    expect(sample.objective).toEqual(OBJECTIVES);
    expect(reading.variables).toEqual(["column 0", "column 1"]);
    expect(() => read(file, { objectiveColumn: "4" })).toThrow("positions run from 0 to 3");
    expect(read("2 1\n1 0", { objectiveColumn: "1", violationColumn: "0" }).sample.objective).toEqual([1, 0]);
  });

  it("reads Python's arrays and dictionaries in cells", () => {
    const row = (x: number) =>
      `np.float32(${x}),"array([${x}., -1.], dtype=float32)","{'a': np.int64(${x}), 'b': 'mild steel'}"`;
    const { sample, reading } = read(`f,G,params\n${row(2)}\n${row(4)}`);
    expect(sample).toEqual({ objective: [2, 4], violation: [1, 2] });
    expect(reading).toMatchObject({ variables: ["params.a", "params.b"], categories: ["params.b"] });
  });

  it("leaves out totals with a warning, but never a row that is cut short", () => {
    const { sample, codes } = read("run,f,cv\n1,5,0\n2,7,1\nMean,6,0.5");
    expect(sample.objective).toEqual([5, 7]);
    expect(codes).toContain("ignored-rows");
    expect(read("x_pool,f,cv\navg,5,0\nmin,7,1\nmax,6,0").reading.rows).toBe(3);
    expect(() => read("x_metal,f,cv\nalu,5,0\ntin,7,1\nalu,6")).toThrow("line 4: this row has 2 cells");
  });

  it.each<[string, object?]>([
    ["f,g1,t\n1,2,12:30:01\n2,3,12:30:05"],
    ['f,g1,note\n1,2,"a\n# b"\n# a "comment\n2,3,c'],
    ['g1,"cost\n[EUR]"\n2,1\n3,2'],
    ["name,1,2\na,1,2\nb,2,3", { objectiveColumn: "1", inequalityColumns: ["2"] }],
  ])("is not led astray by the header or the text in %j", (text, options) => {
    expect(read(text, options).sample).toEqual({ objective: [1, 2], violation: [2, 3] });
  });

  it("pairs the cells of JSON columns by their rows' keys", () => {
    expect(read({ f: { a: 1, b: 2 }, cv: { b: 5, a: 0 } }).sample.violation).toEqual([0, 5]);
  });

  it.each([
    ['{"f":1,"cv":0}\n\n{"f":2,"cv":', "line 3: expected a row in JSON"],
    ['{"f":1,"cv":0}\n{"f":2,"cv":"high"}', 'the column "cv", line 2: expected a number'],
    ['{"f":1,"cv":0}\n{"f":2,"f":3}', /line 2.*"f"/],
    [`{"f":1,"cv":0}\n${"[".repeat(300)}${"]".repeat(300)}`, LimitError],
  ])("names the fault in JSON Lines %#", (text, fault) => {
    expect(() => read(text)).toThrow(fault as string);
  });
});

describe("a workbook", () => {
  it("is read whatever sizes the archive claims", () => {
    expect(read(zip(workbookParts(ROWS))).sample).toEqual({ objective: [1, 2], violation: [0, 3] });
  });

  it("is refused if a byte of it has changed", () => {
    const file = zip(workbookParts(ROWS));
    file[file.lastIndexOf("PK\x01\x02") + 16] ^= 1;
    expect(() => read(file)).toThrow("damaged");
  });

  it.each<[string, () => Record<string, string | Buffer>]>([
    [
      "one part",
      () => ({ ...workbookParts(ROWS), "xl/sheet.xml": Buffer.alloc(MOST_UNPACKED_BYTES + 9, " ") }),
    ],
    ["its gaps", () => workbookParts(ROWS + '<row><c r="XFD1"><v>1</v></c></row>'.repeat(1000))],
    [
      "its shared texts",
      () =>
        workbookParts('<row><c t="s"><v>0</v></c></row>'.repeat(200), `<si><t>${"a".repeat(1e6)}</t></si>`),
    ],
    ["its nesting", () => workbookParts("<a>".repeat(300))],
  ])("is past the limit through %s", (_, parts) => {
    expect(() => read(zip(parts()))).toThrow(LimitError);
  });

  it.each([
    [zip({ "content.xml": "<a/>" }), "not an xlsx workbook"],
    [Buffer.from("d0cf11e0a1b11ae1", "hex"), "old xls format"],
    [tableCase("samples.xlsx").subarray(0, 5000), "cut short"],
  ])("is told from other files %#", (file, message) => {
    expect(() => read(file)).toThrow(message);
  });

  // Changes to the packed file rarely get past its checksums.
  it("is read or clearly refused when its XML is mutated", () => {
    const shared = '<row r="9"><c r="A9"><f>1+1</f><v>2</v></c><c r="B9" t="s" s="0"><v>0</v></c></row>';
    const inserts = [
      "",
      "<",
      "/",
      '"',
      "&",
      "&#99999999;",
      "-1",
      "1e999",
      "ZZZZZZZZ",
      "<c/>",
      "<row/>",
      "__proto__",
    ];
    let answered = 0;
    for (let seed = 0; seed < Number(process.env.FUZZ_CASES ?? 400); seed++) {
      const random = new Random("workbook", seed);
      const parts = workbookParts(ROWS + shared, "<si><r><t>0.5</t></r></si>");
      const path = random.pick([...Object.keys(parts), "xl/sheet.xml", "xl/sheet.xml"]);
      const at = random.below(parts[path].length);
      parts[path] =
        parts[path].slice(0, at) + random.pick(inserts) + parts[path].slice(at + random.pick([0, 1, 4]));
      try {
        read(zip(parts));
        answered++;
      } catch (error) {
        if (!(error instanceof InputError)) throw new Error(`seed ${seed}: ${parts[path]}`, { cause: error });
      }
    }
    expect(answered).toBeGreaterThan(20);
  });
});
