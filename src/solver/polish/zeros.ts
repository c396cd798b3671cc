import type { Random } from "../../numeric/random.js";
import { ConstraintBounds } from "../../problem/constraint-bounds.js";
import { freeReals } from "../../problem/free-reals.js";
import type { ProblemShape, Values } from "../../problem/problem.js";
import { feasibilityFirst, type Quality } from "../../problem/quality.js";
import type { Search } from "../../problem/search.js";
import { meanViolation } from "../../problem/violation.js";
import { HeldPoint } from "../../search/repair/held-point.js";
import { gainsOn, LEAST_GAIN } from "./gains-on.js";
import type { Move } from "./moves.js";

/** What the search for zeros needs of the local search that it is part of. */
export interface ZerosHost {
  canGoOn(): boolean;
  /** Evaluates as many of the moves as the budget allows. */
  visit(
    origin: HeldPoint,
    moves: readonly Move[],
    visitor: (neighbour: HeldPoint, index: number) => void,
  ): Search<void>;
  /** An ordinary descent in a narrower problem, which also ends where a step promises only `negligibleGain`. */
  descend(shape: ProblemShape, start: Float64Array, negligibleGain: () => number): Search<HeldPoint>;
}

/**
 * Shares of the way to a variable's farther bound. Both are above any usual threshold for zero, so a count is the
 * same at both. They lie far apart, so that a constraint that only says yes or no, as to a sum, is not.
 */
const PROBES = [0.83, 0.07];
/**
 * A descent that only shows which values to drop ends at a gain below this share of the objective's changes in it.
 * Its last digits would cost more than all the rest.
 */
const ROUGH = 1e-2;
/** One round of exchanges lets every zero go, in at most this many groups. Each costs at least one descent. */
const MOST_EXCHANGES = 16;

export function zeroableIn({ variables }: ProblemShape): number[] {
  return freeReals(variables).filter((at) => variables[at].lower <= 0 && variables[at].upper >= 0);
}

/**
 * Meets a limit on how many real values are other than zero. Such a count has no slope, and no step lands on zero by
 * chance. So this descends without the limit, sets to zero the values that are missed least, and then tries
 * exchanges, as in subspace pursuit (Dai and Milenkovic 2009). No other move solved three values out of ten.
 */
export class Zeros {
  private readonly zeroable: number[];
  private readonly bounds: ConstraintBounds;
  /** The constraints that count, once they have been sought. */
  private counts?: number[];
  private earlierBodies?: Float64Array;

  constructor(
    private readonly shape: ProblemShape,
    private readonly host: ZerosHost,
    private readonly random: Random,
  ) {
    this.zeroable = zeroableIn(shape);
    this.bounds = new ConstraintBounds(shape);
  }

  /** Whether there is such a limit. Finding out costs four evaluations, once, and only if a constraint looks like one. */
  *areLimited(at: HeldPoint, isSuspected = false): Search<boolean> {
    if (!this.counts && this.zeroable.length > 1) {
      const looksLikeCount = (body: number, row: number): boolean =>
        this.bounds.excess(row, body) > 0 && (Number.isInteger(body) || body === this.earlierBodies?.[row]);
      if (isSuspected || at.bodies.some(looksLikeCount)) this.counts = yield* this.findCounts(at);
      this.earlierBodies = at.bodies.slice();
    }
    return Boolean(this.counts?.length);
  }

  /** The best point that it finds from an evaluated one. */
  *descend(start: HeldPoint): Search<HeldPoint> {
    let best = yield* this.thin(
      yield* this.descendAround(start, this.zerosOf(start), this.surplus(start) > 0),
    );
    for (let hasGained = true; hasGained;) {
      hasGained = false;
      const zeros = this.random.shuffle(this.zerosOf(best));
      const size = Math.ceil(zeros.length / MOST_EXCHANGES);
      for (let first = 0; first < zeros.length && this.host.canGoOn(); first += size) {
        const freed = zeros.slice(first, first + size);
        const held = this.zerosOf(best).filter((at) => !freed.includes(at));
        const wider = yield* this.descendAround(best, held);
        if (!gainsOn(this.withoutCounts(wider), best, LEAST_GAIN)) continue;
        const exchanged = yield* this.thin(wider, size === 1 ? freed[0] : undefined);
        if (!gainsOn(exchanged, best, LEAST_GAIN)) continue;
        [best, hasGained] = [exchanged, true];
      }
    }
    return gainsOn(start, best, 0) ? start : best;
  }

