import { hasPermutation } from "../problem/permutation.js";
import type { Values } from "../problem/problem.js";
import { precedes, type Quality } from "../problem/quality.js";
import type { Batch, Search } from "../problem/search.js";
import type { SearchKernels } from "./kernels.js";
import { improve } from "./ledger.js";
import { RandomKeys } from "./random-keys.js";
import type { Run } from "./run.js";
import { createSurvivorSelector, type SurvivorSelector } from "./survivors.js";
import type { Children, Generation, Selection, SortKeys } from "./techniques/technique.js";

/** Gives an integer's two end values as much room as the others, without rounding past them. */
const INTEGER_MARGIN = 0.499999;

/** Parents, a batch of their children, and the values of both. Child i's values stand at `parents + i`. */
export class Population implements Generation, Children {
  parents: number;
  count: number;
  progress = 0;
  readonly objective: Float64Array;
  readonly violation: Float64Array;
  readonly bodies: Float64Array;
  readonly normalized: Float64Array;
  readonly keys: SortKeys;
  /** The parent that each child came from. Unless an optimiser says otherwise, that of its own number. */
  readonly parentOf: Int32Array;

  readonly dimension: number;
  readonly kernels: SearchKernels;
  readonly parentGenes: Float64Array;
  readonly childGenes: Float64Array;
  /** The children as they are evaluated: their genes, rounded where a variable is whole, and sorted into permutations. */
  readonly childPoints: Float64Array;
  /** The range of each gene. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;

  private readonly isRounded: Float64Array;
  private readonly randomKeys: RandomKeys | undefined;
  /** Pairs of source and target row, for `copyRows`. */
  private readonly moves: Int32Array;
  private readonly bodiesPerRow: number;
  private readonly batch: Batch;
  private readonly selectSurvivors: SurvivorSelector;

  constructor(
    private readonly run: Run,
    { roundsGenes, keepsBodies }: { roundsGenes: boolean; keepsBodies: boolean },
  ) {
    const { capacity, memory, shape } = run;
    const dimension = shape.variables.length;
    const rounds = roundsGenes && shape.variables.some(({ type }) => type !== "real");
    this.bodiesPerRow = keepsBodies ? shape.constraints.length : 0;
    const arrays = memory.allocate(
      {
        parentGenes: capacity * dimension,
        childGenes: capacity * dimension,
        rounded: rounds ? capacity * dimension : 0,
        lower: dimension,
        upper: dimension,
        isRounded: dimension,
        bodies: 2 * capacity * this.bodiesPerRow,
      },
      { moves: 2 * capacity },
    );
    this.parents = this.count = capacity;
    this.objective = new Float64Array(2 * capacity);
    this.violation = new Float64Array(2 * capacity);
    this.bodies = arrays.bodies;
    this.normalized = new Float64Array(2 * capacity);
    this.keys = { major: new Float64Array(2 * capacity), minor: new Float64Array(2 * capacity) };
    this.parentOf = new Int32Array(capacity).map((_, child) => child);
    this.dimension = dimension;
    this.kernels = arrays.kernels;
    this.parentGenes = arrays.parentGenes;
    this.childGenes = arrays.childGenes;
    this.childPoints = rounds ? arrays.rounded : arrays.childGenes;
    this.lower = arrays.lower;
    this.upper = arrays.upper;
    this.isRounded = arrays.isRounded;
    this.randomKeys = rounds && hasPermutation(shape.variables) ? new RandomKeys(shape.variables) : undefined;
    this.moves = arrays.moves;
    this.batch = { points: this.childPoints, count: 0, skipsBodies: !keepsBodies };
    this.selectSurvivors = createSurvivorSelector(2 * capacity);
    shape.variables.forEach(({ type, lower, upper }, index) => {
      this.isRounded[index] = Number(rounds && type !== "real");
      this.lower[index] = lower - INTEGER_MARGIN * this.isRounded[index];
      this.upper[index] = upper + INTEGER_MARGIN * this.isRounded[index];
    });
  }

  /** The parents and children as a technique sees them. */
  generation(): Generation {
    this.progress = this.run.budget.spent / this.run.budget.total;
    return this;
  }

  *evaluateChildren(count: number): Search<void> {
    const { childGenes, childPoints, isRounded, dimension } = this;
    if (childPoints !== childGenes)
      this.kernels.roundWhole(
        childGenes.byteOffset,
        childPoints.byteOffset,
        isRounded.byteOffset,
        count,
        dimension,
      );
    this.randomKeys?.decode(childGenes, childPoints, count);
    this.batch.count = count;
    this.storeChildValues(yield this.batch, count);
  }

  /** Evaluates as many children as there are parents, and makes them the parents. */
  *adoptChildren(): Search<void> {
    yield* this.evaluateChildren(this.parents);
    for (let at = 0; at < 2 * this.parents; at++) this.moves[at] = at >> 1;
    this.promote(this.parents);
    this.dropChildren();
  }

  /** Evaluates a point, and makes it the first parent. */
  *adoptPoint(point: Float64Array): Search<void> {
    this.childGenes.set(point);
    this.randomKeys?.encode(point, this.childGenes);
    yield* this.evaluateChildren(1);
    this.replaceParent(0, 0);
    this.dropChildren();
  }

  /** Starts from genes that are uniform within their ranges. */
  *populateUniformly(): Search<void> {
    const { childGenes, lower, upper, dimension } = this;
    for (let at = 0; at < childGenes.length; at++)
      childGenes[at] = this.run.random.between(lower[at % dimension], upper[at % dimension]);
    yield* this.adoptChildren();
  }

