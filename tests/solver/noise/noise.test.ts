import { describe, expect, it } from "vitest";
import { TUNING } from "../../../bench/noise/cases.js";
import { blurred, box, type NoisyCase, runNoisy, sum } from "../../../bench/noise/run.js";
import { STOCK } from "../../../bench/noise/stock.js";
import { mean } from "../../../src/numeric/statistics.js";
import { showsNoise } from "../../../src/solver/noise/check.js";
import { errorsForMargin } from "../../../src/solver/noise/estimate.js";
import { withNoiseHandling } from "../../../src/solver/noise/with-noise-handling.js";

const named = (name: string) => TUNING.find((own) => own.name === name)!;
const squares = (x: number[], from = 0) => sum(x.map((value) => (value - from) ** 2));
const keys = ({ journal }: ReturnType<typeof runNoisy>) => journal.map(({ point }) => point.join());
const DISC = named("disc");
const discWith = (deviation: number, budget: number): NoisyCase => ({
  ...DISC,
  budget,
  ...blurred(DISC.truth, [deviation, deviation]),
});

function ending(noisy: NoisyCase, seed = 1) {
  const run = runNoisy(noisy, seed);
  const estimate = run.proposer.front()![0];
  return { ...run, estimate, truth: noisy.truth([...estimate.point]) };
}

describe("finding out about noise", () => {
  it.each([1, 4])("costs one evaluation where there is none, in batches of %i", (batchSize) => {
    const exact = { ...discWith(0, 40), batchSize };
    const checked = runNoisy(exact, 1);
    expect(new Set(keys(checked)).size).toBe(39);
    expect(checked.proposer.front()).toBeUndefined();
    expect(new Set(keys(runNoisy(exact, 1, { noisy: false }))).size).toBe(40);
  });

  it("otherwise leaves the plain search as it is", () => {
    const plain = keys(runNoisy(discWith(0, 39), 1, { noisy: false }));
    expect([...new Set(keys(runNoisy(discWith(0, 40), 1)))]).toEqual(plain);
  });

  it("takes rounding for no noise", () => {
    expect(runNoisy(discWith(1e-10, 30), 1).proposer.front()).toBeUndefined();
  });

  it("counts a repeat in the history", () => {
    const { journal } = runNoisy(discWith(0, 3), 1, { noisy: false });
    const history = [...journal, journal[0]];
    expect(new Set(keys(runNoisy(discWith(0, 30), 1, {}, history))).size).toBe(29);
    const differing = [...journal, { ...journal[0], objective: journal[0].objective + 1 }];
    expect(runNoisy(discWith(0, 4), 1, {}, differing).proposer.front()).toBeDefined();
  });

  it("judges a repeat by the usual size of each output", () => {
    const values = (objective: number, body: number) => ({ objective, bodies: Float64Array.of(body) });
    expect(showsNoise(values(5, 0), values(5, 0.01))).toBe(true);
    expect(showsNoise(values(1e6, 1), values(1e6 + 0.1, 1))).toBe(true);
    expect(showsNoise(values(5, 0), values(5, 1e-12), [values(9, 3)])).toBe(false);
    expect(showsNoise(values(5, 0), values(Infinity, NaN))).toBe(false);
    expect(showsNoise(values(5, -Infinity), values(5, -Infinity))).toBe(false);
  });
});

