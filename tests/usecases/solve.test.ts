import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { solveLocally } from "../../src/runtime/local-solution.js";
import { readSettings, requestLimits } from "../../src/runtime/settings.js";
import { warningsOf } from "../support/api.js";
import { modelFavouring } from "../support/models.js";
import { DISC, DISC_BOX, KNAPSACK, simulateDisc } from "../support/problems.js";

const limits = requestLimits(readSettings({}));

describe("solving formulas", () => {
  it("gives the point by name, the objective in the user's direction, and each constraint's slack", async () => {
    const problem = {
      variables: [...DISC.variables, { name: "metal", values: ["tin", "steel"] }],
      maximize: "x[0] + x[1] + (metal == 'steel')",
      constraints: { disc: "sum(x**2) <= 1", roomy: "x[0] >= -1", diagonal: "x[0] == x[1]" },
    };
    const result = await solve({ problem, budget: 6000 });
    expect(result).toMatchObject({
      solution: { x: [expect.closeTo(Math.SQRT1_2, 2), expect.closeTo(Math.SQRT1_2, 2)], metal: "steel" },
      objective: expect.closeTo(1 + Math.SQRT2, 3),
      feasible: true,
      violation: 0,
      complete: true,
      constraints: [
        { name: "disc", slack: expect.closeTo(0, 3) },
        { name: "roomy", slack: expect.closeTo(1 + Math.SQRT1_2, 2) },
        { name: "diagonal", slack: 0 },
      ],
      method: { solver: "search", optimizer: "lshade", provedOptimal: false },
      verdict: { status: "feasible" },
    });
    expect(await solve({ problem, budget: 6000 }, { onProgress: () => {} })).toEqual(result);
  });

  it("uses what the survey points to, and skips the survey if the model knows only the paper's six", async () => {
    const request = { problem: DISC, budget: 4000 };
    const chosen = await solveLocally(request, { limits, model: modelFavouring("neFR") });
    expect(chosen.method).toMatchObject({ technique: "neFR", techniqueFrom: "survey" });
    expect(chosen.method.spent!.survey).toBeGreaterThan(0);
    expect(chosen.evaluations).toBeLessThanOrEqual(4000);
    expect((await solveLocally(request, { limits, model: modelFavouring() })).method).toMatchObject({
      techniqueFrom: "default",
      spent: { survey: 0 },
    });
  });

  it("returns a point that holds as written, though presolve's variable may round the wrong way", async () => {
    for (const weight of [0.3, 0.7, 1.1, 3, 49]) {
      const problem = {
        variables: [{ name: "x", lower: 1, upper: 2 }, { name: "t" }],
        minimize: "t",
        constraints: [`${weight} * t >= exp(x) / 7 + 0.1`],
      };
      const { solution, constraints, feasible } = await solve({ problem, budget: 500 });
      expect(solution).toEqual({
        x: expect.closeTo(1, 2),
        t: expect.closeTo((Math.E / 7 + 0.1) / weight, 2),
      });
      expect([feasible, constraints[0].slack! >= 0]).toEqual([true, true]);
    }
  });

  it("gives the best point so far when aborted", async () => {
    const stopper = new AbortController();
    setTimeout(() => stopper.abort(), 0);
    expect((await solve({ problem: DISC, budget: 1e9 }, { signal: stopper.signal })).complete).toBe(false);

    const watcher = new AbortController();
    const onProgress = (_: number, soFar: { feasible: boolean }) => soFar.feasible && watcher.abort();
    const result = await solve({ problem: DISC, budget: 1e9 }, { signal: watcher.signal, onProgress });
    expect(result).toMatchObject({ complete: false, feasible: true });
  });

  it.each([
    [{ technique: "FRR" }, /technique: unknown technique "FRR"/],
    [{ budget: 1e15 }, /budget: .* times the work allowed/],
    [{ runs: 3 }, /unknown key "runs"/],
  ])("refuses %j", (options, message) =>
    expect(solve({ problem: DISC, ...options })).rejects.toThrow(message),
  );
});

