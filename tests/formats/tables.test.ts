import { describe, expect, it } from "vitest";
import { read } from "../support/tables.js";

const CLEAN = "f,g1,h1\n1.5,-1,0\n1234.5,0.5,0.25\nnan,1,1\n";
const EXPECTED = { objective: [1.5, 1234.5, Infinity], violation: [0, 0.375, Infinity] };

describe("a table of samples", () => {
  it.each<[string, string | object]>([
    ["clean CSV", CLEAN],
    ["a byte-order mark and Windows line ends", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
    ["semicolons with decimal commas", "F;G1;H1\n1,5;-1;0\n1.234,5;0,5;0,25\n#N/A;1;1"],
    ["Excel's separator line", `sep=;\n${CLEAN.replaceAll(",", ";")}`],
    [
      "titles, empty rows and padded headers",
      `Results of f and g1, March\n,,\n Objective , G_1 ,H 1,\n1.5,-1,0\n\n,,\n1234.5,0.5,0.25,\n,1,1`,
    ],
    ["quotes and thousands", '"f","g1","h1"\n"1.5", "−1","0"\n"1,234.5","5e-1",".25"\n"inf","1","1"'],
    ["tabs", CLEAN.replaceAll(",", "\t")],
    ["NumPy's savetxt", "# f g1 h1\n 1.5e0  -1 0\n1234.5 0.5 0.25\n-inf 1 1\n"],
    ["headers from a paper", CLEAN.replace("f,g1,h1", "Cost (EUR),g1_stress [MPa],h1(x)")],
    [
      "a comma in a column that is not used",
      'f,g1,h1,layers\n1.5,-1,0,"64,32"\n1234.5,0.500,0.250,\nnan,1,1,',
    ],
    ["Python's lists in cells", 'value,system_attrs_constraints\n1.5,"(-1, 0)"\n1234.5,[0.5  0.25]\nnan,'],
    ["pandas' JSON", { f: { 0: 1.5, 1: 1234.5, 2: null }, cv: { 0: 0, 1: 0.375, 2: 1 } }],
    [
      "pandas' split JSON",
      {
        columns: ["f", "cv"],
        index: [0, 1, 2],
        data: [
          [1.5, 0],
          [1234.5, 0.375],
          [null, 1],
        ],
      },
    ],
    [
      "typed arrays, beside a ragged column",
      { f: Float64Array.of(1.5, 1234.5, NaN), cv: [0, 0.375, 1], log: [[1], [1, 2], []] },
    ],
    [
      "JSON records",
      [
        { f: 1.5, G: [-1], H: [0] },
        { f: "1234.5", G: [0.5], H: [0.25] },
        { f: null, G: null, H: null },
      ],
    ],
    ["JSON columns", { objective: [1.5, 1234.5, null], CV: [[0], [0.375], [1]] }],
    [
      "JSON lists under a header",
      [
        ["f", "cv"],
        [1.5, 0],
        [1234.5, 0.375],
        [1, "nan"],
      ],
    ],
  ])("reads the same from %s", (_, samples) => {
    expect(read(samples).sample).toEqual(EXPECTED);
  });

  it("reads a dot as thousands only where commas are decimals", () => {
    expect(read("f;cv\n1.234;0,5\n2;0").sample.objective).toEqual([1234, 2]);
    expect(read("Results, March\nf;cv\n1.234;5\n2;0").sample.objective).toEqual([1.234, 2]);
  });

  it("keeps a number that a comma in another column could have inflated", () => {
    expect(read('f,cv,layers\n1.234,0,"64,32"\n1.125,1,').sample.objective).toEqual([1.234, 1.125]);
  });

  it("spreads records and named lists, and takes mostly labelled variables as categories", () => {
    const rows = [
      ["304L", 2],
      ["brass", 3],
      ["304L", 5],
    ].map(([metal, width]) => ({ f: 1, limits: [0, 1], params: { metal, width } }));
    const { reading, variables } = read(rows, { inequalityColumns: ["limits"] });
    expect(reading).toMatchObject({
      variables: ["params.metal", "params.width"],
      inequalities: ["limits[0]", "limits[1]"],
    });
    expect(variables.map((column) => [...column])).toEqual([
      [0, 1, 0],
      [2, 3, 5],
    ]);
  });

  it("follows options for the columns, direction and sign, and echoes its reading", () => {
    const options = {
      objectiveColumn: "profit (€)",
      inequalityColumns: ["Margin"],
      maximize: true,
      feasibleWhen: "nonnegative",
    };
    const { sample, reading } = read(
      "note,profit (€),margin,x0,walk id,cost\na,5,2,1,w1,0\nb,7,-3,2,w2,0",
      options,
    );
    expect(sample).toEqual({ objective: [-5, -7], violation: [0, 3], walk: [0, 1] });
    expect(reading).toMatchObject({
      rows: 2,
      objective: "profit (€)",
      inequalities: ["margin"],
      variables: ["x0"],
      walk: "walk id",
      ignored: ["note", "cost"],
    });
  });

  it.each<[string | RegExp, string | object, object?]>([
    ["is empty", " \n"],
    [/no objective.*"price".*objectiveColumn/, "price,cv\n1,0\n2,0"],
    ['"f" and "cost" could each be the objective', "f,cost,cv\n1,1,0\n2,2,0"],
    ["no violation or constraint", "f,x0\n1,0\n2,0"],
    ['did you mean "objective"', "objective,cv\n1,0\n2,0", { objectiveColumn: "objetcive" }],
    ['the column "cv", line 4: expected a number, but found "high"', "f,cv\n1,0\n\n2,high"],
    ["line 3: this row has 3 cells, but the header has 2", "f,cv\n1,0\n2,5,0"],
    ["could mark decimals or thousands", 'f,cv\n"1,234",0\n2,0'],
    ["cannot be negative", "f,cv\n1,0\n2,-1"],
    ["not closed", 'f,cv\n1,0\n"2,0\n3,0'],
    ['the column "g2" holds no number', "f,g1,g2\n1,0,\n2,0,"],
    ['the column "x", line 3: expected a number, but found "oops"', "f,cv,x\n1,0,\n2,0,oops\n3,0,1"],
    ["use a decimal point throughout", "f;cv\n1,5;0\n2.5;0"],
    [
      "samples[1].g: must have the same 2 entries",
      [
        { f: 1, g: [0, 0] },
        { f: 1, g: [0] },
      ],
    ],
    ["needs at least 2", "f,cv\n1,0"],
    [
      'samples[1]: the first row has no "violaton"; did you mean "violation"',
      [
        { f: 1, violation: 0 },
        { f: 2, violaton: 0 },
      ],
    ],
    ["samples.cv: has 1 values, but the first column has 2", { f: [1, 2], cv: [0] }],
  ])("refuses with %s", (message, samples, options) => {
    expect(() => read(samples, options)).toThrow(message);
  });
});