describe("the search under noise", () => {
  it("meets the stock's service level at a true cost under 130", () => {
    const { estimate, truth } = ending(STOCK);
    expect(truth[0]).toBeLessThan(130);
    expect(truth[1]).toBeLessThan(0);
    expect(estimate.isFeasible).toBe(true);
  });

  it.each([
    ["noisy constraint", 0.4],
    ["faint noise", 0.01],
    ["exact equality", 0.05],
    ["whole, batches", 4],
    ["crashes", 0.02],
  ])("ends feasible and near the optimum: %s", (name, gap) => {
    const { estimate, truth } = ending(named(name));
    expect(estimate.isFeasible).toBe(true);
    expect(truth[1]).toBeLessThanOrEqual(1e-4);
    expect(Math.abs(truth[0] - named(name).optimum)).toBeLessThan(gap);
  });

  it("states values without bias, and errors of the right size", () => {
    const ends = Array.from({ length: 50 }, (_, seed) => ending(discWith(0.2, 60), seed));
    const scores = ends.map(
      ({ estimate, truth }) => (estimate.objectives[0] - truth[0]) / estimate.objectiveErrors[0],
    );
    expect(Math.abs(mean(scores))).toBeLessThan(0.45);
    expect(mean(scores.map((score) => score ** 2))).toBeGreaterThan(0.6);
    expect(mean(scores.map((score) => score ** 2))).toBeLessThan(2);
    const called = ends.filter(({ estimate }) => estimate.isFeasible);
    expect(called.length).toBeGreaterThan(42);
    expect(called.filter(({ truth }) => truth[1] > 0)).toEqual([]);
  });

  it("takes its margin from Student's distribution", () => {
    // scipy.stats.t.ppf(scipy.stats.norm.cdf(2), freedom)
    expect(errorsForMargin(5)).toBeCloseTo(2.6487, 1);
    expect(errorsForMargin(30)).toBeCloseTo(2.0868, 3);
  });

  it("gives the closest point its repeats where none is feasible", () => {
    const { estimate, truth } = ending({ ...DISC, ...blurred((x) => [sum(x), squares(x) + 1], [0.2, 0.1]) });
    expect(estimate.isFeasible).toBe(false);
    expect(estimate.repeats).toBeGreaterThan(8);
    expect(truth[1]).toBeLessThan(1.2);
  });

  it("proposes only points of the space that meet the known constraints", () => {
    const { journal, truth } = ending({
      ...DISC,
      variables: [...box(1, 0, 9, "integer"), ...box(2, 0, 9)],
      known: (x) => [sum(x) - 9],
      ...blurred((x) => [squares(x, 5)], [0.5]),
    });
    expect(journal.filter(({ point }) => sum([...point]) > 9 || !Number.isInteger(point[0]))).toEqual([]);
    expect(truth[0]).toBeLessThan(12.5);
  });

  it("resumes from any part of its journal", () => {
    const { setup, journal, estimate } = ending({ ...DISC, batchSize: 2 });
    for (let told = 0; told <= journal.length; told += 10) {
      const resumed = withNoiseHandling(setup);
      journal.slice(0, told).forEach(resumed.tell);
      if (told === journal.length) expect(resumed.front()![0]).toEqual(estimate);
      else expect(resumed.propose([journal[told].point])).toEqual(journal[told + 1].point);
    }
  });

  it("continues a finished run with a larger budget", () => {
    const { proposer } = runNoisy(discWith(0.1, 160), 1, {}, runNoisy(DISC, 1).journal);
    expect(proposer.front()![0].isFeasible).toBe(true);
    expect(DISC.truth([...proposer.front()![0].point])[0]).toBeLessThan(-1.85);
  });

  it("spreads estimates along a front", () => {
    const truth = (x: number[]) => [squares(x), squares(x, 1)];
    const noisy = { ...DISC, budget: 300, objectives: 2, ...blurred(truth, [0.05, 0.05]) };
    const front = runNoisy(noisy, 1)
      .proposer.front()!
      .map(({ point }) => truth([...point]));
    expect(front.length).toBeGreaterThan(6);
    // On the true front, the distances from the two ideal points sum to the distance between them.
    for (const [one, other] of front)
      expect(Math.sqrt(one) + Math.sqrt(other)).toBeLessThan(Math.SQRT2 + 0.15);
    expect(Math.max(front[0][0], front.at(-1)![1])).toBeLessThan(0.1);
  });
});
