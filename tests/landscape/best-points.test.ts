import { describe, expect, it } from "vitest";
import { recommend } from "../../src/index.js";
import { MOST_BEST_POINTS } from "../../src/landscape/best-points.js";
import { DISC, DISC_BOX, simulateDisc } from "../support/problems.js";

/** The advice's best points, and every point that its survey evaluated. */
async function survey(box: object, simulate: (point: number[]) => unknown) {
  const seen: number[][] = [];
  const evaluate = (point: number[]) => (seen.push([...point]), simulate(point));
  const { bestPoints } = await recommend({ ...box, sampleBudget: 400, evaluate } as never);
  return { best: bestPoints as number[][], seen };
}

const isInDisc = ([a, b]: number[]) => a * a + b * b <= 1;

describe("a black box's best points", () => {
  it("are evaluated ones, with the best first and no two close together", async () => {
    const { best, seen } = await survey(DISC_BOX, simulateDisc);
    expect(best.length).toBeGreaterThan(3);
    expect(seen).toEqual(expect.arrayContaining(best));
    const sums = best.filter(isInDisc).map(([a, b]) => a + b);
    expect(sums[0]).toBe(Math.min(...seen.filter(isInDisc).map(([a, b]) => a + b)));
    expect(sums).toEqual(sums.toSorted((a, b) => a - b));
    expect(best.slice(0, sums.length).every(isInDisc)).toBe(true);
    const gaps = best.flatMap(([a, b], at) => best.slice(0, at).map(([c, d]) => Math.hypot(a - c, b - d)));
    expect(Math.min(...gaps)).toBeGreaterThan(0.4 * 4);
  });

  it("are few", async () => {
    const variables = [{ name: "x", size: 12, lower: 0, upper: 1 }];
    const { best } = await survey({ ...DISC_BOX, variables }, simulateDisc);
    expect(best).toHaveLength(MOST_BEST_POINTS);
  });

  it("follow a maximised objective, and leave out points that failed", async () => {
    const { best } = await survey({ ...DISC_BOX, maximize: true }, (x) =>
      x[0] < 0 ? null : simulateDisc(x),
    );
    expect(best[0][0] + best[0][1]).toBeGreaterThan(1.2);
    expect(best.every(([a]) => a >= 0)).toBe(true);
    expect((await survey(DISC_BOX, () => null)).best).toEqual([]);
  });

  it("begin with the two ends of a front", async () => {
    const box = { variables: DISC.variables, objectives: 2, inequalities: 0, equalities: 0 };
    const { best, seen } = await survey(box, ([a, b]) => ({ objectives: [a, b * b - a] }));
    for (const value of [([a]: number[]) => a, ([a, b]: number[]) => b * b - a])
      expect(Math.min(...best.slice(0, 2).map(value))).toBe(Math.min(...seen.map(value)));
  });

  it("are in the user's terms, and meet the known constraints", async () => {
    const variables = [
      { name: "n", type: "integer", lower: 0, upper: 9 },
      { name: "metal", values: ["tin", "zinc"] },
      { name: "order", type: "permutation", size: 3 },
    ];
    const box = { variables, knownConstraints: ["n <= 1"], inequalities: 0, equalities: 0 };
    const { best, seen } = await survey(box, ([n, , first]) => ({ objective: first - n }));
    expect(seen).toEqual(expect.arrayContaining(best));
    expect(best[0]).toEqual([1, expect.stringMatching(/tin|zinc/), 0, expect.anything(), expect.anything()]);
    expect(new Set(best.map(String)).size).toBe(best.length);
  });

  it("are not given for formulas", async () => {
    expect(await recommend({ problem: DISC, trialBudget: 0 })).not.toHaveProperty("bestPoints");
  });
});
