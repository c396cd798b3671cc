import type { Random } from "../../numeric/random.js";
import { rearrange } from "../../problem/permutation.js";
import type { ProblemShape, Values } from "../../problem/problem.js";
import { feasibilityFirst } from "../../problem/quality.js";
import { otherValue, writeRandomPoint } from "../../problem/space.js";
import { constraintViolation } from "../../problem/violation.js";
import type { Sample } from "../sample.js";
import type { Sampler } from "./sampler.js";

export interface ProbePoint {
  point: Float64Array;
  objective: number;
  violation: number;
  /** The share of the constraints that it violates. */
  violatedShare: number;
}

/** Sorts the better of two points first. Undefined points differ by NaN, which counts as a tie. */
export type Guide = (a: ProbePoint, b: ProbePoint) => number;

export const GUIDES = {
  objective: (a, b) => a.objective - b.objective || 0,
  penalty: (a, b) => a.objective + a.violation - (b.objective + b.violation) || 0,
  feasibility: feasibilityFirst,
} satisfies Record<string, Guide>;

export interface ProbeTrace {
  /** Best first. */
  elite: readonly ProbePoint[];
  /** Every point tried, in order. */
  tried: Sample;
}

const ELITE_SHARE = 1 / 3;
const VARIANCE_LEARNING_RATE = 0.4;

/**
 * A small estimation-of-distribution search, which gets much deeper in 40 batches than a walk can. Where the
 * searches under different guides end tells how objective and constraints trade off near the optimum.
 */
export class Probe implements Sampler, ProbeTrace {
  elite: ProbePoint[] = [];
  readonly tried: Sample = { objective: [], violation: [] };
  private readonly centre: Float64Array;
  /** As a share of each variable's range, so that huge bounds cannot overflow its square. */
  private readonly deviation: Float64Array;

  constructor(
    private readonly shape: ProblemShape,
    private readonly guide: Guide,
    private readonly random: Random,
  ) {
    this.centre = Float64Array.from(shape.variables, ({ lower, upper }) => lower / 2 + upper / 2);
    this.deviation = new Float64Array(shape.variables.length).fill(Math.sqrt(1 / 12));
  }

  propose(points: readonly Float64Array[]): void {
    for (const point of points) {
      if (this.elite.length === 0) writeRandomPoint(this.shape.variables, this.random, point);
      else this.drawPoint(point);
    }
  }

  learn(points: readonly Float64Array[], values: Required<Values>, first: number): void {
    const candidates = points.map((point, index) => this.describe(point, values, first + index));
    for (const { objective, violation } of candidates) {
      this.tried.objective.push(objective);
      this.tried.violation.push(violation);
    }
    const size = Math.max(2, this.elite.length, Math.round(ELITE_SHARE * points.length));
    this.elite = [...candidates, ...this.elite]
      .sort(this.guide)
      .slice(0, size)
      .map((member) => ({ ...member, point: member.point.slice() }));
    this.refit();
  }

  private drawPoint(point: Float64Array): void {
    const { variables } = this.shape;
    for (let index = 0; index < point.length; index++) {
      const { place } = variables[index];
      if (place === undefined) point[index] = this.drawValue(index);
      else if (place === 0) this.drawPermutation(point, index);
    }
  }

  /** The order of one of the elite, rearranged once. */
  private drawPermutation(point: Float64Array, first: number): void {
    const { random, shape } = this;
    const size = shape.variables[first].upper + 1;
    point.set(random.pick(this.elite).point.subarray(first, first + size), first);
    const index = first + random.below(size);
    rearrange(shape.variables[index], point, index, random);
  }

  private drawValue(index: number): number {
    const { random, centre, shape } = this;
    const variable = shape.variables[index];
    const { type, lower, upper } = variable;
    if (type === "binary" || type === "categorical") {
      const inherited = random.pick(this.elite).point[index];
      return random.below(centre.length + 1) === 0 ? otherValue(variable, inherited, random) : inherited;
    }
    // An integer keeps some chance of reaching the next whole number.
    const deviation = Math.max(this.deviation[index] * (upper - lower), type === "integer" ? 0.25 : 0);
    const drawn = centre[index] + deviation * random.normal();
    if (type === "integer") return Math.min(upper, Math.max(lower, Math.round(drawn)));
    const repaired =
      drawn < lower ? centre[index] / 2 + lower / 2 : drawn > upper ? centre[index] / 2 + upper / 2 : drawn;
    return Math.min(upper, Math.max(lower, repaired));
  }

  /** The spread is measured from the old centre, so that it does not shrink while the search is travelling. */
  private refit(): void {
    const { centre, deviation, elite } = this;
    this.shape.variables.forEach(({ lower, upper }, index) => {
      let shift = 0;
      let variance = 0;
      for (const { point } of elite) {
        shift += (point[index] - centre[index]) / elite.length;
        variance += ((point[index] - centre[index]) / (upper - lower || 1)) ** 2 / elite.length;
      }
      centre[index] += shift;
      deviation[index] = Math.sqrt(
        (1 - VARIANCE_LEARNING_RATE) * deviation[index] ** 2 + VARIANCE_LEARNING_RATE * variance,
      );
    });
  }

  private describe(
    point: Float64Array,
    { objective, violation, bodies }: Required<Values>,
    index: number,
  ): ProbePoint {
    const { constraints, equalityTolerance } = this.shape;
    let violated = 0;
    for (let at = 0; at < constraints.length; at++) {
      violated += +(
        constraintViolation(bodies[index * constraints.length + at], constraints[at], equalityTolerance) > 0
      );
    }
    return {
      point,
      objective: objective[index],
      violation: violation[index],
      violatedShare: violated / Math.max(1, constraints.length),
    };
  }
}
