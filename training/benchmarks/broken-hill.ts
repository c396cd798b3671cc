import type { Random } from "../../src/numeric/random.js";
import { DEFAULT_EQUALITY_TOLERANCE, type Problem, type Values } from "../../src/problem/problem.js";

export type BaseLandscape = "guiding" | "neutral" | "deceptive";

/** The Broken Hill problem of Malan and Moser (2019); their symbols are in brackets. */
export interface BrokenHill {
  /** (n) */
  length: number;
  /** Items run from 1 to this (m). */
  items: number;
  /** A longer run scores no more than one of this length (k). */
  bestRun: number;
  /** Runs up to this length are feasible (o). */
  offset: number;
  /** How many run lengths after the offset are infeasible (c). */
  constrainedness: number;
  base: BaseLandscape;
}

/** What a run of `length` equal items adds to the objective. */
function runScore(hill: BrokenHill, item: number, length: number): number {
  if (length === 1) {
    const reward = { guiding: item, neutral: 0, deceptive: hill.items + 1 - item }[hill.base];
    return reward / (hill.items * hill.length);
  }
  const counted = Math.min(length, hill.bestRun);
  return (counted * item) ** (counted / hill.bestRun + 1);
}

function runViolation({ offset, constrainedness }: BrokenHill, length: number): number {
  const depth = length - offset;
  return length < 2 ? 0 : Math.max(0, Math.min(depth, constrainedness - depth + 1));
}

export function brokenHillProblem(hill: BrokenHill): Problem {
  const { length, items } = hill;
  const stride = length + 1;
  const violations = Float64Array.from({ length: stride }, (_, run) => runViolation(hill, run));
  const scores = Float64Array.from({ length: (items + 1) * stride }, (_, at) =>
    runScore(hill, Math.floor(at / stride), at % stride),
  );

  function evaluate(points: Float64Array, count: number, values: Values): void {
    for (let point = 0, at = 0; point < count; point++) {
      let score = 0;
      let violation = 0;
      for (const end = at + length; at < end;) {
        const start = at;
        const item = points[at++];
        while (at < end && points[at] === item) at++;
        score += scores[(item | 0) * stride + at - start];
        violation += violations[at - start];
      }
      values.objective[point] = -score;
      values.violation[point] = violation;
      if (values.bodies) values.bodies[point] = violation;
    }
  }

  /** Draws items one by one, never letting a run grow into the infeasible lengths. */
  function constructFeasible(point: Float64Array, random: Random): void {
    for (let at = 0, run = 0; at < length; at++) {
      do point[at] = 1 + random.below(items);
      while (point[at] === point[at - 1] && violations[run + 1] > 0);
      run = point[at] === point[at - 1] ? run + 1 : 1;
    }
  }

  // Items have no order that a search could use, so they are categories, numbered from 1.
  const variables = Array.from({ length }, (_, index) => ({
    name: `x[${index}]`,
    type: "categorical" as const,
    lower: 1,
    upper: items,
  }));
  return {
    name: `BH-m${items}-o${hill.offset}-c${hill.constrainedness}`,
    variables,
    constraints: [{ name: "run lengths", lower: -Infinity, upper: 0 }],
    maximize: true,
    equalityTolerance: DEFAULT_EQUALITY_TOLERANCE,
    evaluate,
    constructFeasible,
  };
}

/**
 * The highest feasible objective, by dynamic programming over the last run. At the paper's sizes it is that
 * of runs of k items m and m − 1 in turn, wherever a run of k is feasible.
 */
export function brokenHillOptimum(hill: BrokenHill): number {
  const itemValues = Array.from({ length: hill.items }, (_, index) => index + 1);
  // best[filled][item − 1]: the best prefix of that length that ends with that item.
  const best = [itemValues.map(() => 0)];
  for (let filled = 1; filled <= hill.length; filled++) {
    best[filled] = itemValues.map((item) => {
      let highest = -Infinity;
      for (let run = 1; run <= filled; run++) {
        if (runViolation(hill, run) > 0) continue;
        const before = run === filled ? 0 : Math.max(...best[filled - run].toSpliced(item - 1, 1));
        highest = Math.max(highest, before + runScore(hill, item, run));
      }
      return highest;
    });
  }
  return Math.max(...best[hill.length]);
}

/** The paper's 70 instances. */
export function paperBrokenHills(): BrokenHill[] {
  return [8, 10].flatMap((items) =>
    [1, 2, 3, 4, 5].flatMap((offset) =>
      Array.from({ length: 10 - offset }, (_, index) => ({
        length: 50,
        items,
        bestRun: 10,
        offset,
        constrainedness: index + 1,
        base: "guiding" as const,
      })),
    ),
  );
}
