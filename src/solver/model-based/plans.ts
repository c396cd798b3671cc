import type { Sample } from "./history.js";
import type { Space } from "./space.js";
import type { Step } from "./steps.js";

/** A point that a descent wants evaluated. */
export interface Plan {
  point: Float64Array;
  at: Float64Array;
  /** The centre that it was made from, and its distance from there. */
  from: Sample;
  length: number;
  /** Missing for a probe, which only informs the models. */
  step?: Step;
}

/** A point is taken for a planned one within this share of the plan's length, since simulators and files may round it. */
const SAME_PLAN = 0.05;
/** More than the workers that one descent keeps busy. An older result still informs the models. */
const REMEMBERED_PLANS = 64;

/** The plans that have no result yet. Results may come late, when later plans have been made. */
export class OpenPlans {
  private readonly plans: Plan[] = [];

  constructor(private readonly space: Space) {}

  add(point: Float64Array, from: Sample, step?: Step): Plan {
    const at = this.space.encode(point);
    const plan = { point, at, from, length: this.space.distance(from.at, at), step };
    if (this.plans.push(plan) > REMEMBERED_PLANS) this.plans.shift();
    return plan;
  }

  has(at: Float64Array): boolean {
    return this.plans.some((plan) => isAlike(this.space, plan, at));
  }

  take(at: Float64Array): Plan | undefined {
    const index = this.plans.findLastIndex((plan) => isAlike(this.space, plan, at));
    return index < 0 ? undefined : this.plans.splice(index, 1)[0];
  }
}

/** Whether a place is the planned one, or so near that evaluating both would be a waste. */
export function isAlike(space: Space, plan: Plan, at: Float64Array): boolean {
  return (
    space.distance(plan.at, at, "whole") === 0 &&
    space.distance(plan.at, at) <= SAME_PLAN * space.distance(plan.from.at, plan.at, "real")
  );
}
