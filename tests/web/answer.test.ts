import { readFileSync } from "node:fs";
import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { variableValues } from "../../src/contract/csv.js";
import type { SolveResult } from "../../src/contract/types.js";
import { readDocument } from "../../src/formats/document/read-document.js";
import { OPTIMIZER_IDS } from "../../src/search/optimizers/index.js";
import { TECHNIQUES } from "../../src/search/techniques/index.js";
import { isSerious, REMARKS } from "../../src/web/answer/seriousness.js";
import { solutionCsv } from "../../src/web/answer/solution-files.js";
import { parseBudget } from "../../src/web/input/budget.js";
import { SETUPS } from "../../src/web/input/setups.js";
import { spellOut } from "../../src/web/ui/technique-names.js";

describe("the budget", () => {
  it.each([
    ["20000", 20_000],
    [" 20,000 ", 20_000],
    ["20.000", 20_000],
    ["1 000 000", 1e6],
    ["1.1k", 1100],
    ["2M", 2e6],
    ["2.5e4", 25_000],
    ["100 x 200", 20_000],
    ["50×1,000", 50_000],
    ["", undefined],
  ])("reads %j", (text, budget) => expect(parseBudget(text)).toBe(budget));

  it.each(["0", "-5", "2.5", "1,5k", "20,00", "many", "100 x", "0x10", "1e16", "1e999"])(
    "refuses %j",
    (text) => expect(() => parseBudget(text)).toThrow("whole number"),
  );
});

it("offers every optimiser", () =>
  expect(new Set(SETUPS.flatMap(({ optimizer }) => optimizer ?? []))).toEqual(new Set(OPTIMIZER_IDS)));

it.each([
  [
    "FR-repair beat FR, eFR and neFR.",
    "Feasibility rules with repair beat Feasibility rules, ε-feasibility rules and Normalised ε-feasibility rules.",
  ],
  ['The nearest, from BO, fails "AP or DP" by 1.', 'The nearest, from Bi-objective, fails "AP or DP" by 1.'],
  ["Weighted penalty (WP) succeeded.", "Weighted penalty (WP) succeeded."],
  ["AP (adaptive penalty) is outside.", "Adaptive penalty is outside."],
  ["Over DP, WP, BO, AP and LA.", "Over Death penalty, Weighted penalty, Bi-objective and 2 more."],
  ["LAST of FRee", "LAST of FRee"],
])("spells out %j", (sentence, spelt) => expect(spellOut(sentence, TECHNIQUES)).toBe(spelt));

it("takes only documented warnings for mere remarks", () => {
  const documented = readFileSync("docs/warnings.md", "utf8");
  expect([...REMARKS].filter((code) => !documented.includes(`\`${code}\``))).toEqual([]);
  expect(isSerious({ code: "not-invented-yet", message: "" })).toBe(true);
});

describe("the solution as CSV", () => {
  const csvWith = (text: string) =>
    solutionCsv({
      name: text,
      objective: -1 / 3,
      solution: { grade: text },
      constraints: [{ name: text, value: -2, lower: null, upper: 0, slack: 2 }],
    } as unknown as SolveResult);
  const cellsOf = (csv: string, delimiter = ",") =>
    Papa.parse<string[]>(csv, { delimiter, newline: "\r\n", skipEmptyLines: true }).data;

  it("keeps plain text, and every digit and sign of a number", () => {
    const text = 'größe, "3 needs 2"';
    expect(csvWith(text)[0]).toBe("\ufeff");
    expect(cellsOf(csvWith(text))).toEqual([
      ["kind", "name", "value", "lower", "upper", "slack"],
      ["objective", text, String(-1 / 3), "", "", ""],
      ["variable", "grade", text, "", "", ""],
      ["constraint", text, "-2", "", "0", "2"],
    ]);
  });

  it.each(["=1+1", " @SUM(A1)", "-x <= 0", "007", "1-2", "3/4", "1e5", "TRUE"])("marks %j as text", (text) =>
    expect(cellsOf(csvWith(text))[2][2]).toBe(`'${text}`),
  );

  it("starts no cell with a formula, whatever the spreadsheet splits at", () => {
    const awkward = fc.string({ unit: fc.constantFrom(...'=+-@;,"\t\r\n a') });
    const property = fc.property(awkward, fc.constantFrom(",", ";", "\t"), (text, delimiter) => {
      const formulas = cellsOf(csvWith(text), delimiter)
        .flat()
        .filter((cell) => /^\s*[=+\-@]/.test(cell) && Number.isNaN(Number(cell)));
      expect(formulas).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("names elements as the server does", () => {
    const { variables } = readDocument({
      variables: [
        { name: "a", lower: 0, upper: 1 },
        { name: "M", shape: [2, 2], lower: 0, upper: 1 },
      ],
      minimize: "a",
    });
    expect(
      variableValues({
        a: 0,
        M: [
          [1, 2],
          [3, 4],
        ],
      }),
    ).toEqual(variables.map(({ name }, value) => ({ name, value })));
  });
});
