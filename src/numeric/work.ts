/** An allowance of counted steps, so that a capped method stops at the same place on every machine. */
export class Work {
  spent = 0;

  constructor(
    private readonly cap: number,
    private readonly parent?: Work,
  ) {}

  get left(): number {
    return Math.min(this.cap - this.spent, this.parent?.left ?? Infinity);
  }

  /** Counts the steps, and says whether they were within the allowance. */
  spend(steps: number): boolean {
    this.spent += steps;
    this.parent?.spend(steps);
    return this.left >= 0;
  }

  /** A smaller allowance, whose steps count against this one too. */
  part(cap: number): Work {
    return new Work(cap, this);
  }
}
