import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { read, tableCase } from "../support/tables.js";

const EXAMPLE = read(readFileSync("examples/samples.csv"));

/** A table in which `name:+` is positive, `name:v` is the violation of the signed g columns, and the rest are signed. */
function table(header: string) {
  const random = new Random(header);
  const columns = header.split(" ").map((column) => column.split(":"));
  const rows = Array.from({ length: 40 }, () => {
    const values = columns.map(([, kind]) => (kind === "+" ? 0.1 + random.next() : random.next() - 0.5));
    const violation = values.reduce(
      (sum, value, at) => sum + (columns[at][0][0] === "g" ? Math.max(0, value) : 0),
      0,
    );
    return values.map((value, at) => (columns[at][1] === "v" ? violation : value));
  });
  return [columns.map(([name]) => name), ...rows].join("\n");
}

describe("the roles of columns", () => {
  it.each(["w-h.csv", "r-phi.csv", "xy.csv", "index.csv", "samples.xlsx"])(
    "reads %s as the example",
    (name) => {
      const { sample, variables, warnings, reading } = read(tableCase(name));
      expect({ sample, variables }).toEqual({ sample: EXAMPLE.sample, variables: EXAMPLE.variables });
      expect([warnings, reading.ignored]).toEqual([[], []]);
    },
  );

  it.each<[string, object]>([
    ["width:+ h:+ cost g1 g2", { variables: ["width", "h"], equalities: [] }],
    ["run:+ b:+ h:+ t:+ f g1 time:+", { variables: ["b", "h", "t"], ignored: ["run", "time"] }],
    ["f g1 g2 w:+ h:+", { variables: ["w", "h"] }],
    ["x0 x1 h:+ f g1", { variables: ["x0", "x1", "h"] }],
    ["w:+ h:+ f g", { variables: ["w", "h"], inequalities: ["g"] }],
    ["w:+ h:+ f cv:+", { variables: ["w", "h"], violation: "cv" }],
    ["h f g1 h1 h2", { variables: ["h"], equalities: ["h1", "h2"] }],
    ["m:+ g:+ f g1 g2", { variables: ["m", "g"], inequalities: ["g1", "g2"] }],
    ["theta phi f g1", { variables: ["theta", "phi"], violation: null }],
    ["r:+ phi:+ f cv:+", { variables: ["r", "phi"], violation: "cv" }],
    ["x y z f g1 t", { variables: ["x", "y", "z"], ignored: ["t"] }],
    ["t f g1", { variables: [], ignored: ["t"] }],
    ["x0 x1 t f g1", { variables: ["x0", "x1"], ignored: ["t"] }],
    ["x0 f g1 g2 phi:v", { violation: "phi" }],
    ["x0 phi:v f g1 g2", { violation: "phi" }],
    ["x0 f phi:+", { violation: "phi" }],
    ["x0 f g1 g2 h", { equalities: ["h"] }],
    ["x g h f", { inequalities: ["g"], equalities: ["h"] }],
    ["x0 h1 f g1", { equalities: ["h1"] }],
    ["x0 f g1 h1:+", { equalities: ["h1"] }],
    ["x0 f constraint_eq constraint_ineq con_eq2", { equalities: ["constraint_eq", "con_eq2"] }],
    ["x0 f g1 g_stress:+ eq_mass:+", { inequalities: ["g1", "g_stress"], equalities: ["eq_mass"] }],
    ["x0 cv:v f g1 g2", { violation: "cv" }],
    ["x0 f c1 c2", { inequalities: ["c1", "c2"] }],
  ])("reads %s", (header, reading) => {
    expect(read(table(header)).reading).toMatchObject(reading);
  });

  it.each([
    ["x0 f g1 g2 h:+", "h", "equalityColumns"],
    ["w h f g1 g2", "h", "equalityColumns"],
    ["w:+ h:+ cost", "h", "equalityColumns"],
    ["h1:+ h2:+ cost g1", "h1", "equalityColumns"],
    ["c1 c2 f g1", "c1", "inequalityColumns"],
    ["x0 f g1 phi:+", "phi", "violationColumn"],
    ["eq_ratio:+ T:+ cost g1", "eq_ratio", "equalityColumns"],
    ["con_rod:+ bore:+ cost g1", "con_rod", "inequalityColumns"],
    ["g_load:+ x0 f c1 c2", "g_load", "inequalityColumns"],
    ["Cv:+ dp:+ cost g1", "Cv", "violationColumn"],
    ["r:+ phi:+ f", "phi", "violationColumn"],
  ])("asks about %s, and takes the answer", (header, column, option) => {
    expect(() => read(table(header))).toThrow(
      new RegExp(`"${column}" could be .* ${option}.* variableColumns`),
    );
    const { reading } = read(table(header), { [option]: option.endsWith("s") ? [column] : column });
    expect([reading.violation, ...reading.inequalities, ...reading.equalities]).toContain(column);
  });

  it("names the cell that keeps a column from being a variable", () => {
    const { warnings } = read("x,y,f,g1\n1,4,1,-1\n2,1.2x,2,1\n5,6,3,2");
    expect(warnings[0].message).toContain('the column "y", line 3: expected a number, but found "1.2x"');
  });

  it("takes the answer that a column is a variable", () => {
    const { reading } = read(table("x0 f g1 g2 h:+"), { variableColumns: ["x0", "h"] });
    expect(reading).toMatchObject({ variables: ["x0", "h"], equalities: [] });
  });

  it("warns that fitness is usually maximised, unless it is told", () => {
    expect(read(tableCase("fitness.csv")).codes).toEqual(["objective-direction"]);
    for (const maximize of [true, false])
      expect(read(tableCase("fitness.csv"), { maximize }).codes).toEqual([]);
  });

  it("counts a copy once, but not constraints that are alike by chance", () => {
    const optuna = read(tableCase("optuna_duplicate_constraints.csv"));
    expect(optuna.constraints).toHaveLength(2);
    expect(optuna.codes).toContain("copied-columns");
    expect(read(tableCase("optuna_numpy2.csv")).sample).toEqual(optuna.sample);
    expect(read("f,cost,g1,g1.1\n1,1,4,4\n2,2,5,5\n3,3,6,6").reading.ignored).toEqual(["cost", "g1.1"]);
    expect(read("f,g1,g2\n1,0,0\n2,0,0\n3,1,1").constraints).toHaveLength(2);
    const pruned = 'value,user_attrs_constraint,system_attrs_constraints\n1,"[0, 1]","(0, 1)"\n2,"[0, 2]",';
    expect(read(pruned).sample.violation).toEqual([0.5, 1]);
  });

  it("takes choices that mix numbers and text as categories", () => {
    expect(read(tableCase("optuna_mixed_categorical.csv")).reading.categories).toEqual(["params_units"]);
  });

  it.each<[string | object, object?]>([
    ["f,g1\n1,True\n2,False"],
    ["f,g1\n1,TRUE\n2,FALSE", { feasibleWhen: "nonnegative" }],
    ["f,h1\n1,np.True_\n2,np.False_"],
    ["f,feasible\n1,true\n2,false"],
    ["f,is_feasible\n1,1\n2,0"],
    ['f,constraints\n1,"(True, -1)"\n2,"(False, 1)"'],
    [{ f: [1, 2], fits: [true, false] }, { inequalityColumns: ["fits"] }],
  ])("reads true in %j as a constraint that holds", (samples, options) => {
    const { sample, reading } = read(samples, options);
    expect(sample.violation).toEqual([0, 1]);
    expect(reading.trueOrFalse).toHaveLength(1);
  });

  it.each([
    ["f,violation\n1,true\n2,false", "name this column in inequalityColumns"],
    ["f,g1_violated\n1,true\n2,false", "suggests the opposite"],
  ])("does not guess what true means in %j", (samples, message) => {
    expect(() => read(samples)).toThrow(message);
  });
});
