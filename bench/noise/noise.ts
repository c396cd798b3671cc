import { mean, median } from "../../src/numeric/statistics.js";
import { evaluatePoint } from "../../src/problem/evaluated-point.js";
import { formatNumber } from "../../src/text/wording.js";
import { cpuTimed, printTable } from "../measure.js";
import { HELD_OUT, TUNING } from "./cases.js";
import { type NoisyCase, problemOf, runNoisy } from "./run.js";

const SEEDS = 10;

/** The search under noise, judged by the true values at the points that it ends on. */
export function benchNoise(): void {
  printNoise("Noise, on the problems used for tuning", TUNING, SEEDS);
  printNoise("Noise, on other problems", HELD_OUT, SEEDS);
}

export function printNoise(title: string, cases: readonly NoisyCase[], seeds: number): void {
  const scores: number[][] = [];
  const rows = cases.map((noisy) => {
    const { result: runs, seconds } = cpuTimed(() =>
      Array.from({ length: seeds }, (_, seed) => judge(noisy, seed + 1)),
    );
    scores.push(...runs.map((run) => run.scores));
    const objectives = runs.map((run) => run.objective);
    const called = runs.filter((run) => run.isCalled);
    return [
      noisy.name,
      `${noisy.variables.length}, ${noisy.budget}`,
      ...[noisy.optimum, median(objectives), Math.max(...objectives)].map((value) => formatNumber(value, 5)),
      `${called.length} of ${seeds}`,
      `${called.filter((run) => run.isFeasible).length}`,
      formatNumber((1000 * seconds) / seeds / noisy.budget, 2),
    ];
  });
  const header = [
    "",
    "variables, budget",
    "optimum",
    "median",
    "worst",
    "called feasible",
    "rightly",
    "ms a point",
  ];
  printTable(title, [header, ...rows]);
  const all = scores.flat();
  const covered = mean(all.map((score) => +(Math.abs(score) <= 2)));
  console.log(
    `${formatNumber(100 * covered, 3)}% of ${all.length} true values lie within two stated errors, ` +
      `and the mean error is ${formatNumber(mean(all), 2)} of a stated one.`,
  );
}

/** `scores` are the errors of the noisy outputs, each over its stated error. */
function judge(
  noisy: NoisyCase,
  seed: number,
): { objective: number; isCalled: boolean; isFeasible: boolean; scores: number[] } {
  const estimate = runNoisy(noisy, seed).proposer.front()?.[0];
  if (!estimate) throw new Error(`no noise was found in ${noisy.name}`);
  const { objective, violation, bodies } = evaluatePoint(problemOf(noisy, noisy.truth), estimate.point);
  const [truth, stated] = [
    [objective, ...bodies],
    [...estimate.objectives, ...estimate.bodies],
  ];
  const scores = [...estimate.objectiveErrors, ...estimate.bodyErrors].flatMap((error, at) =>
    error > 0 ? (stated[at] - truth[at]) / error : [],
  );
  return { objective, isCalled: estimate.isFeasible, isFeasible: violation === 0, scores };
}
