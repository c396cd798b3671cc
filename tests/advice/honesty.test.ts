import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { type ScoreTree, reasonsFor } from "../../src/advice/rules/score-trees.js";
import { feasibleChance } from "../../src/advice/selector/feasible-chance.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { recommend } from "../../src/usecases/recommend/recommend.js";
import { shippedModel } from "../support/database.js";

const context = { limits: DEFAULT_LIMITS, model: shippedModel() };
const ask = (request: object) => recommend({ techniques: "all", budget: 600, ...request }, context);

describe("repair", () => {
  const order = { name: "p", type: "permutation", size: 6 };
  const speed = { name: "v", lower: 1, upper: 2 };
  const problemWith = (variables: object[], minimize: string, constraint: string) => ({
    variables,
    minimize,
    constraints: [constraint],
  });

  it.each([
    ["a pure permutation", problemWith([order], "p[0] * p[1] - p[2]", "p[3] + p[4] <= 3")],
    [
      "constraints on a permutation alone",
      problemWith([order, speed], "v * p[0] - p[2]", "p[3] + p[4] <= 3"),
    ],
  ])("is neither advised nor tried for %s", (_, problem) => {
    const predicted = ask({ problem, trialBudget: 0 });
    expect(predicted.technique).not.toMatch(/repair/);
    expect(predicted.ranking).toHaveLength(13);
    expect(predicted.summary).toContain("Repair can change nothing");
    expect(
      ask({ problem })
        .trials!.results.map(({ technique }) => technique)
        .join(),
    ).not.toMatch(/repair/);
    expect(ask({ problem, techniques: "paper" }).upgrade?.technique ?? "").not.toMatch(/repair/);
  });

  it("is still advised where a constraint holds a number", () => {
    const problem = problemWith([order, speed], "v * p[0]", "v**2 * (1 + p[3]) == 5");
    expect(ask({ problem, trialBudget: 0 }).technique).toMatch(/repair/);
  });
});

describe("where the default is as good", () => {
  const problem = {
    variables: [{ name: "x", lower: 0, upper: 1 }],
    minimize: "(x - 0.3)**2",
    constraints: ["x**2 <= 0.8"],
  };

  it.each(["de", "pymoo-ga", "scipy-de"])("the advice under %s is to keep it", (optimizer) => {
    const { technique, summary, settings } = ask({ problem, optimizer, budget: 2000 });
    expect([technique, summary]).toEqual(["FR", expect.stringMatching(/^Keep your library's default/)]);
    for (const text of [summary, settings])
      expect(text!.includes("final polish")).toBe(optimizer === "scipy-de");
  });
});

describe("the chance of ending feasible", () => {
  it("is all but certain for a table with many feasible rows", () => {
    const samples = readFileSync("examples/samples.csv", "utf8");
    expect(ask({ samples, optimizer: "scipy-de", budget: 5000 }).feasibleChance).toBeGreaterThan(0.99);
  });

  it("gains little from rows that a run could not hit by chance", () => {
    const chance = (features: Record<string, number>) =>
      feasibleChance(0.3, features, { featureSource: "table", budget: 1000 });
    expect(chance({ scatterFeasible: 0.4, equalities: 2 })).toBe(chance({ scatterFeasible: 0 }));
    expect(chance({ scatterFeasible: 1e-4 })).toBeLessThan(0.3);
  });

  it("falls below a low vote where nothing was feasible, and rises above it where a search succeeded", () => {
    expect(feasibleChance(0.16, { fsr: 0 }, { featureSource: "survey" })).toBeLessThan(0.07);
    expect(feasibleChance(0.4, { carefulFeasible: 0.5 }, { featureSource: "survey" })).toBeGreaterThan(0.8);
  });
});

describe("a rule", () => {
  /** Whether AP-repair beats FR, with the counts of yes and no where the problem lies and elsewhere. */
  function rulesFor({ here = [45, 5], elsewhere = [10, 40], threshold = 1, defaultScore = 0.4 }) {
    const leaf = (counts: number[]) => ({
      counts,
      label: counts[0] > counts[1] ? "clearly better" : "no better",
    });
    const split = { feature: "scaleRatio", threshold, atMost: leaf(here), above: leaf(elsewhere) };
    const root = { ...leaf(here.map((count, at) => count + elsewhere[at])), split };
    const tree = { features: ["scaleRatio"], classes: ["clearly better", "no better"], root };
    const scoreTree = { id: "t", question: "beats", about: ["AP-repair", "FR"], tree } as ScoreTree;
    return reasonsFor(
      [scoreTree],
      { scaleRatio: 0 },
      [
        { technique: "AP-repair", score: 0.8 },
        { technique: "FR", score: defaultScore },
      ],
      [],
    );
  }

  it("is given where it tells something", () => {
    expect(rulesFor({})).toMatchObject([{ support: 45, errors: 5 }]);
  });

  it.each([
    ["speaks against a technique that does as well", { defaultScore: 0.78 }],
    ["barely beats its base rate", { here: [140, 60], elsewhere: [5, 15] }],
    ["rests on three problems", { here: [2, 1], elsewhere: [10, 12] }],
    ["has a limit that nobody can picture", { threshold: 8.57 }],
  ])("is dropped if it %s", (_, change) => {
    expect(rulesFor(change)).toEqual([]);
  });
});
