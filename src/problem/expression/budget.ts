import { LimitError } from "../input-error.js";
import type { ProblemLimits } from "../limits.js";

/** Building an operand takes a few steps, and a document within the other limits should fit this one. */
const STEPS_PER_OPERAND = 4;

/** What a list or an array costs over and above its items. */
export const STEPS_PER_LIST = 8;

/** Bounds the work of reading a document, which the graph cannot do for work that folds to constants. */
export class Budget {
  private steps = 0;

  constructor(readonly limits: ProblemLimits) {}

  spend(steps: number): void {
    const limit = STEPS_PER_OPERAND * this.limits.operands;
    this.steps += steps;
    if (this.steps > limit)
      throw new LimitError(`the expressions take more than ${limit} steps to expand, which is the limit`);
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
}