  /** Makes each of the first `count` children a copy of its parent. */
  copyParentsToChildren(count: number): void {
    const { moves, parentGenes, childGenes } = this;
    for (let child = 0; child < count; child++) {
      moves[2 * child] = this.parentOf[child];
      moves[2 * child + 1] = child;
    }
    this.kernels.copyRows(
      parentGenes.byteOffset,
      childGenes.byteOffset,
      this.dimension,
      moves.byteOffset,
      count,
    );
  }

  replaceChild(child: number, points: Float64Array, values: Required<Values>, index: number): void {
    const { childGenes, childPoints, bodies, bodiesPerRow, dimension } = this;
    for (let from = index * dimension, to = child * dimension, end = to + dimension; to < end; from++, to++) {
      // A whole variable that stays as it was keeps its gene's fraction, and a permutation its keys.
      if (childPoints[to] !== points[from]) childGenes[to] = childPoints[to] = points[from];
    }
    const row = this.parents + child;
    this.objective[row] = values.objective[index];
    this.violation[row] = values.violation[index];
    for (let at = 0; at < bodiesPerRow; at++)
      bodies[row * bodiesPerRow + at] = values.bodies[index * bodiesPerRow + at];
  }

  replaceParent(parent: number, child: number): void {
    this.moves[0] = child;
    this.moves[1] = parent;
    this.promote(1);
  }

  /** 1 if the solution at `first` ranks before that at `second`, else 0. */
  outranks(first: number, second: number): number {
    const { major, minor } = this.keys;
    return precedes(major[first], minor[first], major[second], minor[second]);
  }

  /** Chooses the next parents from the ranked parents and children. */
  select(selection: Selection): void {
    this.promote(selection === "pooled" ? this.pairSurvivorsWithLosers() : this.pairWinnersWithParents());
    this.dropChildren();
  }

  dropChildren(): void {
    this.count = this.parents;
  }

  /** Drops the worst parents, to leave `size`. */
  shrinkTo(size: number): void {
    const survives = this.selectSurvivors(this.keys, this.parents, size, this.run.random);
    const count = this.fillVacancies(survives, size, this.parents, 0);
    this.moveRows(this.parentGenes, 0, count);
    this.parents = this.count = size;
  }

  bestParent(): Quality {
    const best = { objective: Infinity, violation: Infinity };
    improve(best, this, 0, this.parents);
    return best;
  }

  private storeChildValues(values: Required<Values>, count: number): void {
    const { objective, violation, parents, bodiesPerRow } = this;
    const { objective: objectives, violation: violations } = values;
    for (let child = 0; child < count; child++) {
      objective[parents + child] = objectives[child];
      violation[parents + child] = violations[child];
    }
    if (bodiesPerRow > 0)
      this.bodies.set(values.bodies.subarray(0, count * bodiesPerRow), parents * bodiesPerRow);
    this.normalized.fill(NaN, parents, parents + count);
    this.count = parents + count;
  }

  /** Each child replaces its parent unless it is worse. */
  private pairWinnersWithParents(): number {
    const { moves, parentOf, parents } = this;
    const { major, minor } = this.keys;
    let winners = 0;
    for (let child = 0, children = this.count - parents; child < children; child++) {
      const parent = parentOf[child];
      moves[2 * winners] = child;
      moves[2 * winners + 1] = parent;
      winners += 1 - precedes(major[parent], minor[parent], major[parents + child], minor[parents + child]);
    }
    return winners;
  }

  /** The best of parents and children together survive, ties at random. */
  private pairSurvivorsWithLosers(): number {
    const { parents, count } = this;
    return this.fillVacancies(
      this.selectSurvivors(this.keys, count, parents, this.run.random),
      parents,
      count,
      parents,
    );
  }

  /** Pairs each survivor from `places` up to `end`, counted from `origin`, with a place that fell vacant. */
  private fillVacancies(survives: Uint8Array, places: number, end: number, origin: number): number {
    const { moves } = this;
    for (let index = places, rising = 0; index < end; index++) {
      moves[2 * rising] = index - origin;
      rising += survives[index];
    }
    let falling = 0;
    for (let place = 0; place < places; place++) {
      moves[2 * falling + 1] = place;
      falling += 1 - survives[place];
    }
    return falling;
  }

  private promote(count: number): void {
    this.moveRows(this.childGenes, this.parents, count);
  }

  /** Carries out the first `count` moves, from the rows of `genes`, whose values start at index `origin`. */
  private moveRows(genes: Float64Array, origin: number, count: number): void {
    const { kernels, moves, objective, violation, normalized, bodies, bodiesPerRow } = this;
    kernels.copyRows(genes.byteOffset, this.parentGenes.byteOffset, this.dimension, moves.byteOffset, count);
    if (bodiesPerRow > 0)
      kernels.copyRows(
        bodies.byteOffset + 8 * origin * bodiesPerRow,
        bodies.byteOffset,
        bodiesPerRow,
        moves.byteOffset,
        count,
      );
    const { major, minor } = this.keys;
    for (let move = 0; move < count; move++) {
      const from = origin + moves[2 * move];
      const to = moves[2 * move + 1];
      objective[to] = objective[from];
      violation[to] = violation[from];
      normalized[to] = normalized[from];
      major[to] = major[from];
      minor[to] = minor[from];
    }
  }
}
