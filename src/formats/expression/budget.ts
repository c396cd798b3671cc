import { LimitError } from "../../text/input-error.js";
import type { ProblemLimits } from "../../problem/limits.js";
import { Trend } from "./trend.js";

/** Building an operand takes a few steps, and a document within the other limits should fit this one. */
const STEPS_PER_OPERAND = 4;

/** Leaves room for loops whose first passes are the longest, as in a triangle. */
const HOPELESS = 3;

/** What a list or an array costs over and above its items. */
export const STEPS_PER_LIST = 8;

/** Bounds the work of reading a document, which the graph cannot do for work that folds to constants. */
export class Budget {
  private steps = 0;

  constructor(readonly limits: ProblemLimits) {}

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.mostSteps) throw this.tooManySteps();
  }

  /**
   * Returns a check for the start of each pass of a loop. It refuses a loop whose pace would take it far past
   * the limit, without waiting seconds for it to get there. A regular one is refused as soon as it is bound to
   * pass a limit at all.
   */
  pace(passes: number, nodes: readonly unknown[], isRegular: () => boolean): () => void {
    const [start, earlierNodes] = [this.steps, nodes.length];
    const [steps, operations] = [new Trend(), new Trend()];
    let done = 0;
    let isForeseeable: boolean | undefined;
    return () => {
      const spent = this.steps - start;
      steps.record(this.steps);
      // Later passes may find their nodes among the earlier ones, so those do not count.
      operations.record(nodes.length - earlierNodes);
      if (spent > this.mostSteps / 50 && done > 1) {
        if ((spent / done) * passes > HOPELESS * this.mostSteps) throw this.tooManySteps();
        if ((isForeseeable ??= isRegular())) {
          if (steps.leastAfter(passes - done) > this.mostSteps) throw this.tooManySteps();
          // As a * b is b * a, up to half of what is to come may be shared, unless that shows already.
          const share = operations.isFalling ? 1 : 0.5;
          this.foreseeOperations(share * operations.leastAfter(passes - done), "this loop");
        }
      }
      done++;
    };
  }

  /** Refuses at once what is sure to add this many operations to the graph. */
  foreseeOperations(operations: number, work: string): void {
    const limit = this.limits.operations;
    if (operations > limit)
      throw new LimitError(`${work} takes more than ${limit} operations, which is the limit`);
  }

  /** Pays for a list or an array before it is built. */
  reserve(elements: number): void {
    const limit = this.limits.operands;
    if (elements > limit) throw new LimitError(`this needs ${elements} elements, but the limit is ${limit}`);
    this.spend(elements);
  }

  checkNesting(depth: number): void {
    const limit = this.limits.nesting;
    if (depth > limit) throw new LimitError(`this is nested more than ${limit} deep, which is the limit`);
  }

  private get mostSteps(): number {
    return STEPS_PER_OPERAND * this.limits.operands;
  }

  private tooManySteps(): LimitError {
    return new LimitError(
      `the expressions take more than ${this.mostSteps} steps to expand, which is the limit`,
    );
  }
}
