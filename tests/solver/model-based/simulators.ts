import { Random } from "../../../src/numeric/random.js";
import { type EvaluatedPoint, evaluatePoint } from "../../../src/problem/evaluated-point.js";
import type { Problem, Variable } from "../../../src/problem/problem.js";
import { feasibilityFirst } from "../../../src/problem/quality.js";
import { meanViolation, storePoint } from "../../../src/problem/violation.js";
import { createProposer, type ProposerSetup } from "../../../src/solver/model-based/proposer.js";
import { proposeBatch } from "../../../src/solver/model-based/proposer-search.js";

export const reals = (count: number, lower: number, upper: number): Variable[] =>
  Array.from({ length: count }, (_, at) => ({ name: `x[${at}]`, type: "real", lower, upper }));

/** `simulate` gives the objective, and then the values that must not be positive. */
export function blackBox(variables: Variable[], rows: number, simulate: (x: number[]) => number[]): Problem {
  const constraints = Array.from({ length: rows }, (_, at) => ({
    name: `g${at + 1}`,
    lower: -Infinity,
    upper: 0,
  }));
  const shape = { name: "simulator", variables, constraints, maximize: false, equalityTolerance: 1e-4 };
  return {
    ...shape,
    evaluate(points, count, values) {
      for (let at = 0; at < count; at++) {
        const [objective, ...bodies] = simulate([
          ...points.subarray(at * variables.length, (at + 1) * variables.length),
        ]);
        storePoint(values, at, objective, meanViolation(shape, bodies));
        values.bodies?.set(bodies, at * rows);
      }
    },
  };
}

/** All the points of a run, in order. */
export function run(
  problem: Problem,
  budget: number,
  {
    batchSize = 1,
    told = [],
    ...setup
  }: Partial<ProposerSetup> & { batchSize?: number; told?: EvaluatedPoint[] } = {},
): EvaluatedPoint[] {
  const proposer = createProposer({ shape: problem, budget, seed: 1, ...setup });
  const journal = [...told];
  journal.forEach(proposer.tell);
  while (journal.length < budget) {
    const batch = proposeBatch(proposer, batchSize);
    if (batch.length === 0) break;
    journal.push(...batch.map((point) => evaluatePoint(problem, point)));
    journal.slice(-batch.length).forEach(proposer.tell);
  }
  return journal;
}

export const bestOf = (journal: EvaluatedPoint[]) => journal.toSorted(feasibilityFirst)[0];

function duct([a, b, c, d, e, f]: number[]) {
  let loss = 1 + (a - 0.9) ** 2 + 2 * (b - 0.85) ** 2 + (c - 0.7) ** 2 + (d - 0.8) ** 2;
  loss += 0.5 * (e - 0.2) ** 2 + (f - 0.5) ** 2 + 0.3 * a * f;
  return [loss, 60 + 25 * a * a + 18 * c + 12 * Math.sin(2 * f) * d - 88];
}

/** SciPy's SLSQP from ten starts gives 1.15561. */
export const ONE_SIMULATOR = blackBox(reals(6, 0, 1), 2, (x) => [...duct(x), duct(x)[0] + x[3] - 3]);

/** With the two conditions for a crash stated as constraints, SLSQP gives 1.15991. */
export const DIVERGING_DUCT = blackBox(reals(6, 0, 1), 1, (x) =>
  x[0] * x[1] + 0.5 * x[2] > 0.95 || x[3] - x[4] > 0.45 ? [NaN, NaN] : duct(x),
);

/** Within JOINT_RULES, SLSQP gives −2.52788. */
export const JUMP = blackBox(reals(6, 0, 180), 0, (x) => {
  const [hip, knee, hipLow, hipHigh, kneeLow, kneeHigh] = x.map((angle) => (angle * Math.PI) / 180);
  const push = Math.cos(hip) - Math.cos(hipHigh) + 0.7 * (Math.cos(knee) - Math.cos(kneeHigh));
  const strain =
    (hipLow - 1) ** 2 + (kneeLow - 0.8) ** 2 + 0.3 * (hipHigh - 2) ** 2 + 0.3 * (kneeHigh - 2.2) ** 2;
  return [strain - push];
});
export const JOINT_RULES = blackBox(reals(6, 0, 180), 4, (x) => [
  0,
  x[2] - x[0],
  x[0] - x[3],
  x[4] - x[1],
  x[1] - x[5],
]);

/** Enumerating depth, width and kernel gives 0.118635. */
export const network = (scale?: "log") =>
  blackBox(
    [
      { name: "depth", type: "integer", lower: 1, upper: 20 },
      { name: "width", type: "integer", lower: 8, upper: 512 },
      { name: "kernel", type: "categorical", lower: 0, upper: 2, values: [1, 3, 5] },
      { name: "rate", type: "real", lower: 1e-6, upper: 0.1, scale },
      { name: "decay", type: "real", lower: 1e-8, upper: 0.1, scale },
    ],
    1,
    ([depth, width, kernel, rate, decay]) => {
      const error = 0.04 + 0.25 / depth + 1.6 / width + [0.06, 0.01, 0][kernel] + 0.002 * depth;
      const mistuning = 0.03 * Math.log10(rate / 2e-4) ** 2 + 0.006 * Math.log10(decay / 3e-6) ** 2;
      return [error + mistuning, depth * (width * [1, 3, 5][kernel]) ** 2 - 400_000];
    },
  );

/** Seven rising thresholds that turn scores into eight grades: a staircase, whose optimum dynamic programming gives. */
export function gradeCuts(seed: number) {
  const random = new Random(seed);
  const shares = [0.1, 0.21, 0.25, 0.3, 0.4, 0.58, 0.7, 1];
  const pupils = Array.from({ length: 1500 }, () => {
    const drawn = random.next();
    const grade = shares.findIndex((share) => drawn < share);
    return { grade, score: 2.2 + 0.5 * grade + 0.55 * random.normal() };
  }).sort((a, b) => a.score - b.score);
  let least = shares.map(() => 0);
  for (const { grade } of pupils)
    least = least.map((_, given) => Math.min(...least.slice(0, given + 1)) + (given - grade) ** 2);
  const problem = blackBox(reals(7, 0, 9), 0, (cuts) => {
    const sorted = cuts.toSorted((a, b) => a - b);
    let [sum, given] = [0, 0];
    for (const { grade, score } of pupils) {
      while (score > sorted[given]) given++;
      sum += (given - grade) ** 2;
    }
    return [sum / pupils.length];
  });
  const rising = blackBox(reals(7, 0, 9), 6, (x) => [0, ...x.slice(1).map((cut, at) => x[at] - cut)]);
  return { problem, rising, optimum: Math.min(...least) / pupils.length };
}