describe("a program", () => {
  it("is solved by HiGHS, unless an optimiser or a technique is given", async () => {
    expect(await solve({ problem: KNAPSACK })).toMatchObject({
      solution: { take: [0, 1, 0, 1, 1, 0] },
      objective: 38,
      constraints: [{ slack: 0 }],
      method: { solver: "highs", provedOptimal: true },
      verdict: { status: "feasible" },
    });
    const searched = await solve({ problem: KNAPSACK, technique: "FR", budget: 2000 });
    expect(searched).toMatchObject({ objective: 38, method: { solver: "search", techniqueFrom: "request" } });
    expect(warningsOf(searched)["exact-solver"]).toContain("Leave out optimizer and technique");
  });

  it("needs no bounds, whether it is unbounded or infeasible", async () => {
    const free = { variables: [{ name: "a" }, { name: "b" }], maximize: "a + b" };
    const unbounded = await solve({ problem: { ...free, constraints: ["a - b <= 1"] } });
    expect([unbounded.method.provedOptimal, Object.keys(warningsOf(unbounded))]).toEqual([
      false,
      ["unbounded"],
    ]);
    expect(await solve({ problem: { ...free, constraints: ["a - b == 1", "a - b >= 2"] } })).toMatchObject({
      solution: null,
      feasible: false,
      verdict: { status: "infeasible" },
    });
  });

  it("names what conflicts where only HiGHS has a proof", async () => {
    const problem = {
      variables: [{ name: "n", size: 3, type: "integer", lower: -1e6, upper: 1e6 }],
      minimize: "n[0]",
      constraints: {
        roomy: "n[0] <= 5e5",
        even: "n[0] == 2*n[1]",
        loose: "n[1] + n[2] <= 1e6",
        odd: "n[0] == 2*n[2] + 1",
      },
    };
    expect((await solve({ problem, budget: 100 })).verdict).toEqual({
      status: "infeasible",
      text: expect.stringMatching(/^HiGHS proved .* "even" and "odd" together/),
      conflict: ["even", "odd"],
    });
  });

  it("goes to the search if HiGHS fails", async () => {
    const problem = { ...DISC, constraints: ["1e-20 * x[0] + 1e20 * x[1] >= -1e20"] };
    const result = await solve({ problem, budget: 3000 });
    expect(result).toMatchObject({
      feasible: true,
      objective: expect.closeTo(-3, 2),
      method: { solver: "search" },
    });
    expect(warningsOf(result)).toHaveProperty("exact-solver-failed");
  });
});

describe("a problem with no solution", () => {
  it.each([
    ["linear", readFileSync("tests/cases/verdicts/no-solution.yaml", "utf8")],
    ["nonlinear", { ...DISC, constraints: ["sum(x**2) <= 1", "x[0] + x[1] >= 3"] }],
  ])("that is %s spends little of its budget", async (_, problem) => {
    const result = await solve({ problem, budget: 200_000 });
    expect(result).toMatchObject({ feasible: false, complete: true, verdict: { status: "infeasible" } });
    expect(result.verdict.conflict).toHaveLength(2);
    expect(result.constraints.some(({ slack }) => slack! < 0)).toBe(true);
    expect(result.evaluations).toBeLessThan(2000);
  });
});

describe("solving a callback", () => {
  it.each([1, 7, 150, 3000])("makes no more than %d calls, and reports each", async (budget) => {
    let calls = 0;
    const evaluate = (point: number[]) => (calls++, simulateDisc(point));
    const result = await solve({ variables: DISC.variables, budget, evaluate });
    expect([result.evaluations, calls <= budget]).toEqual([calls, true]);
    const { objective, inequalities } = simulateDisc(result.solution!.x as number[]);
    expect(result).toMatchObject({ objective, constraints: [{ value: inequalities[0] }] });
  });

  it("reports progress that rises to 1, and reaches the optimum", async () => {
    const shares: number[] = [];
    const result = await solve(
      { ...DISC_BOX, evaluate: simulateDisc },
      { onProgress: (share) => shares.push(share) },
    );
    expect(result).toMatchObject({ budget: 2000, objective: expect.closeTo(-Math.SQRT2, 2) });
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect([shares.length > 5, shares.at(-1)]).toEqual([true, 1]);
  });

  it.each([0, 3, 250])(
    "is aborted after %d answers without waiting for the calls that hang",
    async (answers) => {
      const stopper = new AbortController();
      const objectives: number[] = [];
      const evaluate = async ([a]: number[]) => {
        if (objectives.length < answers) return (objectives.push(a), { objective: a });
        stopper.abort();
        return new Promise<never>(() => {});
      };
      expect(await solve({ variables: DISC.variables, evaluate }, { signal: stopper.signal })).toMatchObject({
        complete: false,
        evaluations: answers,
        objective: answers === 0 ? null : Math.min(...objectives),
      });
    },
  );

  it("passes on its error, after reporting what it had found", async () => {
    let [calls, last]: [number, any] = [0, undefined];
    const evaluate = (point: number[]) =>
      ++calls > 5 ? Promise.reject(new Error("no licence")) : simulateDisc(point);
    const solving = solve(
      { variables: DISC.variables, evaluate, concurrency: 1 },
      { onProgress: (_, soFar) => (last = soFar) },
    );
    await expect(solving).rejects.toThrow("no licence");
    expect(last).toMatchObject({ evaluations: 5, complete: false, objective: expect.any(Number) });
  });

  it("says what the closest point missed", async () => {
    const evaluate = ([a]: number[]) => ({ objective: a, inequalities: [-1, 5 + a] });
    const { verdict } = await solve({ variables: DISC.variables, evaluate });
    expect(verdict).toMatchObject({
      status: "unknown",
      text: expect.stringMatching(/inequalities\[1\]"? by 3\b/),
    });
  });
});
