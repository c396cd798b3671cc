import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { packagePath } from "../../src/paths.js";
import { runPython } from "../support/python.js";
import { describeWith } from "../support/requirements.js";
import { read } from "../support/tables.js";

const path = (...segments: string[]) => packagePath("tests", "fixtures", "tables", ...segments);
const ROWS = readFileSync(path("values.txt"), "utf8")
  .trim()
  .split("\n")
  .map((line) => line.split(" ").map(Number));
const COLUMNS = ROWS[0].map((_, at) => ROWS.map((row) => row[at]));
const POSITIONS = { variableColumns: ["0", "1"], objectiveColumn: "2", inequalityColumns: ["3"] };

const SAVETXT = `
import io, numpy
def text(form):
    file = io.StringIO()
    numpy.savetxt(file, data["rows"], **form)
    return file.getvalue()
result = [text(form) for form in data["forms"]]`;

function columnsOf(file: string | Buffer, options = {}) {
  const { variables, objectiveValues, bodies } = read(file, options);
  return [...variables, ...objectiveValues, ...bodies].map((column) => [...column]);
}

describeWith("numpy", "what numpy.savetxt writes", (python) => {
  const forms = [" ", ",", ", ", ";", "\t", " | ", ":", " & "].flatMap((delimiter) =>
    ["# ", "#", "", "% ", "// "].flatMap((comments) =>
      ["", "seed 1", "made by my script\nin 3.5 s"].map((footer) => ({ delimiter, comments, footer })),
    ),
  );
  function expectAllRead(forms: object[], options = {}) {
    const texts: string[] = runPython(python, SAVETXT, { rows: ROWS, forms });
    texts.forEach((text, at) => expect(columnsOf(text, options), JSON.stringify(forms[at])).toEqual(COLUMNS));
  }

  it.each(["", "Run 7: f is the cost, and g1 the stress; x0 and x1 are lengths\n"])(
    "is read under the title %j",
    (title) => {
      expectAllRead(
        forms.flatMap((form) =>
          [...new Set([form.delimiter, " ", ", "])].map((between) => ({
            ...form,
            header: title + ["x0", "x1", "f", "g1"].join(between),
          })),
        ),
      );
    },
  );

  it("is read in any format of numbers", () => {
    expectAllRead(
      ["%10.3f", "%-9g", "%+.3f", "%s"].map((fmt) => ({ fmt, newline: "\r\n", header: "x0 x1 f g1" })),
    );
  });

  it("is read by position without a header", () => {
    expectAllRead(
      forms.flatMap((form) => [form, { ...form, header: "seed=7" }]),
      POSITIONS,
    );
  });
});

describe("what pandas, openpyxl and XlsxWriter write", () => {
  const special = (name: string, options = {}) =>
    read(readFileSync(path("special", `${name}.xlsx`)), options);

  it.each(readdirSync(path("named")))("reads %s", (name) => {
    expect(columnsOf(readFileSync(path("named", name)))).toEqual(COLUMNS);
  });

  it.each(readdirSync(path("headerless")))("reads %s by position", (name) => {
    expect(columnsOf(readFileSync(path("headerless", name)), POSITIONS)).toEqual(COLUMNS);
  });

  it("takes a workbook's booleans as constraints, and its errors as undefined points", () => {
    expect(special("booleans").sample.violation).toEqual(COLUMNS[3].map((g) => +(g > 0)));
    expect(special("error").sample.objective[1]).toBe(Infinity);
  });

  it("asks which of two sheets to read", () => {
    expect(() => special("two-tables")).toThrow(/"May" and "June".*option sheet/);
    expect(special("two-tables", { sheet: "june" }).reading).toMatchObject({ sheet: "June", rows: 5 });
    expect(() => special("two-tables", { sheet: "Juno" })).toThrow('did you mean "June"');
  });

  it.each([
    ["zeros-for-formulas", 'the sheet "R&D", the column "f", row 4: the formula "=B4*2" has no saved value'],
    ["formula", 'row 3: the formula "=A3*2" has no saved value'],
    ["date", 'expected a number, but found "2026-05-01"'],
  ])("does not take %s for a result", (name, message) => {
    expect(() => special(name)).toThrow(message);
  });
});
