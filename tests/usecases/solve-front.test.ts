import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { frontCsv } from "../../src/contract/csv.js";
import { solve, type SolveResult } from "../../src/index.js";
import { hypervolume } from "../../src/numeric/hypervolume.js";
import { ARC, ARC_BOX, paretoSet, simulateArc } from "../support/fronts.js";
import { DISC_BOX } from "../support/problems.js";

const FARMS = readFileSync("tests/cases/fronts/farm-shares.yaml", "utf8");

const minimised = ({ front, criteria }: SolveResult) =>
  front!.map(({ objectives }) => objectives.map((value, at) => (criteria![at].maximize ? -value : value)));

describe("solving for a front", () => {
  it("gives each objective in its own direction, and the balanced point as the solution", async () => {
    const glimpses: number[] = [];
    const onProgress = (_: number, { complete, front }: SolveResult) =>
      complete || glimpses.push(front!.length);
    const result = await solve({ problem: ARC, budget: 3000 }, { onProgress });
    expect(result).toMatchObject({
      criteria: [
        { name: "left", maximize: false },
        { name: "up", maximize: true },
      ],
      objectives: [expect.closeTo(-Math.SQRT1_2, 1), expect.closeTo(Math.SQRT1_2, 1)],
      constraints: [{ slack: expect.closeTo(0, 2) }],
      feasible: true,
      method: { optimizer: "nsga2", provedOptimal: false },
    });
    expect(result.front).toContainEqual({ solution: result.solution, objectives: result.objectives });
    expect(minimised(result)).toEqual(paretoSet(minimised(result)));
    expect(hypervolume(minimised(result), [0, 0])).toBeGreaterThan((0.99 * Math.PI) / 4);
    expect(Math.max(...glimpses)).toBe(20);
    expect(await solve({ problem: ARC, budget: 3000 })).toEqual(result);
  });

  it("shares out the wind farms, as formulas and as a black box", async () => {
    const { variables, parameters } = parse(FARMS);
    const { usual, weather }: { usual: number[]; weather: number[][] } = parameters;
    const evaluate = (x: number[]) => {
      const along = (weights: number[]) => x.reduce((sum, own, at) => sum + own * weights[at], 0);
      const common = [0, 1, 2, 3].map((kind) => along(weather.map((row) => row[kind])));
      const spread = Math.hypot(...common, ...x.map((own, at) => 0.3 * usual[at] * own));
      return { objectives: [-along(usual), spread], equalities: [along(x.map(() => 1)) - 500] };
    };
    for (const request of [{ problem: FARMS }, { variables, evaluate }]) {
      const volume = hypervolume(minimised(await solve({ ...request, budget: 10_000 })), [-161.586, 54.768]);
      expect(volume / 1505.9).toBeGreaterThan(0.99);
      expect(volume / 1505.9).toBeLessThan(1.01);
    }
  });

  it("restores the variables that presolve removed, so that every point holds as written", async () => {
    const problem = {
      variables: [{ name: "x", lower: 1, upper: 2 }, { name: "t" }],
      minimize: ["t", "1 / x"],
      constraints: ["0.7 * t >= exp(x) / 7 + 0.1"],
    };
    const { front } = await solve({ problem, budget: 1000 });
    expect(front!.length).toBeGreaterThan(100);
    for (const { solution, objectives } of front as any[]) {
      expect(objectives).toEqual([solution.t, 1 / solution.x]);
      expect(0.7 * solution.t).toBeCloseTo(Math.exp(solution.x) / 7 + 0.1, 9);
    }
  });

  it("has an empty front and the nearest miss where nothing is feasible", async () => {
    const problem = { ...ARC, constraints: ["sum(x**2) <= 1", "x[0] >= 1.5"] };
    expect(await solve({ problem, budget: 1000 })).toMatchObject({
      front: [],
      feasible: false,
      solution: { x: expect.any(Array) },
      verdict: { status: "infeasible" },
    });
    expect(await solve({ ...ARC_BOX, evaluate: () => null, budget: 300 })).toMatchObject({
      front: [],
      solution: null,
    });
  });

  it.each([1, 7, 300, 2400])(
    "wastes none of %d calls on learning how many objectives a box has",
    async (budget) => {
      let calls = 0;
      const evaluate = (point: number[]) => (calls++, simulateArc(point));
      const result = await solve({ ...DISC_BOX, evaluate, budget });
      expect(calls).toBe(budget);
      expect(result).toEqual(await solve({ ...DISC_BOX, objectives: 2, evaluate, budget }));
    },
  );

  it("refuses what takes one objective", async () => {
    await expect(solve({ problem: ARC, optimizer: "lshade" })).rejects.toThrow("lshade takes one objective");
    await expect(solve({ problem: ARC, technique: "SR" })).rejects.toThrow("SR takes one objective");
  });

  it("goes to HiGHS where all is linear", async () => {
    const variables = [{ name: "n", type: "integer", size: 2, lower: 0, upper: 5 }];
    const result = await solve({
      problem: { variables, maximize: ["n[0]", "n[1]"], constraints: ["sum(n) <= 2"] },
    });
    expect(result).toMatchObject({
      solution: { n: [1, 1] },
      method: { solver: "highs", provedOptimal: true },
    });
    expect(result.front!.map(({ objectives }) => objectives)).toEqual([
      [2, 0],
      [1, 1],
      [0, 2],
    ]);
  });
});

it("writes a front as CSV in which text stays text", () => {
  const solution = { "=cmd": "@risk", x: [-1.5, 2], size: "1/2" };
  const result = {
    criteria: [{ name: "+a" }, { name: "b,c" }],
    solution,
    front: [{ solution, objectives: [-3, 4] }],
  };
  expect(frontCsv(result as any)).toBe(`\ufeff'+a,"b,c",'=cmd,x[0],x[1],size\r\n-3,4,'@risk,-1.5,2,'1/2\r\n`);
  const twice = { criteria: [{ name: "x" }], solution: { x: 1 }, front: [] };
  expect(frontCsv(twice as any)).toBe("\ufeffx (objective),x\r\n");
});
