import { createValues, type Problem, type Values } from "../problem/problem.js";
import type { Generation, Ranker, SortKeys } from "./techniques/technique.js";
import { POPULATION_SIZE as SIZE, type Quality, type RunOptions, type RunResult } from "./run.js";
import { createSurvivorSelector, type SurvivorSelector } from "./survivors.js";
import { claimWorkspace, type Workspace } from "./optimizers/workspace.js";

/**
 * The state that DE and the GA share: parents, a batch of children, their values and the budget.
 * In `generation` and `keys`, child i stands at `POPULATION_SIZE + i`.
 */
export class Population {
  readonly dimension: number;
  readonly workspace: Workspace;
  readonly keys: SortKeys = { major: new Float64Array(2 * SIZE), minor: new Float64Array(2 * SIZE) };
  readonly generation: Generation = { ...createValues(2 * SIZE), parents: SIZE, count: SIZE, progress: 0 };
  evaluations = 0;

  private readonly childValues: Values;
  private readonly ranker: Ranker;
  private readonly selectSurvivors: SurvivorSelector = createSurvivorSelector(2 * SIZE);
  private readonly best: Quality = { objective: Infinity, violation: Infinity };
  private readonly bestPoint: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly options: RunOptions,
  ) {
    this.dimension = problem.variables.length;
    this.workspace = claimWorkspace(this.dimension);
    this.bestPoint = new Float64Array(this.dimension).fill(NaN);
    this.ranker = options.technique.createRanker(2 * SIZE);
    const { objective, violation } = this.generation;
    this.childValues = { objective: objective.subarray(SIZE), violation: violation.subarray(SIZE) };
  }

  /** How many children the budget allows next. */
  nextBatchSize(): number {
    return Math.min(SIZE, this.options.budget - this.evaluations);
  }

  /** Evaluates the first `count` children, as `points` spells them, and keeps the best ever seen. */
  evaluateChildren(count: number, points: Float64Array = this.workspace.children): void {
    this.problem.evaluate(points, count, this.childValues);
    this.evaluations += count;
    const winner = improve(this.best, this.childValues, count);
    for (let index = 0; winner >= 0 && index < this.dimension; index++) {
      this.bestPoint[index] = points[winner * this.dimension + index];
    }
    this.options.onProgress?.(this.evaluations, this.best);
  }

  /** Has the technique write the keys of the parents and the first `childCount` children. */
  rank(childCount: number): void {
    this.generation.count = SIZE + childCount;
    this.generation.progress = this.evaluations / this.options.budget;
    this.ranker(this.generation, this.keys);
  }

  /** Puts children in parents' places, as the first `count` pairs of the workspace's `moves` say. */
  promote(count: number): void {
    const { kernels, children, parents, moves } = this.workspace;
    kernels.copyRows(children.byteOffset, parents.byteOffset, this.dimension, moves.byteOffset, count);
    const { objective, violation } = this.generation;
    const { major, minor } = this.keys;
    for (let move = 0; move < count; move++) {
      const child = SIZE + moves[2 * move];
      const parent = moves[2 * move + 1];
      objective[parent] = objective[child];
      violation[parent] = violation[child];
      major[parent] = major[child];
      minor[parent] = minor[child];
    }
  }

  promoteAll(): void {
    const { moves } = this.workspace;
    for (let at = 0; at < 2 * SIZE; at++) moves[at] = at >> 1;
    this.promote(SIZE);
  }

  /** Each ranked child replaces the parent of its own number unless it is worse. */
  keepBetterOfEachPair(): void {
    const { moves } = this.workspace;
    const { major, minor } = this.keys;
    let winners = 0;
    for (let index = 0, count = this.generation.count - SIZE; index < count; index++) {
      moves[2 * winners] = moves[2 * winners + 1] = index;
      winners += 1 - precedes(major[index], minor[index], major[SIZE + index], minor[SIZE + index]);
    }
    this.promote(winners);
  }

  /** Keeps the best of parents and ranked children together, ties at random. */
  keepBestOfAll(): void {
    const { moves } = this.workspace;
    const { count } = this.generation;
    const survives = this.selectSurvivors(this.keys, count, SIZE, this.options.random);
    for (let child = SIZE, rising = 0; child < count; child++) {
      moves[2 * rising] = child - SIZE;
      rising += survives[child];
    }
    let falling = 0;
    for (let parent = 0; parent < SIZE; parent++) {
      moves[2 * falling + 1] = parent;
      falling += 1 - survives[parent];
    }
    this.promote(falling);
  }

  result(): RunResult {
    const final = { objective: Infinity, violation: Infinity };
    improve(final, this.generation, SIZE);
    return { final, best: { ...this.best }, bestPoint: this.bestPoint, evaluations: this.evaluations };
  }
}

/** 1 if the first pair sorts before the second, else 0: a number, so that callers can count without branching. */
export function precedes(major: number, minor: number, otherMajor: number, otherMinor: number): number {
  return +(major < otherMajor) | (+(major === otherMajor) & +(minor < otherMinor));
}

/** Lowers `best` to the best of the values, least violation first; returns that one's index, or −1. */
function improve(best: Quality, { objective, violation }: Values, count: number): number {
  let winner = -1;
  for (let index = 0; index < count; index++) {
    if (precedes(violation[index], objective[index], best.violation, best.objective) === 0) continue;
    best.objective = objective[index];
    best.violation = violation[index];
    winner = index;
  }
  return winner;
}
