import { describe, expect, it } from "vitest";
import { compare, recommend, solve } from "../../src/index.js";
import { Random } from "../../src/numeric/random.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { localContext } from "../../src/runtime/local.js";
import { readBlackBox } from "../../src/usecases/black-box/black-box.js";
import { Memory } from "../../src/usecases/solve/study/memory.js";
import { Study } from "../../src/usecases/solve/study/study.js";

const variables = [{ name: "x", size: 3, lower: 0, upper: 1 }];
const bowl = (x: number[]) => ({
  objective: (x[0] - 0.8) ** 2 + (x[1] - 0.4) ** 2 + (x[2] - 0.3) ** 2,
  inequalities: [x[2] - 0.9],
});
const codes = ({ warnings }: any) => warnings.map(({ code }: any) => code);

describe.each([
  [60, "model-based"],
  [2400, undefined],
])("solving with a budget of %i", (budget, strategy) => {
  it("begins at the start, says which search it is, and keeps a history", async () => {
    const points: number[][] = [];
    const start = [0.1, 0.2, 0.3];
    const result = await solve({ variables, budget, start, evaluate: (x) => (points.push(x), bowl(x)) });
    expect([points[0], points.length, result.method.strategy]).toEqual([start, budget, strategy]);
    expect(result.history![0]).toEqual({ evaluations: 1, objective: bowl(start).objective, violation: 0 });
    for (const { evaluations, objective } of result.history!)
      expect(bowl(points[evaluations - 1]).objective).toBe(objective);
    expect(result.history!.at(-1)!.objective).toBe(result.objective);
  });

  it("hands out only points that meet the known constraints, as formulas and as a graph", async () => {
    const nodes = [0, 1].map((at) => ({ operation: "variable", numbers: [at] }));
    const result = await solve({
      variables,
      budget,
      knownConstraints: ["sum(x) == 1.2"],
      knownGraph: {
        nodes: [...nodes, { operation: "sum", operands: [0, 1], numbers: [1, -1] }],
        constraints: [{ node: 2, upper: 0 }],
      },
      evaluate(x) {
        if (x[0] > x[1] || Math.abs(x[0] + x[1] + x[2] - 1.2) > 1.0001e-4) throw new Error(`got ${x}`);
        return bowl(x);
      },
    });
    // The nearest point is (0.5, 0.5, 0.2).
    expect(result.objective).toBeCloseTo(0.11, 3);
  });

  it("goes on after an error if asked to, and says so", async () => {
    const evaluate = (x: number[]) => (x[0] > 0.7 ? Promise.reject(new RangeError("diverged")) : bowl(x));
    const result = await solve({
      variables,
      budget,
      evaluate,
      catch: (error) => error instanceof RangeError,
    });
    expect(result.objective).toBeLessThan(0.03);
    expect(result.warnings.at(-1)!.message).toContain("diverged");
  });

  it("charges nothing for a rejected point", async () => {
    const { limits, model } = await localContext();
    const study = new Study({ variables, inequalities: 1, budget }, { limits, model: () => model });
    let evaluations = 0;
    for (let points = study.ask(); points.length > 0; points = study.ask()) {
      for (const x of points.toReversed() as number[][]) {
        if (x[1] > 0.45) study.reject(x);
        else study.tell(x, (evaluations++, bowl(x)));
      }
    }
    expect(evaluations).toBe(budget);
    expect(study.result()).toMatchObject({ evaluations, complete: true, objective: expect.closeTo(0, 3) });
  });

  it("searches a log scale evenly, in a black box and in formulas", async () => {
    const scaled = [
      { name: "rate", lower: 1e-12, upper: 1, scale: "log" },
      { name: "size", type: "integer", lower: 1, upper: 1e6, scale: "log" },
    ];
    const rates: number[] = [];
    const evaluate = ([rate, size]: number[]) => {
      rates.push(rate);
      return { objective: Math.log(rate / 1e-9) ** 2 + Math.log(size / 30) ** 2 };
    };
    const problem = { variables: scaled, minimize: "log(rate / 1e-9)**2 + log(size / 30)**2" };
    for (const request of [{ variables: scaled, evaluate }, { problem }])
      expect((await solve({ ...request, budget })).solution).toEqual({
        rate: expect.closeTo(1e-9, 11),
        size: 30,
      });
    expect(rates.slice(0, 30).filter((rate) => rate < 1e-3).length).toBeGreaterThan(15);
  });
});

