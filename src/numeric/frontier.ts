/**
 * Non-dominated points that arrive in lexicographic order. Only earlier points can then dominate a later one, so the
 * first coordinate need not be compared. Points are given by their index in the columns.
 */
export interface Frontier {
  /** Whether some member is no worse than this point. */
  covers(index: number): boolean;
  /** For a point that is not covered. */
  add(index: number): void;
}

export function createFrontier(columns: readonly Float64Array[]): Frontier {
  return columns.length <= 3
    ? new Staircase(columns[1], columns[columns.length - 1])
    : new MemberList(columns.slice(1));
}

/** In two coordinates only the steps matter, which ascend in one and descend in the other (Kung et al. 1975). */
class Staircase implements Frontier {
  private readonly steps: number[] = [];

  constructor(
    private readonly across: Float64Array,
    private readonly height: Float64Array,
  ) {}

  covers(index: number): boolean {
    const before = this.stepsUpTo(index);
    return before > 0 && this.height[this.steps[before - 1]] <= this.height[index];
  }

  add(index: number): void {
    const { steps, height } = this;
    const first = this.stepsUpTo(index);
    let end = first;
    while (end < steps.length && height[steps[end]] >= height[index]) end++;
    steps.splice(first, end - first, index);
  }

  private stepsUpTo(index: number): number {
    const { steps, across } = this;
    let low = 0;
    for (let high = steps.length; low < high;) {
      const middle = (low + high) >> 1;
      if (across[steps[middle]] <= across[index]) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

class MemberList implements Frontier {
  private readonly members: number[] = [];

  constructor(private readonly columns: readonly Float64Array[]) {}

  /** The newest members lie nearest, and are the likeliest to cover it. */
  covers(index: number): boolean {
    const { members, columns } = this;
    for (let place = members.length - 1; place >= 0; place--) {
      const member = members[place];
      let at = 0;
      while (at < columns.length && columns[at][member] <= columns[at][index]) at++;
      if (at === columns.length) return true;
    }
    return false;
  }

  add(index: number): void {
    this.members.push(index);
  }
}
