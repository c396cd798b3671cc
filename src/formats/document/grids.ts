import type { Grid } from "../expression/values/algebra.js";
import type { Variable } from "../../problem/problem.js";
import { InputError, LimitError } from "../../text/input-error.js";

const MOST_DECIMALS = 15;
/** In steps. It keeps an upper bound that is on the grid but for rounding. */
const SLACK = 1e-9;

/** Puts variables on grids. Those with the same grid share its values, and all values count against one limit. */
export class Grids {
  private readonly known = new Map<string, number[]>();
  private total = 0;

  constructor(private readonly mostValues: number) {}

  /** The variable as a whole number of steps from its lower bound, so that searches treat it as ordered. */
  place(
    { name, type, lower, upper }: Variable,
    step: number,
    field: string,
  ): { variable: Variable; grid: Grid } {
    const refuse = (reason: string): InputError => new InputError(reason, { field });
    if (!(step > 0 && step < Infinity))
      throw refuse(`a step must be a finite number above 0, but is ${step}`);
    if (type === "integer" && !Number.isInteger(step))
      throw refuse(`the step of an integer must be whole; for steps of ${step}, leave the type out`);
    if (!Number.isFinite(upper - lower)) throw refuse(`${name} has a step, so it needs both bounds`);
    const last = Math.floor((upper - lower) / step + SLACK);
    const grid = toGrid(lower, step, last);
    return {
      variable: {
        name,
        type: "integer",
        lower: 0,
        upper: last,
        values: this.valuesOf(grid, last + 1, field),
      },
      grid,
    };
  }

  private valuesOf({ first, step, divisor }: Grid, length: number, field: string): number[] {
    const key = [first, step, divisor, length].join();
    let values = this.known.get(key);
    if (values) return values;
    this.total += length;
    if (this.total > this.mostValues) {
      throw new LimitError(
        `the grids have ${this.total} values, but the limit is ${this.mostValues}; take a larger step, or none`,
        { field },
      );
    }
    values = Array.from({ length }, (_, at) => (at * step + first) / divisor);
    this.known.set(key, values);
    return values;
  }
}

/** Counts in units of the last decimal where it can, so that three steps of 0.1 are 0.3 exactly. */
function toGrid(lower: number, step: number, last: number): Grid {
  for (let decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
    const divisor = 10 ** decimals;
    const [first, whole] = [Math.round(lower * divisor), Math.round(step * divisor)];
    if (
      first / divisor === lower &&
      whole / divisor === step &&
      Number.isSafeInteger(Math.abs(first) + last * whole)
    )
      return { first, step: whole, divisor };
  }
  return { first: lower, step, divisor: 1 };
}