it.each([120, 1100])("finds noise with a budget of %i, and is feasible in the mean", async (budget) => {
  const random = new Random(3);
  const noise = () => 0.05 * (random.next() - 0.5);
  const evaluate = ([a, b]: number[]) => ({
    objective: a + b + noise(),
    inequalities: [0.25 - a * b + noise()],
  });
  const result = await solve({ variables: [{ ...variables[0], size: 2 }], budget, evaluate });
  const [a, b] = result.solution!.x as number[];
  expect([result.feasible, a * b >= 0.25, codes(result)]).toEqual([true, true, ["noisy"]]);
  expect(Math.abs(result.objective! - (a + b))).toBeLessThan(4 * result.standardErrors!.objectives[0]!);
});

it("keeps surveys and comparisons within the known constraints, and refuses those that cannot be met", async () => {
  const evaluate = (x: number[]) => {
    if (x[0] > x[1]) throw new Error(`got ${x}`);
    return bowl(x);
  };
  const box = { variables, evaluate, knownConstraints: ["x[0] <= x[1]"] };
  await recommend({ ...box, sampleBudget: 200 });
  const { results } = await compare({ ...box, budget: 200, runs: 1, techniques: ["FR", "DP"] });
  for (const { solution } of results) expect(evaluate(solution!.x as number[]).objective).toBeLessThan(0.2);
  await expect(solve({ ...box, knownConstraints: ["x[0] > 2"] })).rejects.toThrow(
    "no point was found that meets",
  );
  await expect(solve({ ...box, knownConstraints: ["y > 2"] })).rejects.toThrow("knownConstraints[0]");
});

it("keeps the other lanes busy while one evaluation is slow", async () => {
  let [calls, running, most] = [0, 0, 0];
  let release = () => {};
  const evaluate = async (x: number[]) => {
    most = Math.max(most, ++running);
    if (++calls === 2) await new Promise<void>((resolve) => (release = resolve));
    else await new Promise((resolve) => setImmediate(resolve));
    if (calls === 30) release();
    return (running--, bowl(x));
  };
  expect(await solve({ variables, budget: 30, concurrency: 4, evaluate })).toMatchObject({ evaluations: 30 });
  expect(most).toBe(4);
});

it("lands exactly on zeros with a small budget, and is feasible with a tiny one", async () => {
  const target = [0.4, -1.9, 0.7, 2.3, -0.2, 1.1];
  const evaluate = (x: number[]) => ({
    objective: x.reduce((sum, value, at) => sum + (value - target[at]) ** 2, 0),
    inequalities: [x.filter((value) => value !== 0).length - 2],
  });
  const box = { variables: [{ name: "x", size: 6, lower: -8, upper: 8 }], evaluate };
  expect((await solve({ ...box, budget: 15 })).feasible).toBe(true);
  expect(await solve({ ...box, budget: 200 })).toMatchObject({
    method: { strategy: "model-based" },
    solution: { x: [0, expect.closeTo(-1.9, 3), 0, expect.closeTo(2.3, 3), 0, 0] },
  });
});

it.each([1, 2, 3])(
  "keeps the three best of ten values within 100 evaluations, with seed %i",
  async (seed) => {
    const target = [0.4, -1.9, 0.7, 2.3, -0.2, 1.1, -0.6, 0.1, -1.5, 0.9];
    const evaluate = (x: number[]) => ({
      objective: x.reduce((sum, value, at) => sum + (value - target[at]) ** 2, 0),
      inequalities: [x.filter((value) => value !== 0).length - 3],
    });
    const box = { variables: [{ name: "x", size: 10, lower: -8, upper: 8 }], evaluate };
    // The optimum is 3.08, and the next choice of three gives 4.12.
    expect(await solve({ ...box, budget: 100, seed })).toMatchObject({
      feasible: true,
      objective: expect.closeTo(3.08, 0),
    });
  },
);

