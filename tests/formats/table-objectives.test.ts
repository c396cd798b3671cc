import { describe, expect, it } from "vitest";
import { columnsByRole } from "../../src/contract/table-reading.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { recommend } from "../../src/usecases/recommend/recommend.js";
import { warningsOf } from "../support/api.js";
import { shippedModel } from "../support/database.js";
import { read, tableCase } from "../support/tables.js";

/** Six rows under these headers, in which no column repeats another and each has both signs. */
function table(header: string) {
  const names = header.split(" ");
  const row = (at: number) => names.map((_, column) => Math.sin(7 * at + 3 * column * column).toFixed(3));
  return [names, ...[0, 1, 2, 3, 4, 5].map(row)].map((cells) => cells.join()).join("\n");
}
const namesIn = ({ reading }: ReturnType<typeof read>) => reading.criteria?.map(({ name }) => name).join(" ");
const ask = (request: object) => recommend(request, { limits: DEFAULT_LIMITS, model: shippedModel() });

describe("a table with several objectives", () => {
  it.each([
    "f1 f2",
    "F0 F1 F2",
    "objective_1 objective_2",
    "values_0 values_1",
    "values_cost values_mass",
    "obj_cost obj_mass",
    "f1(x) f2(x)",
  ])("is read unasked under %s", (objectives) => {
    expect(namesIn(read(table(`x0 ${objectives} g1`)))).toBe(objectives);
  });

  it.each(["F", "objectives"])("may hold them as lists under %s", (name) => {
    const rows = [1, 2, 3].map((at) => ({ x: [at, 0], [name]: [at, -at], G: [at - 2] }));
    expect(namesIn(read(rows))).toBe(`${name}[0] ${name}[1]`);
  });

  it.each<[string, string, object?]>([
    ["cost", "x0 cost values_a values_b g1"],
    ["f2", "x0 f1 f2 g1", { objectiveColumn: "f2" }],
    ["f2", "x0 f1 f2 g1", { objectiveColumns: ["f2"] }],
  ])("has only %s in %s, given %j", (objective, header, options) => {
    const { reading } = read(table(header), options);
    expect([reading.objective, reading.criteria]).toEqual([objective, undefined]);
  });

  it("takes them in the order given, each in its own direction", () => {
    const options = { objectiveColumns: ["yield", "price"], maximizeColumns: ["Yield"] };
    const { reading, tradeOff, codes } = read("price,yield,g1\n1,5,0\n2,7,1\n3,,0", options);
    expect(reading).toMatchObject({ objective: "yield", maximize: true });
    expect(columnsByRole(reading).slice(0, 2)).toEqual([
      ["Minimised", ["price"]],
      ["Maximised", ["yield"]],
    ]);
    expect(tradeOff).toEqual({
      objectives: [
        [-5, 1],
        [-7, 2],
        [Infinity, Infinity],
      ],
      violation: [0, 1, Infinity],
    });
    expect(codes).toEqual([]);
  });

  it("maximises all or none, and warns of a likely slip", () => {
    const samples = table("x0 values_accuracy values_size g1");
    expect(read(samples, { maximize: true }).reading.criteria?.map(({ maximize }) => maximize)).toEqual([
      true,
      true,
    ]);
    expect(warningsOf(read(samples))["objective-direction"]).toMatch(/values_accuracy.*maximizeColumns/);
  });

  it.each<[RegExp, string, object?]>([
    [/could each be the objective.*objectiveColumns/, "cost f1 f2 g1"],
    [/9 objectives.*at most 8/, "f1 f2 f3 f4 f5 f6 f7 f8 f9 g1"],
    [/"x0" is not an objective/, "x0 f1 f2 g1", { maximizeColumns: ["x0"] }],
    [/cannot go with maximize/, "f1 f2 g1", { maximize: true, maximizeColumns: ["f1"] }],
    [/cannot go with objectiveColumn/, "f1 f2 g1", { objectiveColumn: "f1", objectiveColumns: ["f2"] }],
    [/de takes one objective.*nsga2/, "f1 f2 g1", { optimizer: "de" }],
    [/the paper's study had one objective/, "f1 f2 g1", { selector: "paper" }],
  ])("is refused with %s", (message, header, options) => {
    expect(() => ask({ samples: table(header), ...options })).toThrow(message);
  });

  it("gets advice for NSGA-II from an Optuna study's trials", () => {
    const answer = ask({ samples: tableCase("optuna_two_objectives.csv"), budget: 200 });
    const criteria = ["values_0", "values_1"].map((name) => ({ name, maximize: false }));
    expect(answer).toMatchObject({
      criteria,
      optimizer: "nsga2",
      landscape: { features: { objectives: 2 } },
    });
    expect(answer.landscape.table).toMatchObject({ criteria, variables: ["params_h", "params_w"] });
    expect(answer.landscape.table?.inequalities).toHaveLength(2);
    expect(answer.ranking).toHaveLength(12);
  });
});
