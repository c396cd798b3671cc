import { Random } from "../../src/numeric/random.js";
import { type EvaluatedPoint, evaluatePoint } from "../../src/problem/evaluated-point.js";
import type { Problem, Variable } from "../../src/problem/problem.js";
import { meanViolation, storeObjectives } from "../../src/problem/violation.js";
import {
  type NoiseProposer,
  type NoiseSetup,
  withNoiseHandling,
} from "../../src/solver/noise/with-noise-handling.js";

/** A simulator whose expected values are known: its objectives, and then bodies that must not be positive. */
export interface NoisyCase {
  name: string;
  variables: Variable[];
  budget: number;
  optimum: number;
  truth(x: number[]): number[];
  simulate(x: number[], random: Random): number[];
  objectives?: number;
  /** The last this many bodies must be 0. */
  equalities?: number;
  known?(x: number[]): number[];
  batchSize?: number;
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export function box(
  count: number,
  lower: number,
  upper: number,
  type: Variable["type"] = "real",
): Variable[] {
  return Array.from({ length: count }, (_, at) => ({ name: `${type}${upper}[${at}]`, type, lower, upper }));
}

/** Adds normal noise with the given deviations. */
export function blurred(
  truth: NoisyCase["truth"],
  deviations: number[] | NoisyCase["truth"],
): Pick<NoisyCase, "truth" | "simulate"> {
  return {
    truth,
    simulate(x, random) {
      const sizes = Array.isArray(deviations) ? deviations : deviations(x);
      return truth(x).map((value, at) => value + sizes[at] * random.normal());
    },
  };
}

export function problemOf(
  noisy: Pick<NoisyCase, "variables" | "objectives" | "equalities">,
  values: NoisyCase["truth"],
): Problem {
  const { variables, objectives = 1, equalities = 0 } = noisy;
  const rows = values(variables.map(({ lower }) => lower)).length - objectives;
  const constraints = Array.from({ length: rows }, (_, row) => ({
    name: `g${row}`,
    lower: row < rows - equalities ? -Infinity : 0,
    upper: 0,
  }));
  const shape = { name: "noisy", variables, constraints, maximize: false, equalityTolerance: 1e-4 };
  const listed = Array.from({ length: objectives }, (_, at) => ({ name: `f${at}`, maximize: false }));
  return {
    ...shape,
    ...(objectives > 1 && { objectives: listed }),
    evaluate(points, count, into) {
      for (let at = 0; at < count; at++) {
        const outputs = values([...points.subarray(at * variables.length, (at + 1) * variables.length)]);
        const bodies = outputs.slice(objectives);
        storeObjectives(into, at, outputs.slice(0, objectives), meanViolation(shape, bodies));
        into.bodies?.set(bodies, at * rows);
      }
    },
  };
}

export interface NoisyRun {
  setup: NoiseSetup;
  proposer: NoiseProposer;
  journal: EvaluatedPoint[];
}

export function runNoisy(
  noisy: NoisyCase,
  seed: number,
  options: Partial<NoiseSetup> = {},
  told: readonly EvaluatedPoint[] = [],
): NoisyRun {
  const { variables, known, budget, batchSize } = noisy;
  const random = new Random(seed, noisy.name, told.length);
  const shape = problemOf(noisy, (x) => noisy.simulate(x, random));
  const setup = {
    shape,
    budget,
    seed,
    batchSize,
    known: known && problemOf({ variables }, (x) => [0, ...known(x)]),
    ...options,
  };
  const proposer = withNoiseHandling(setup);
  const journal = [...told];
  journal.forEach(proposer.tell);
  while (journal.length < setup.budget) {
    const batch: Float64Array[] = [];
    const size = Math.min(batchSize ?? 1, setup.budget - journal.length);
    for (let point; batch.length < size && (point = proposer.propose(batch));) batch.push(point);
    if (batch.length === 0) break;
    journal.push(...batch.map((point) => evaluatePoint(shape, point)));
    journal.slice(-batch.length).forEach(proposer.tell);
  }
  return { setup, proposer, journal };
}
