import type { Random } from "../../numeric/random.js";
import { freeReals } from "../../problem/free-reals.js";
import { movablePlaces } from "../../problem/permutation.js";
import type { ProblemShape } from "../../problem/problem.js";
import { feasibilityFirst, isBetter, type Quality } from "../../problem/quality.js";
import type { Search } from "../../problem/search.js";
import { HeldPoint } from "../../search/repair/held-point.js";
import type { Allowance } from "./allowance.js";
import { Combinations } from "./combinations.js";
import { type Move, Moves } from "./moves.js";
import { gainsOn, LEAST_GAIN } from "./gains-on.js";
import { Reordering } from "./reordering.js";
import { Sqp } from "./sqp.js";
import { Zeros } from "./zeros.js";

/**
 * The algebra is dense, so a larger problem is polished a block of real variables at a time. A step takes the cube of
 * its size, so the whole allowance buys only some dozens at 300, and thousands at 50.
 */
const MOST_REALS = 300;
const REALS_IN_BLOCK = 50;
/** A block gains little once it has caught up with its neighbours, so a sweep takes only a few steps in each. */
const STEPS_IN_BLOCK = { least: 2, most: 10 };
/** That is 16 MB. */
const MOST_VALUES_IN_BATCH = 2_000_000;
/**
 * Neighbours whose real variables are polished, of each kind. Each costs a descent, but the forecast that ranks them
 * is only linear. Without following, runs took 1.6 times the evaluations.
 */
const MOST_FOLLOWED = 3;
/**
 * A descent that is still behind its rival after this many moves is given up. Each costs a whole neighbourhood, and a
 * fresh start needs several to become any good.
 */
const MOST_MOVES_BEHIND = 20;

type Visitor = (neighbour: HeldPoint, index: number) => void;

/** Local search: SQP on the real variables, a walk on the permutations, and neighbouring values for the discrete ones. */
export class Polish {
  private readonly reals: number[];
  private readonly sqp: Sqp | undefined;
  private readonly moves: Moves;
  private readonly reordering: Reordering | undefined;
  private readonly zeros: Zeros | undefined;
  private readonly neighbour: HeldPoint;
  private readonly batchSize: number;
  private points = new Float64Array(0);
  /** The work that is not that of its own SQP. */
  private otherWork = 0;
  private rearrangesFirst = false;

  constructor(
    private readonly shape: ProblemShape,
    private readonly allowance: Allowance,
    private readonly random: Random,
    { seeksZeros = false } = {},
  ) {
    const { variables, constraints } = shape;
    this.batchSize = Math.ceil(MOST_VALUES_IN_BATCH / (variables.length + constraints.length));
    this.reals = freeReals(variables);
    const size = Math.min(
      this.reals.length > MOST_REALS ? REALS_IN_BLOCK : this.reals.length,
      this.batchSize,
    );
    this.sqp = size > 0 ? new Sqp(shape, size, allowance, random) : undefined;
    this.moves = new Moves(variables, random);
    if (movablePlaces(variables).length > 0) this.reordering = new Reordering(shape, allowance, random);
    this.neighbour = new HeldPoint(shape);
    const host = {
      canGoOn: () => allowance.evaluations() > 0 && this.hasWorkLeft(),
      visit: this.visit.bind(this),
      descend: this.descendWithin.bind(this),
    };
    if (seeksZeros) this.zeros = new Zeros(shape, host, random);
  }

  /** Whether one descent looks at only some of the variables, so that another from its end may still gain. */
  get isPartial(): boolean {
    return this.moves.isPartial || this.reals.length > (this.sqp?.model.size ?? 0);
  }

  hasWorkLeft(): boolean {
    return this.work < this.allowance.work();
  }

  private get work(): number {
    return this.otherWork + (this.sqp?.model.program.work ?? 0);
  }

  /** Whether a constraint limits how many values are other than zero. It takes four evaluations around a point. */
  *findsCount(at: HeldPoint): Search<boolean> {
    return this.zeros !== undefined && (yield* this.zeros.areLimited(at, true));
  }

  /** The best point that it finds from `start`. It spends less on a descent that cannot catch up with `rival`. */
  *descend(start: Float64Array, rival: Quality): Search<HeldPoint> {
    const best = new HeldPoint(this.shape);
    best.point.set(start);
    yield* this.visit(best, [[]], (evaluated) => best.copyFrom(evaluated));
    if (this.zeros && (yield* this.zeros.areLimited(best))) return yield* this.zeros.descend(best);
    if (this.sqp) yield* this.sweep(this.sqp, best, rival);
    if (this.reordering && (yield* this.reordering.walk(best)) && this.sqp)
      yield* this.sqp.descend(best, rival);
    // Unlike the walk, the moves let the real variables follow each change of order.
    if (this.moves.discrete.length === 0 && !(this.reordering && this.sqp)) return best;
    const trail = [best.point.slice()];
    for (let moves = 1; this.hasWorkLeft() && (yield* this.move(best)); moves++) {
      if (moves >= MOST_MOVES_BEHIND && gainsOn(rival, best, 0)) break;
      // Two moves together show the way along a valley better than one.
      if (moves > 2) yield* this.takeBest(best, this.moves.onwards(trail[0], best.point));
      if (trail.push(best.point.slice()) > 2) trail.shift();
    }
    return best;
  }

