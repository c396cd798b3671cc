/** About one second of one core, in the nanoseconds that `costPerEvaluation` counts. */
export const DEFAULT_TRIAL_WORK = 1e9;

/** What trial runs may still spend: a number of runs, and an amount of work. */
export class Allowance {
  constructor(
    private runs: number,
    private work: number,
  ) {}

  /** Whether one run of each fits into that share of what is left. */
  covers(entrants: readonly { cost: number }[], share = 1): boolean {
    return entrants.length <= share * this.runs && totalCost(entrants) <= share * this.work;
  }

  spend(entrants: readonly { cost: number }[]): void {
    this.runs -= entrants.length;
    this.work -= totalCost(entrants);
  }
}

function totalCost(entrants: readonly { cost: number }[]): number {
  return entrants.reduce((total, { cost }) => total + cost, 0);
}
