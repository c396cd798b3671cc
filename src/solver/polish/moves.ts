import { groupBy } from "../../numeric/group-by.js";
import type { Random } from "../../numeric/random.js";
import { permutationsIn } from "../../problem/permutation.js";
import type { Variable } from "../../problem/problem.js";

export interface Change {
  variable: number;
  value: number;
}

/** Changes to different discrete variables, made together. */
export type Move = readonly Change[];

/**
 * Beyond these, a random part of a neighbourhood stands for the whole. They hold all the changes of 100 integers, and
 * all the rearrangements of 25 peers.
 */
const MOST_SINGLE_CHANGES = 400;
const MOST_REARRANGEMENTS = 600;
/** One long list must not use up the single changes. */
const MOST_TRIED_CATEGORIES = 32;
/** Tripling spans thousands of steps in one small batch. It made no difference in the 9 runs that came to it. */
const STRIDES = [1, 3, 9, 27, 81, 243, 729, 2187];

/** The neighbours of a point in its discrete variables. */
export class Moves {
  /** Those that can change alone, as the places of a permutation cannot. */
  readonly discrete: number[];
  /** The permutations, and sets of variables with the same three or more values, which may stand for one. */
  private readonly peers: number[][];

  constructor(
    private readonly variables: readonly Variable[],
    private readonly random: Random,
  ) {
    this.discrete = [...variables.keys()].filter(
      (at) =>
        !["real", "permutation"].includes(variables[at].type) && variables[at].lower < variables[at].upper,
    );
    const wide = this.discrete.filter((at) => variables[at].upper - variables[at].lower > 1);
    const byRange = groupBy(wide, (at) => `${variables[at].lower} ${variables[at].upper}`);
    const orders = permutationsIn(variables).map(({ first, size }) =>
      Array.from({ length: size }, (_, place) => first + place),
    );
    this.peers = [...byRange, ...orders].filter(({ length }) => length > 1);
  }

  /** Whether the single changes of one call may leave variables out. */
  get isPartial(): boolean {
    return this.discrete.length > MOST_SINGLE_CHANGES / 2;
  }

  singleChanges(point: Float64Array): Change[] {
    const changes: Change[] = [];
    for (const variable of this.random.shuffle(this.discrete)) {
      if (changes.length >= MOST_SINGLE_CHANGES) break;
      for (const value of this.nearValues(this.variables[variable], point[variable]))
        changes.push({ variable, value });
    }
    return changes;
  }

  /**
   * Swaps of two peers' values, and reversals of a run of them. A tour written with integers was not solved without
   * them.
   */
  rearrangements(point: Float64Array): Move[] {
    const { peers, random } = this;
    const pairs = peers.reduce((total, { length }) => total + (length * (length - 1)) / 2, 0);
    const moves: Move[] = [];
    const addBoth = (group: number[], first: number, last: number): void => {
      moves.push(reversal(point, [group[first], group[last]]));
      if (last - first > 2) moves.push(reversal(point, group.slice(first, last + 1)));
    };
    if (2 * pairs <= MOST_REARRANGEMENTS) {
      for (const group of peers)
        for (let last = 1; last < group.length; last++)
          for (let first = 0; first < last; first++) addBoth(group, first, last);
    } else {
      while (moves.length < MOST_REARRANGEMENTS) {
        const group = random.pick(peers);
        const one = random.below(group.length);
        const other = random.belowExcept(group.length, one);
        addBoth(group, Math.min(one, other), Math.max(one, other));
      }
    }
    return moves.filter(({ length }) => length > 0);
  }

  /** Goes on in the direction that the integers have taken, ever further, as far as their bounds allow. */
  onwards(from: Float64Array, to: Float64Array): Move[] {
    const { variables } = this;
    const moved = this.discrete.filter((at) => variables[at].type === "integer" && from[at] !== to[at]);
    const isInside = ({ variable, value }: Change): boolean =>
      value >= variables[variable].lower && value <= variables[variable].upper;
    return STRIDES.map((times) =>
      moved.map((variable) => ({ variable, value: to[variable] + times * (to[variable] - from[variable]) })),
    ).filter((move) => move.length > 0 && move.every(isInside));
  }

  /**
   * Any other category; for an integer, the next values, and one leap each way to cross a wide range. Without the
   * leaps, runs took a third more evaluations.
   */
  private nearValues({ type, lower, upper }: Variable, current: number): number[] {
    const count = upper - lower + 1;
    let values: number[];
    if (type === "categorical") {
      const first = this.random.below(count);
      values = Array.from(
        { length: Math.min(count, MOST_TRIED_CATEGORIES) },
        (_, at) => lower + ((first + at) % count),
      );
    } else {
      const reach = Math.min(count, 4 * Math.max(4, Math.abs(current)));
      const leap = 2 ** (1 + this.random.below(Math.max(1, Math.floor(Math.log2(reach)) - 1)));
      values = [current - 1, current + 1, current - leap, current + leap];
    }
    return values.filter((value) => value !== current && value >= lower && value <= upper);
  }
}

function reversal(point: Float64Array, variables: readonly number[]): Move {
  return variables
    .map((variable, at) => ({ variable, value: point[variables[variables.length - 1 - at]] }))
    .filter(({ variable, value }) => value !== point[variable]);
}
