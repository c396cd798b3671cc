import { createDetailedValues, type Problem, type Values } from "../../problem/problem.js";

/** A change of one whole variable. Its `length` is a share of that variable's range. */
interface Step {
  variable: number;
  size: number;
  length: number;
}

/** A walk may take this many steps for each variable, since one step seldom has just the right size. */
const STEPS_PER_VARIABLE = 3;

/**
 * Brings a point towards cheap constraints by changing one whole variable at a time, by a power of two. It costs a
 * small part of a projection that branches, and may get stuck where that one would not.
 */
export class WholeSteps {
  /** The shortest first. */
  private readonly steps: Step[] = [];
  private readonly values: Required<Values>;

  /** `whole` lists the variables that may change. */
  constructor(
    private readonly problem: Problem,
    private readonly whole: readonly number[],
  ) {
    for (const variable of whole) {
      const range = problem.variables[variable].upper - problem.variables[variable].lower;
      for (let size = 1; size <= range; size *= 2)
        for (const sign of [1, -1]) this.steps.push({ variable, size: sign * size, length: size / range });
    }
    this.steps.sort((one, other) => one.length - other.length);
    this.values = createDetailedValues(1, problem.constraints.length);
  }

  /** Where the constraints hold, or else where no step helps. Undefined if none did. */
  walk(from: Float64Array): Float64Array | undefined {
    const point = from.slice();
    let taken = 0;
    while (taken < STEPS_PER_VARIABLE * this.whole.length) {
      const step = this.bestStep(point);
      if (!step) break;
      point[step.variable] += step.size;
      taken++;
    }
    return taken > 0 ? point : undefined;
  }

  /** The shortest of those that lower the violation most. */
  private bestStep(point: Float64Array): Step | undefined {
    let least = this.violationAt(point);
    let best: Step | undefined;
    for (const step of this.steps) {
      if (least === 0) break;
      const { lower, upper } = this.problem.variables[step.variable];
      const value = point[step.variable];
      if (value + step.size < lower || value + step.size > upper) continue;
      point[step.variable] += step.size;
      const violation = this.violationAt(point);
      point[step.variable] = value;
      if (violation < least) [least, best] = [violation, step];
    }
    return best;
  }

  private violationAt(point: Float64Array): number {
    this.problem.evaluate(point, 1, this.values);
    return this.values.violation[0];
  }
}
