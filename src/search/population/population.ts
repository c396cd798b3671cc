import { objectiveCount } from "../../problem/objectives.js";
import type { Values } from "../../problem/problem.js";
import { precedes, type Quality } from "../../problem/quality.js";
import type { Batch, Search } from "../../problem/search.js";
import type { SearchKernels } from "../kernels.js";
import { improve } from "../ledger.js";
import type { Run } from "../run.js";
import type { Children, Generation, Selection, SortKeys } from "../techniques/technique.js";
import { Encoding } from "./encoding.js";
import { fillVacancies, pairWinnersWithParents } from "./replacements.js";
import { Rows } from "./rows.js";
import { createSurvivorSelector, type SurvivorSelector } from "./survivors.js";

/** Parents, a batch of their children, and the values of both. Child i's values stand at `parents + i`. */
export class Population implements Generation, Children {
  parents: number;
  count: number;
  progress = 0;
  readonly objectives: readonly Float64Array[];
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

  private readonly rows: Rows;
  private readonly encoding: Encoding;
  private readonly bodiesPerRow: number;
  private readonly batch: Batch;
  private readonly selectSurvivors: SurvivorSelector;
  private retired: Quality = { objective: Infinity, violation: Infinity };

  constructor(
    private readonly run: Run,
    { parents, roundsGenes, keepsBodies }: { parents: number; roundsGenes: boolean; keepsBodies: boolean },
  ) {
    const { capacity, shape } = run;
    const column = (): Float64Array => new Float64Array(2 * capacity);
    const rounds = roundsGenes && shape.variables.some(({ type }) => type !== "real");
    this.bodiesPerRow = keepsBodies ? shape.constraints.length : 0;
    const rows = (this.rows = new Rows(run, rounds, this.bodiesPerRow));
    this.encoding = new Encoding(shape.variables, rows, rounds);
    this.parents = this.count = parents;
    this.objectives = Array.from({ length: objectiveCount(shape) }, column);
    this.objective = this.objectives[0];
    this.violation = column();
    this.bodies = rows.bodies;
    this.normalized = column();
    this.keys = { major: column(), minor: column() };
    this.parentOf = new Int32Array(capacity).map((_, child) => child);
    this.dimension = shape.variables.length;
    this.kernels = rows.kernels;
    this.parentGenes = rows.parentGenes;
    this.childGenes = rows.childGenes;
    this.childPoints = rows.childPoints;
    this.lower = rows.lower;
    this.upper = rows.upper;
    this.batch = { points: this.childPoints, count: 0, skipsBodies: !keepsBodies };
    this.selectSurvivors = createSurvivorSelector(2 * capacity);
  }

  /** The parents and children as a technique sees them. */
  generation(): Generation {
    this.progress = this.run.budget.spent / this.run.budget.total;
    return this;
  }

  *evaluateChildren(count: number): Search<void> {
    this.encoding.decode(count);
    this.batch.count = count;
    this.storeChildValues(yield this.batch, count);
  }

  /** Evaluates as many children as there are parents, and makes them the parents. */
  *adoptChildren(): Search<void> {
    yield* this.adoptFirstChildren(this.parents);
  }

  /** Evaluates the points, at most one for each parent, and puts them in the places of the first parents. */
  *adoptPoints(points: readonly Float64Array[]): Search<void> {
    points.forEach((point, child) => this.encoding.encode(point, child));
    yield* this.adoptFirstChildren(points.length);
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
    const { moves } = this.rows;
    for (let child = 0; child < count; child++) {
      moves[2 * child] = this.parentOf[child];
      moves[2 * child + 1] = child;
    }
    this.rows.copy(this.parentGenes, this.childGenes, this.dimension, count);
  }

