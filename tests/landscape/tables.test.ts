import { describe, expect, it } from "vitest";
import { readSamples } from "../../src/landscape/table/read-samples.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";

const read = (samples: string | object, options = {}) => readSamples(samples, options, DEFAULT_LIMITS);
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
    ['"f1" and "f2" could each be the objective', "f1,f2,cv\n1,1,0\n2,2,0"],
    ["no violation or constraint", "f,x0\n1,0\n2,0"],
    ['did you mean "objective"', "objective,cv\n1,0\n2,0", { objectiveColumn: "objetcive" }],
    ['the column "cv", line 4: expected a number, but found "high"', "f,cv\n1,0\n\n2,high"],
    ["line 3: this row has 3 cells, but the header has 2", "f,cv\n1,0\n2,5,0"],
    ["could mark decimals or thousands", 'f,cv\n"1,234",0\n2,0'],
    ["cannot be negative", "f,cv\n1,0\n2,-1"],
    ["not closed", 'f,cv\n1,0\n"2,0\n3,0'],
    ['the column "g2" holds no number', "f,g1,g2\n1,0,\n2,0,"],
    ["needs at least 2", "f,cv\n1,0"],
    [
      'samples[1]: the first row has no "violaton"; did you mean "violation"',
      [
        { f: 1, violation: 0 },
        { f: 2, violaton: 0 },
      ],
    ],
    ["as long as the first", { f: [1, 2], cv: [0] }],
  ])("refuses with %s", (message, samples, options) => {
    expect(() => read(samples, options)).toThrow(message);
  });
});