describe("a constraint that only says yes or no", () => {
  const solveUpTo = (most: number, budget: number, seed: number) =>
    solve({
      variables: [{ ...variables[0], size: 4 }],
      budget,
      seed,
      evaluate: (x: number[]) => ({
        objective: x.reduce((sum, value) => sum + (value - 0.7) ** 2, 0),
        inequalities: [x[0] + x[1] + x[2] + x[3] <= most],
      }),
    });

  it.each([3, 4])("is not taken for a count of non-zero values, with seed %i", async (seed) => {
    // The optimum is 0.3025, and the best point with a zero has 0.543.
    expect(await solveUpTo(1.7, 200, seed)).toMatchObject({
      feasible: true,
      objective: expect.toSatisfy((value: number) => value < 0.5),
    });
  });

  it.each([2, 3])("is met by trying other points, with seed %i", async (seed) => {
    expect((await solveUpTo(1.6, 60, seed)).feasible).toBe(true);
  });
});

it("bounds the history, and keeps its ends", async () => {
  let value = 0;
  const { history } = await solve({
    variables,
    budget: 3000,
    noisy: false,
    evaluate: () => ({ objective: --value }),
  });
  expect(history!.length).toBeLessThanOrEqual(200);
  expect([history![0].evaluations, history!.at(-1)!.evaluations]).toEqual([1, 3000]);
  expect(
    Math.max(...history!.slice(1).map((gain, at) => gain.evaluations - history![at].evaluations)),
  ).toBeLessThan(40);
});

describe("the evolutionary search", () => {
  const whole = (upper: number) => [{ name: "n", size: 4, type: "integer", lower: 0, upper }];
  const pit = (n: number[]) => ({ objective: n.reduce((sum, value, at) => sum + (value - at / 2) ** 2, 0) });

  async function run(options: object) {
    const points: string[] = [];
    const evaluate = (n: number[]) => (points.push(String(n)), pit(n));
    const result = await solve({ variables: whole(12), budget: 2000, evaluate, ...options });
    return { result, paid: points.length, repeats: points.length - new Set(points).size, points };
  }

  it.each([
    [{}, 1],
    [{ noisy: false }, 0],
    [{ optimizer: "ga", concurrency: 8 }, 0],
    [{ knownConstraints: ["sum(n) <= 20"], noisy: false }, 0],
  ])(
    "spends the budget on new points, and repeats one only to look for noise: %j",
    async (options, count) => {
      const { result, paid, repeats } = await run(options);
      expect([paid, repeats, result.objective]).toEqual([2000, count, 0.5]);
      expect(Object.values(result.method.spent!).reduce((sum, spent) => sum + spent)).toBe(2000);
    },
  );

  it("ends when a small space has no new points", async () => {
    const { result, paid, repeats } = await run({ variables: whole(2), budget: 1e7, sampleBudget: 100 });
    expect([paid, repeats, result.evaluations, result.complete]).toEqual([82, 1, 82, true]);
  });

  it("asks for no point of its history", async () => {
    const first = await run({ noisy: false, budget: 800 });
    const history = [
      "x1,x2,x3,x4,f",
      ...first.points.map((n) => `${n},${pit(JSON.parse(`[${n}]`)).objective}`),
    ];
    const { points } = await run({ history: history.join("\n") });
    expect(new Set([...first.points, ...points]).size).toBe(800 + 2000 - 1);
  });

  it("needs under a third of the rounds on eight workers, even with two variables", async () => {
    const { limits, model } = await localContext();
    const request = { variables: [{ ...variables[0], size: 2 }], budget: 1200, batchSize: 8 };
    const study = new Study(request, { limits, model: () => model });
    let rounds = 0;
    for (let points = study.ask(); points.length > 0; points = study.ask(), rounds++)
      for (const [a, b] of points as number[][])
        study.tell([a, b], { objective: 1 + (a - b * b) ** 2 + (b - 0.5) ** 4 });
    expect(study.result()).toMatchObject({ evaluations: 1200, objective: expect.closeTo(1, 6) });
    expect(rounds).toBeLessThan(1200 / 3);
  });

  it("forgets the oldest points once its memory is full", () => {
    const { problem } = readBlackBox({ variables, objectives: 2, inequalities: 1 }, DEFAULT_LIMITS);
    const memory = new Memory(problem, Memory.bytesFor(problem, 5));
    const told = Array.from({ length: 12 }, (_, at) => ({
      point: Float64Array.of(0, at, 1),
      objective: at,
      objectives: [at, -at],
      violation: 0,
      bodies: Float64Array.of(-2 * at),
    }));
    for (const evaluated of told) memory.add(evaluated);
    expect(told.map(({ point }) => memory.recall(point))).toEqual([...Array(7), ...told.slice(7)]);
    expect(memory.recall(Float64Array.of(-0, 11, 1))?.objective).toBe(11);
  });
});