  private *findCounts(origin: HeldPoint): Search<number[]> {
    const { zeroable, bounds } = this;
    const probe = (shareAt: (place: number) => number): Move =>
      zeroable.map((variable, place) => {
        const { lower, upper } = this.shape.variables[variable];
        return { variable, value: shareAt(place) * (upper > -lower ? upper : lower) };
      });
    const dense = PROBES.map((share) => probe(() => share));
    const halved = [0, 1].map((half) => probe((place) => (place % 2 === half ? 0 : PROBES[0])));
    const seen = yield* this.evaluate(origin, [...dense, ...halved]);
    return [...origin.bodies.keys()].filter((row) => {
      const [one, other, ...sparse] = seen.map(({ bodies }) => bodies[row]);
      return (
        one === other &&
        sparse.some((body) => Number.isFinite(body) && bounds.excess(row, body) < bounds.excess(row, one))
      );
    });
  }

  /** Sets values to zero until the counts are met, half of those that are too many at a time. */
  private *thin(start: HeldPoint, spared?: number): Search<HeldPoint> {
    let current = start;
    while (this.surplus(current) > 0) {
      const surplus = this.surplus(current);
      const others = this.zeroable.filter((at) => current.point[at] !== 0 && at !== spared);
      const moves = others.map((variable) => [{ variable, value: 0 }]);
      const drops = (yield* this.evaluate(current, moves))
        .map((held, at) => ({ ...this.withoutCounts(held), at, relief: surplus - this.surplus(held) }))
        .filter(({ relief, violation }) => relief > 0 && violation < Infinity)
        .sort(feasibilityFirst);
      if (drops.length === 0) break;
      const tooMany = drops.slice(0, Math.ceil(surplus / drops[0].relief)).map(({ at }) => others[at]);
      const isLast = tooMany.length === 1;
      // The budget may end before the last round, and a search keeps the best point that it has seen.
      if (!isLast) yield* this.evaluate(current, [tooMany.map((variable) => ({ variable, value: 0 }))]);
      const dropped = tooMany.slice(0, Math.ceil(tooMany.length / 2));
      const next = yield* this.descendAround(current, [...this.zerosOf(current), ...dropped], !isLast);
      if (next === current) break;
      current = next;
    }
    return current;
  }

  /** Descends without the counts, with these variables held at zero. It gives `from` itself if the budget ends. */
  private *descendAround(from: HeldPoint, zeros: readonly number[], isRough = false): Search<HeldPoint> {
    const held = new Set(zeros);
    const narrower: ProblemShape = {
      ...this.shape,
      variables: this.shape.variables.map((one, at) => (held.has(at) ? { ...one, lower: 0, upper: 0 } : one)),
      constraints: this.shape.constraints.map((one, row) =>
        this.counts?.includes(row) ? { ...one, lower: -Infinity, upper: Infinity } : one,
      ),
    };
    const start = from.point.map((value, at) => (held.has(at) ? 0 : value));
    let [first, least] = [NaN, Infinity];
    const change = (): number => Math.abs(first - from.objective) + (first - least) || 0;
    const search = this.host.descend(narrower, start, () => (isRough ? ROUGH * change() : 0));
    let step = search.next();
    while (!step.done) {
      const values = judgedIn(narrower, yield step.value, step.value.count);
      if (Number.isNaN(first)) first = values.objective[0];
      least = Math.min(least, values.objective[0]);
      step = search.next(values);
    }
    const [reached = from] = yield* this.evaluate(step.value, [[]]);
    return reached;
  }

  private *evaluate(origin: HeldPoint, moves: readonly Move[]): Search<HeldPoint[]> {
    const seen: HeldPoint[] = [];
    yield* this.host.visit(origin, moves, (neighbour, index) => {
      seen[index] = new HeldPoint(this.shape);
      seen[index].copyFrom(neighbour);
    });
    return seen;
  }

  private zerosOf({ point }: HeldPoint): number[] {
    return this.zeroable.filter((at) => point[at] === 0);
  }

  private surplus({ bodies }: HeldPoint): number {
    return (this.counts ?? []).reduce((total, row) => total + this.bounds.excess(row, bodies[row]), 0);
  }

  private withoutCounts({ objective, violation, bodies }: HeldPoint): Quality {
    const excesses = bodies.map((body, row) =>
      this.counts?.includes(row) ? 0 : this.bounds.excess(row, body),
    );
    const mean = excesses.reduce((total, excess) => total + excess, 0) / bodies.length;
    return { objective, violation: violation < Infinity ? mean : Infinity };
  }
}

/** The same values, with the violation that they have under other bounds on the constraints. */
function judgedIn(shape: ProblemShape, told: Required<Values>, count: number): Required<Values> {
  const width = shape.constraints.length;
  const violation = told.violation
    .subarray(0, count)
    .map((own, at) =>
      own < Infinity ? meanViolation(shape, told.bodies.subarray(at * width, (at + 1) * width)) : own,
    );
  return { ...told, violation };
}