  private *descendWithin(
    narrower: ProblemShape,
    start: Float64Array,
    negligibleGain: () => number,
  ): Search<HeldPoint> {
    const { allowance } = this;
    const left = {
      ...allowance,
      work: () => allowance.work() - this.work,
      negligibleGain: () => Math.max(negligibleGain(), allowance.negligibleGain?.() ?? 0),
    };
    const inner = new Polish(narrower, left, this.random);
    const found = yield* inner.descend(start, { objective: Infinity, violation: Infinity });
    this.otherWork += inner.work;
    return found;
  }

  /** Moves to a better neighbour if it finds one, trying first the kind of move that helped last. */
  private *move(best: HeldPoint): Search<boolean> {
    for (let kinds = 0; kinds < 2; kinds++) {
      if (yield* this.rearrangesFirst ? this.rearrange(best) : this.change(best)) return true;
      this.rearrangesFirst = !this.rearrangesFirst;
    }
    return false;
  }

  /**
   * Descends in each block of real variables in turn, unless the point is behind `rival`. Neighbours in the list tend to
   * share constraints, so a block is a run of them.
   */
  private *sweep(sqp: Sqp, best: HeldPoint, rival: Quality): Search<void> {
    const { reals } = this;
    const { variables, size } = sqp.model;
    const isWhole = size === reals.length;
    const first = isWhole ? 0 : this.random.below(reals.length);
    for (let done = 0; done < reals.length; done += size) {
      for (let at = 0; at < size; at++) variables[at] = reals[(first + done + at) % reals.length];
      // What is left must last for every variable that is still to come.
      const affordable = Math.floor(this.allowance.evaluations() / (best.point.length - done));
      const steps = Math.max(STEPS_IN_BLOCK.least, Math.min(STEPS_IN_BLOCK.most, affordable));
      yield* sqp.descend(best, rival, isWhole ? undefined : steps);
      if (gainsOn(rival, best, 0) || !sqp.affordsStep()) return;
    }
  }

  private rearrange(best: HeldPoint): Search<boolean> {
    return this.takeBest(best, this.moves.rearrangements(best.point));
  }

  /** Tries single changes, and then those together that promise most. */
  private *change(best: HeldPoint): Search<boolean> {
    const { sqp, shape } = this;
    const origin = new HeldPoint(shape);
    origin.copyFrom(best);
    const changes = this.moves.singleChanges(best.point);
    let combinations: Combinations | undefined;
    const hasMoved = yield* this.takeBest(
      best,
      changes.map((change) => [change]),
      (neighbour, index) => {
        combinations ??= new Combinations(shape, origin, (row) => !sqp?.model.lengths[row]);
        combinations.learn(changes[index], neighbour);
      },
    );
    if (!combinations || (hasMoved && sqp)) return hasMoved;
    const count = Math.ceil(changes.length / 2);
    const moves = sqp ? combinations.pairs(changes.length, false) : combinations.walk(count, this.random);
    if (!sqp && !hasMoved) moves.push(...combinations.pairs(count, true));
    this.otherWork += combinations.work;
    return (yield* this.takeBest(best, moves, undefined, origin)) || hasMoved;
  }

  /** Moves `best` to a better neighbour of `origin`, if there is one once the real variables have followed. */
  private *takeBest(best: HeldPoint, moves: Move[], onEach?: Visitor, origin = best): Search<boolean> {
    if (moves.length === 0) return false;
    const sqp = best.violation < Infinity && this.sqp?.affordsStep() ? this.sqp : undefined;
    if (sqp) yield* sqp.prepareForecasts(origin);
    const leaders: (Quality & { held: HeldPoint })[] = [];
    const most = sqp ? MOST_FOLLOWED : 1;
    yield* this.visit(origin, moves, (neighbour, index) => {
      onEach?.(neighbour, index);
      if (neighbour.violation === Infinity) return;
      const { objective, violation } = sqp?.affordsStep() ? sqp.forecast(neighbour) : neighbour;
      if (leaders.length === most && !isBetter(objective, violation, leaders[most - 1])) return;
      const held = leaders.length === most ? leaders.splice(-1)[0].held : new HeldPoint(this.shape);
      held.copyFrom(neighbour);
      leaders.push({ objective, violation, held });
      leaders.sort(feasibilityFirst);
    });
    for (const { held } of leaders) {
      if (sqp) yield* sqp.descend(held, best);
      if (!gainsOn(held, best, sqp ? LEAST_GAIN : 0)) continue;
      best.copyFrom(held);
      return true;
    }
    return false;
  }

  /** Evaluates as many of the moves as the budget allows. */
  private *visit(origin: HeldPoint, moves: readonly Move[], visitor: Visitor): Search<void> {
    const { neighbour, allowance } = this;
    const dimension = origin.point.length;
    for (let first = 0; first < moves.length && allowance.evaluations() > 0; first += this.batchSize) {
      const count = Math.min(this.batchSize, moves.length - first, allowance.evaluations());
      if (this.points.length < count * dimension) this.points = new Float64Array(count * dimension);
      const { points } = this;
      for (let index = 0; index < count; index++) {
        points.set(origin.point, index * dimension);
        for (const { variable, value } of moves[first + index]) points[index * dimension + variable] = value;
      }
      const values = yield { points, count };
      for (let index = 0; index < count; index++) {
        neighbour.read(points, values, index);
        visitor(neighbour, first + index);
      }
    }
  }
}
