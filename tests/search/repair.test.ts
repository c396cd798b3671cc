import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { groupColumns, toSparseRows } from "../../src/search/repair/sparse-rows.js";
import { buildProblem } from "../../training/benchmarks/instance.js";
import { evaluateAt, problemOf } from "../support/problems.js";
import * as CASES from "../support/repair-cases.js";
import { runOn, watchRun } from "../support/search.js";

const caseOf = (file: string) =>
  buildProblem({ problem: readFileSync(`tests/cases/search/${file}`, "utf8") });

describe("repair of real variables", () => {
  it.each([
    ["rows-sum-to-one.yaml", 6],
    ["hourly-balance.yaml", 3432],
    ["portfolio.yaml", -1.274725],
  ])("takes the paper's DE to within 1%% of the optimum of %s", (file, optimum) => {
    const problem = caseOf(file);
    const { best } = runOn(problem, "de", "AP-repair", 2000 * problem.variables.length);
    expect(best.violation).toBe(0);
    expect(Math.abs(best.objective / optimum - 1)).toBeLessThan(0.01);
  });

  it("ends feasible with 256 variables and 480 sparse constraints", () => {
    expect(runOn(caseOf("ordered-table.yaml"), "de", "AP-repair", 2000).best.violation).toBe(0);
  });

  it("measures linear constraints once, and then repairs a batch of children for one evaluation each", () => {
    const problem = caseOf("rows-sum-to-one.yaml");
    const { batches } = watchRun(problem, "de", "FR-repair", 3000);
    const isFeasible = (point: number[]) => evaluateAt(problem, point).violation === 0;
    const [differences, ...later] = batches.slice(2, -1);
    expect(differences).toHaveLength(24);
    const repaired = later.filter((_, at) => at % 2 === 0);
    expect(repaired.flat().every(isFeasible)).toBe(true);
    expect(repaired[0].length).toBeGreaterThan(50);
  });

  it("follows curved equalities", () => {
    const problem = problemOf(CASES.CURVED);
    expect(runOn(problem, "lshade", "AP-repair", 10_000).best.objective).toBeCloseTo(
      -(2 * Math.sqrt(0.2) + Math.sqrt(1.8)),
      3,
    );
  });

  it("does not depend on the units of the variables or the constraints", () => {
    const problem = problemOf(CASES.ODD_UNITS);
    expect(runOn(problem, "lshade", "FR-repair", 3000).best).toEqual({
      objective: expect.closeTo(0.125, 3),
      violation: 0,
    });
  });

  it("keeps near its share of the evaluations where it can do no good", () => {
    const problem = problemOf(CASES.RUGGED);
    const own = watchRun(problem, "de", "FR-repair", 20_000).batches.filter(({ length }) => length === 100);
    expect(own.length).toBeGreaterThanOrEqual(98);
    expect(own.length).toBeLessThanOrEqual(104);
  });

  it("spends nothing while every child is feasible", () => {
    const problem = problemOf(CASES.SLACK);
    expect(watchRun(problem, "de", "FR-repair", 1000).batches.map(({ length }) => length)).toEqual(
      Array(10).fill(100),
    );
  });
});

describe("repair of discrete variables", () => {
  const assignment = problemOf(CASES.ASSIGNMENT);

  it.each(["ga", "de"] as const)("lets %s solve an assignment that it cannot without", (optimizer) => {
    expect(runOn(assignment, optimizer, "FR-repair", 4000).best).toEqual({ objective: 0, violation: 0 });
    expect(runOn(assignment, optimizer, "FR", 4000).best).not.toEqual({ objective: 0, violation: 0 });
  });

  it("meets an equality over wide integers", () => {
    const problem = problemOf(CASES.WIDE_INTEGERS);
    expect(runOn(problem, "ga", "FR-repair", 500).best.violation).toBe(0);
  });

  it("switches on the units that the real variables need", () => {
    const problem = problemOf(CASES.SWITCHED_UNITS);
    expect(runOn(problem, "de", "FR-repair", 600).best.violation).toBe(0);
  });

  it("picks from a catalogue whose order says nothing", () => {
    const problem = problemOf(CASES.CATALOGUE);
    expect(runOn(problem, "ga", "FR-repair", 900).best.violation).toBe(0);
    expect(runOn(problem, "ga", "FR", 900).best.violation).toBeGreaterThan(0);
  });
});

it("groups the columns that share no row, so that a chain takes two differences", () => {
  const chain = toSparseRows([
    [0, 1],
    [1, 2],
    [2, 3],
    [3, 4],
    [0, 2, 4, 5],
  ]);
  expect(groupColumns(chain, [0, 1, 2, 3])).toEqual([
    [0, 2, 4],
    [1, 3],
  ]);
});
