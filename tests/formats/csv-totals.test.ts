import { describe, expect, it } from "vitest";
import { readDocument } from "../../src/formats/document/read-document.js";
import { findSummaries } from "../../src/formats/table/summaries.js";
import { Random } from "../../src/numeric/random.js";
import { interpretGraph } from "../../src/problem/graph/interpret.js";
import { read as readSamples } from "../support/tables.js";

const HEADER = "food,cost,protein,energy";
const FOODS =
  "bread,1.25,8.5,2650\nmilk,0.95,3.4,640\nbeans,2.4,21.5,1470\ncheese,7.8,25.1,4020\nrice,1.6,7.2,1300";
const MARGINS = "plant,north,south,All\na,12,31,43\nb,25,17,42\nc,8,44,52";

function read(data: object, minimize = "sum(data.cost)") {
  const { graph, objective } = readDocument({ variables: [{ name: "x" }], parameters: { data }, minimize });
  return interpretGraph(graph, Float64Array.of(0))[objective];
}

it("lists the columns when a parameter asks for a wrong one", () => {
  expect(() => read({ csv: `${HEADER}\n${FOODS}`, column: "price" })).toThrow(
    'it has "cost", "protein" and "energy"',
  );
});

it("lists the columns when an expression asks for a wrong one", () => {
  expect(() => read({ csv: `${HEADER}\n${FOODS}` }, "sum(data.price)")).toThrow(
    'its columns are "cost", "protein" and "energy"',
  );
});

describe("a row of totals in a CSV parameter", () => {
  it.each([
    "All,14,65.7,10080",
    ",14,65.7,10080",
    "Yhteensä,14,65.7,10080",
    "Yhteensä,14,66,10100",
    "Yhteensä,,65.7,10080",
    "Gesamt,14,,",
    "Average,2.8,13.14,2016",
    "Keskiarvo,2.8,13.1,2016",
    "Mixed,2.8,65.7,10080",
    "Yhteensä,14,65.7,10080\nKeskiarvo,2.8,13.14,2016",
    "Mean,2.8,13.14,2016\nMax,7.8,25.1,4020",
  ])("is refused, or left out on request: %j", (totals) => {
    for (const [csv, line] of [
      [`${HEADER}\n${FOODS}\n${totals}`, 7],
      [`${HEADER}\n${totals}\n${FOODS}`, 2],
    ] as const) {
      expect(() => read({ csv })).toThrow(`line ${line}: this row holds the totals`);
      expect(read({ csv, totals: "rows" })).toBeCloseTo(14, 12);
    }
  });

  it.each([
    "cost\n3\n5\n2\n7\n4\n21",
    "id,cost\n1,3.5\n2,4.25\nTotal,7.75",
    "name;cost\na;1.200,5\nb;310,25\nc;77\nZusammen;1.587,75",
    "name,cost\na,1\nb,2\nSubtotal,3\nc,4\nd,5\nSubtotal,9\nTotal,12",
  ])("is found in %j", (csv) => {
    expect(() => read({ csv })).toThrow("holds the totals");
  });

  it.each([
    ["size,cost,mass\nS,1,10\nM,2,20\nL,3,30", 6],
    ["grade,cost\npoor,1\naverage,2\ngood,3", 6],
    ["name,cost\nхлеб,1\nсыр,2\nрис,3", 6],
    ["name,cost\nAll,4\nsome,9\nfew,2", 15],
    ["name,cost\na,5\nb,5\nc,5\nd,5", 20],
  ])("is not seen in %j", (csv, sum) => {
    expect(read({ csv })).toBe(sum);
  });

  it("is data if the document says so, and must be there if it is declared", () => {
    expect(read({ csv: `${HEADER}\n${FOODS}\nbasket,14,65.7,10080`, totals: "none" })).toBeCloseTo(28, 12);
    expect(() => read({ csv: `${HEADER}\n${FOODS}`, totals: "rows" })).toThrow("no row holds");
    expect(() => read({ csv: FOODS, totals: true })).toThrow("rows, columns, both or none");
  });
});

describe("a column of totals in a CSV parameter", () => {
  it("is refused only where the table is used whole", () => {
    expect(() => read({ csv: MARGINS }, "np.sum(data)")).toThrow('the column "All" holds the totals');
    expect(() => read({ csv: MARGINS }, "sum(data['a'])")).toThrow('the column "All"');
    expect(read({ csv: MARGINS }, "sum(data.All) + data['a', 'north'] + len(data)")).toBe(152);
  });

  it("is left out on request, with the row of totals or without", () => {
    const csv = `${MARGINS}\nAll,45,92,137`;
    expect(read({ csv: MARGINS, totals: "columns" }, "np.sum(data)")).toBe(137);
    expect(() => read({ csv }, "np.sum(data)")).toThrow(/like the column "All".*totals: both/);
    expect(read({ csv, totals: "both" }, "np.sum(data)")).toBe(137);
  });
});

describe("unlabelled lines of random numbers", () => {
  const random = new Random(1);
  const tables = Array.from({ length: 1000 }, (_, at) => {
    const [most, scale] = [[2, 10, 100, 10_000][at % 4], [1, 100][at % 3 === 0 ? 1 : 0]];
    const [height, width] = [3 + random.below(10), 1 + random.below(6)];
    return Array.from({ length: height }, () => ({
      numbers: Array.from({ length: width }, () => random.below(most) / scale),
    }));
  });

  it("are seldom taken for summaries", () => {
    expect(tables.filter((lines) => findSummaries(lines).length > 0).length).toBeLessThan(10);
  });

  it("nearly always give their sums away, from five rows and two columns", () => {
    const large = tables.filter(
      (lines, at) => at % 4 > 0 && lines.length >= 5 && lines[0].numbers.length > 1,
    );
    const missed = large.filter((lines) => {
      const numbers = lines[0].numbers.map((_, at) => lines.reduce((sum, line) => sum + line.numbers[at], 0));
      return findSummaries([...lines, { numbers }]).join() !== String(lines.length);
    });
    expect(missed.length).toBeLessThan(large.length / 100);
  });
});

describe("totals below a table of samples", () => {
  const rows = "run,f,CV\na,1.25,0\nb,7.5,3.2\nc,2.75,0.4\nd,4.1,0\n";

  it.each(["Gesamt,15.6,3.6", "Yhteensä,15.6,3.6", ",3.9,0.9"])("are left out with a warning: %s", (last) => {
    expect(readSamples(rows + last)).toMatchObject({
      reading: { rows: 4 },
      codes: ["ignored-columns", "ignored-rows"],
    });
  });

  it.each(["centre,3.9,0.9", ",5.3,0.2"])("are not confused with the point %s", (last) => {
    expect(readSamples(rows + last).reading.rows).toBe(5);
  });
});
