import type { Random } from "../../numeric/random.js";
import {
  invert,
  movablePlaces,
  rearrange,
  type Rearrangement,
  reinsert,
  reverse,
  swap,
} from "../../problem/permutation.js";
import type { ProblemShape } from "../../problem/problem.js";
import { isBetter, type Quality } from "../../problem/quality.js";
import type { Search } from "../../problem/search.js";
import { improve } from "../../search/ledger.js";
import type { HeldPoint } from "../../search/repair/held-point.js";
import type { Allowance } from "./allowance.js";

interface Kind {
  how: Rearrangement;
  /** For a permutation that gives each job's turn, and not the job in each turn. */
  onInverse: boolean;
}

const KINDS: readonly Kind[] = [
  { how: swap, onInverse: false },
  { how: reverse, onInverse: false },
  { how: reinsert, onInverse: false },
  { how: reverse, onInverse: true },
  { how: reinsert, onInverse: true },
];

/** Enough for a batch to keep workers busy. With many more the best would always gain, and the walk would be greedy. */
const NEIGHBOURS_PER_STEP = 8;
/** A move is of any kind this often, and otherwise of a kind that has lately gained. So no kind dies out. */
const SHARE_OF_ANY_KIND = 0.2;
/** Ten for each kind, which shows their shares and still follows the cooling. */
const REMEMBERED_GAINS = 50;
/**
 * Cooling takes this share of the evaluations left, but at most so many rounds: fewer if other variables wait their
 * turn. The share leaves room for further walks.
 */
const COOLING_SHARE = 0.3;
const MOST_ROUNDS = { alone: 100, besideOthers: 5 };
/**
 * In median rises. The last is divided by the permutations' size, as ever fewer of the moves are short. At first, a
 * median rise is climbed one time in four.
 */
const TEMPERATURE = { first: 0.7, last: 2 };
/**
 * Each rise moves the estimate of their median by this factor. It takes 35 to double, so it is steady and yet keeps
 * up with the cooling.
 */
const MEDIAN_STEP = 1.02;

/**
 * Simulated annealing on the permutations, in which each step considers the best of a few neighbours. Without it, a
 * tour of 20 towns took three times the evaluations.
 */
export class Reordering {
  private readonly places: number[];
  /** The evaluations of a round, which is twice the number of swaps. A cold walk ends after one without a gain. */
  private readonly round: number;
  private readonly points: Float64Array;
  private readonly gainful = [...KINDS];
  private readonly medianRise: Quality = { objective: 0, violation: 0 };

  constructor(
    private readonly shape: ProblemShape,
    private readonly allowance: Allowance,
    private readonly random: Random,
  ) {
    this.places = movablePlaces(shape.variables);
    this.round = this.places.reduce((total, at) => total + shape.variables[at].upper, 0);
    this.points = new Float64Array(NEIGHBOURS_PER_STEP * shape.variables.length);
  }

  /** Walks from `best`, and leaves there the best point on the way. Says whether that is another. */
  *walk(best: HeldPoint): Search<boolean> {
    const { allowance, points, places, round } = this;
    const rounds = places.length === best.point.length ? MOST_ROUNDS.alone : MOST_ROUNDS.besideOthers;
    const cooling = Math.min(COOLING_SHARE * allowance.evaluations(), rounds * round);
    const fall = Math.min(1, (TEMPERATURE.last / TEMPERATURE.first) * (places.length / round));
    const start: Quality = { objective: best.objective, violation: best.violation };
    const point = best.point.slice();
    let current = start;
    for (let spent = 0, end = cooling + round; spent < end && allowance.evaluations() > 0;) {
      const count = Math.min(NEIGHBOURS_PER_STEP, allowance.evaluations());
      const kinds = Array.from({ length: count }, (_, index) => this.writeNeighbour(point, index));
      const values = yield { points, count };
      spent += count;
      const leader = { objective: Infinity, violation: Infinity };
      const index = improve(leader, values, 0, count);
      if (index < 0) continue;
      if (isBetter(leader.objective, leader.violation, best)) best.read(points, values, index);
      // Infeasible points go by their violation alone, so that the objective holds no walk back on a plateau.
      const key = leader.violation > 0 || current.violation > 0 ? "violation" : "objective";
      const rise = leader[key] - current[key];
      if (rise < 0) {
        end = Math.max(end, spent + round);
        if (this.gainful.push(kinds[index]) > REMEMBERED_GAINS) this.gainful.shift();
      }
      const temperature = spent < cooling ? TEMPERATURE.first * fall ** (spent / cooling) : 0;
      if (rise > 0 && !this.climbs(key, rise, temperature)) continue;
      current = leader;
      point.set(points.subarray(index * point.length, (index + 1) * point.length));
    }
    return isBetter(best.objective, best.violation, start);
  }

  /** Metropolis's rule. Rises are measured against their own median, so that the problem's units do not matter. */
  private climbs(key: keyof Quality, rise: number, temperature: number): boolean {
    const median = this.medianRise[key] || rise;
    this.medianRise[key] = rise > median ? median * MEDIAN_STEP : median / MEDIAN_STEP;
    return rise < -temperature * median * Math.log(this.random.next());
  }

  private writeNeighbour(point: Float64Array, index: number): Kind {
    const { points, random } = this;
    const offset = index * point.length;
    const kind = random.pick(random.next() < SHARE_OF_ANY_KIND ? KINDS : this.gainful);
    const at = random.pick(this.places);
    const variable = this.shape.variables[at];
    const permutation = { first: at - (variable.place ?? 0), size: variable.upper + 1 };
    points.set(point, offset);
    if (kind.onInverse) invert(permutation, points, offset);
    rearrange(variable, points, offset + at, random, kind.how);
    if (kind.onInverse) invert(permutation, points, offset);
    return kind;
  }
}