  replaceChild(child: number, points: Float64Array, values: Required<Values>, index: number): void {
    const { objectives, bodies, bodiesPerRow } = this;
    this.encoding.moveChild(child, points, index);
    const row = this.parents + child;
    this.objective[row] = values.objective[index];
    for (let at = 1; at < objectives.length; at++)
      objectives[at][row] = values.laterObjectives[at - 1][index];
    this.violation[row] = values.violation[index];
    for (let at = 0; at < bodiesPerRow; at++)
      bodies[row * bodiesPerRow + at] = values.bodies[index * bodiesPerRow + at];
  }

  replaceParent(parent: number, child: number): void {
    this.rows.moves[0] = child;
    this.rows.moves[1] = parent;
    this.promote(1);
  }

  /** 1 if the solution at `first` ranks before that at `second`, else 0. */
  outranks(first: number, second: number): number {
    const { major, minor } = this.keys;
    return precedes(major[first], minor[first], major[second], minor[second]);
  }

  /** Chooses the next parents from the ranked parents and children. If they are pooled, the best survive, ties at random. */
  select(selection: Selection): void {
    const { keys, parents, count } = this;
    const { moves } = this.rows;
    this.promote(
      selection === "pooled"
        ? fillVacancies(
            this.selectSurvivors(keys, count, parents, this.run.random),
            parents,
            count,
            parents,
            moves,
          )
        : pairWinnersWithParents(this, keys, moves),
    );
    this.dropChildren();
  }

  /** The children become the parents, however many they are. */
  succeedParents(): void {
    const children = this.count - this.parents;
    this.promoteFirst(children);
    this.parents = this.count = children;
  }

  dropChildren(): void {
    this.count = this.parents;
  }

  /** Drops the worst parents, to leave `size`. */
  shrinkTo(size: number): void {
    const survives = this.selectSurvivors(this.keys, this.parents, size, this.run.random);
    this.moveRows(this.parentGenes, 0, fillVacancies(survives, size, this.parents, 0, this.rows.moves));
    this.parents = this.count = size;
  }

  /** Before a restart: the best parent goes on counting as a member, since it is that descent's result. */
  retireBestParent(): void {
    this.retired = this.bestParent();
  }

  bestParent(): Quality {
    const best = { ...this.retired };
    improve(best, this, 0, this.parents);
    return best;
  }

  private *adoptFirstChildren(count: number): Search<void> {
    yield* this.evaluateChildren(count);
    this.promoteFirst(count);
    this.dropChildren();
  }

  private promoteFirst(count: number): void {
    for (let at = 0; at < 2 * count; at++) this.rows.moves[at] = at >> 1;
    this.promote(count);
  }

  private storeChildValues(values: Required<Values>, count: number): void {
    const { objective, objectives, violation, parents, bodiesPerRow } = this;
    const { objective: firstObjective, violation: violations } = values;
    for (let child = 0; child < count; child++) {
      objective[parents + child] = firstObjective[child];
      violation[parents + child] = violations[child];
    }
    for (let at = 1; at < objectives.length; at++)
      objectives[at].set(values.laterObjectives[at - 1].subarray(0, count), parents);
    if (bodiesPerRow > 0)
      this.bodies.set(values.bodies.subarray(0, count * bodiesPerRow), parents * bodiesPerRow);
    this.normalized.fill(NaN, parents, parents + count);
    this.count = parents + count;
  }

  private promote(count: number): void {
    this.moveRows(this.childGenes, this.parents, count);
  }

  /** Carries out the first `count` moves, from the rows of `genes`, whose values start at index `origin`. */
  private moveRows(genes: Float64Array, origin: number, count: number): void {
    const { rows, objective, objectives, violation, normalized, bodies, bodiesPerRow } = this;
    rows.copy(genes, this.parentGenes, this.dimension, count);
    if (bodiesPerRow > 0) rows.copy(bodies, bodies, bodiesPerRow, count, origin);
    const { moves } = rows;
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
    for (let at = 1; at < objectives.length; at++) {
      const column = objectives[at];
      for (let move = 0; move < count; move++) column[moves[2 * move + 1]] = column[origin + moves[2 * move]];
    }
  }
}
