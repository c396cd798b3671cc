// HiGHS takes 1e-8 for a whole 0, which a big-M turns into 1. So its word is taken only on programs with tame
// numbers, and the whole columns that make a program delicate are branched on here (Land and Doig, 1960).
import { dualityGap } from "./duality.js";
import { allowedGap, type Column, holdWholes, type Program, type Row, sumAt } from "./program.js";
import { isLopsided } from "./ranges.js";
import { relax } from "./relax.js";
import type { Outcome } from "./run-highs.js";
import { tighten, withoutFixed } from "./tighten.js";

export interface Answer {
  /** `doubtful`: the numbers allow no proof, of an optimum or of there being none. */
  status: "optimal" | "infeasible" | "unbounded" | "stopped" | "doubtful";
  values?: Float64Array;
  /** The constraints whose numbers stood in the way of a proof. */
  delicate?: number[];
}

/** Runs of HiGHS. `finish` has work of its own, so that a search that was stopped can still complete its point. */
export type Runs = Record<"search" | "finish", (part: Program) => Outcome>;

/** The first point is sought within this many units of zero, where every big-M can be cut to size. */
const NEARBY = 1e4;
/** So few choices of whole numbers can all be tried, in a twentieth of the default work. */
const FEW_CHOICES = 256;

/** Solves a program that is counted in its columns' units, with as many runs of HiGHS as its numbers call for. */
export function solveByBranching(program: Program, runs: Runs): Answer {
  return new Branching(program, runs).solve();
}

class Branching {
  private best?: Float64Array;
  /** What a point must cost less than, to be better than the best by more than the allowed gap. */
  private target = Infinity;
  private ending?: "stopped" | "unbounded";
  private isDoubtful = false;
  private readonly delicate = new Set<number>();
  private readonly open: Column[][];

  constructor(
    private readonly program: Program,
    private readonly runs: Runs,
  ) {
    this.open = [program.columns];
  }

  solve(): Answer {
    if (mayHaveBigM(this.program) && tighten(this.program, Infinity)?.rows.some(isLopsided))
      this.lookNearby();
    while (this.open.length > 0 && !this.ending) this.visit(this.open.pop() as Column[]);
    const status = this.ending ?? (this.isDoubtful ? "doubtful" : this.best ? "optimal" : "infeasible");
    const isOpen = status === "stopped" || status === "doubtful";
    return { status, values: this.best, delicate: isOpen ? [...this.delicate].sort((a, b) => a - b) : [] };
  }

  /** A good point caps the cost, which often bounds the columns that had no bound to cut a big-M to. */
  private lookNearby(): void {
    const columns = this.program.columns.map(({ lower, upper, isWhole }) => ({
      lower: Math.max(lower, Math.min(upper, 0) - NEARBY),
      upper: Math.min(upper, Math.max(lower, 0) + NEARBY),
      isWhole,
    }));
    const part = tighten({ ...this.program, columns }, Infinity);
    const values = part && this.runs.search(relax(part)).values;
    if (values) this.complete(values);
  }

  private visit(columns: Column[]): void {
    let part: Program | undefined = withoutFixed({ ...this.program, columns });
    if (mayHaveBigM(part)) part = tighten(part, this.target);
    if (!part) return;
    if (!part.columns.some(({ isWhole }) => isWhole)) return this.solveLinear(part);
    const { rows, columns: narrowed } = part;
    const relaxed = relax(part);
    const eased = rows.filter((row, at) => row !== relaxed.rows[at]);
    const isSame = eased.length === 0 && narrowed.every((column, at) => column === relaxed.columns[at]);
    const { status, values } = this.runs.search(relaxed);
    if (status === "infeasible") return;
    if (status === "unbounded-or-infeasible" && isSame) return this.followRay(part);
    const isCompleted = values && this.complete(values);
    if (status === "stopped") {
      if (values && isSame && !isCompleted) this.offer(values);
      this.ending = "stopped";
      return;
    }
    if (values && sumAt(part.cost, values) >= this.target) return;

    const whole = values?.map((value, at) => (narrowed[at].isWhole ? Math.round(value) : value));
    const missed = whole ? rows.filter((row) => isMissed(row, whole)) : eased;
    const suspects = missed.filter((row) => isLopsided(row) || eased.includes(row));
    this.blame(suspects);
    const culprit =
      heaviestWhole(suspects.filter(isLopsided), narrowed) ?? (values && leastWhole(values, narrowed));
    if (culprit !== undefined) return this.split(columns, narrowed[culprit], culprit, whole?.[culprit] ?? 0);
    // What is left is a rounding error, which the caller mends.
    if (values && isSame) return this.offer(values);
    const choices = narrowed.reduce(
      (count, { lower, upper, isWhole }) => count * (isWhole ? upper - lower + 1 : 1),
      1,
    );
    const first = narrowed.findIndex(({ isWhole }) => isWhole);
    if (choices <= FEW_CHOICES) return this.split(columns, narrowed[first], first, whole?.[first] ?? 0);
    this.isDoubtful = true;
    const guess = this.runs.search(part).values ?? values;
    if (guess) this.complete(guess);
  }

  private solveLinear(part: Program): void {
    const { status, values, duals } = this.runs.search(part);
    const lopsided = part.rows.filter(isLopsided);
    if (values) this.offer(values);
    if (status === "stopped") this.ending = "stopped";
    if (status === "stopped" || (status === "optimal" && lopsided.length === 0)) return;
    if (values && duals && dualityGap(part, values, duals) <= allowedGap(part, values)) return;
    if (status === "infeasible" && (lopsided.length === 0 || this.runs.search(relax(part)).status === status))
      return;
    if (status === "unbounded-or-infeasible" && lopsided.length === 0) return this.followRay(part);
    this.isDoubtful = true;
    this.blame(lopsided);
  }

  /** A part whose cost falls without end is unbounded if it has any point. */
  private followRay(part: Program): void {
    const { status, values } = this.runs.search({ ...part, cost: new Map() });
    if (values) [this.best, this.ending] = [values, "unbounded"];
    else if (status === "stopped") this.ending = "stopped";
    else if (status !== "infeasible") this.isDoubtful = true;
  }

  /** Rounds the whole columns and solves for the others, so that nothing leaks past a switch that is off. */
  private complete(values: Float64Array): boolean {
    const found = this.runs.finish(
      withoutFixed({ ...this.program, columns: holdWholes(this.program, values) }),
    ).values;
    if (found) this.offer(found);
    return found !== undefined;
  }

  private offer(values: Float64Array): void {
    const { cost } = this.program;
    if (this.best && sumAt(cost, values) >= sumAt(cost, this.best)) return;
    this.best = values;
    this.target = sumAt(cost, values) - allowedGap(this.program, values) / 10;
  }

  /** The value itself is tried last, as it is the one that was just found wanting. */
  private split(columns: Column[], { lower, upper }: Column, at: number, near: number): void {
    const value = Math.min(Math.max(near, lower), upper);
    for (const [from, to] of [
      [value, value],
      [lower, value - 1],
      [value + 1, upper],
    ])
      if (from <= to) this.open.push(columns.with(at, { lower: from, upper: to, isWhole: true }));
  }

  private blame(rows: Row[]): void {
    for (const { constraint } of rows) if (constraint !== undefined) this.delicate.add(constraint);
  }
}

function mayHaveBigM({ columns, rows }: Program): boolean {
  return columns.some(({ isWhole }) => isWhole) && rows.some(isLopsided);
}

/** A row at its limit counts too, since a big-M can round away what it is missed by. */
function isMissed({ weights, lower, upper }: Row, values: Float64Array): boolean {
  const sum = sumAt(weights, values);
  const rounding = 4 * Number.EPSILON * Math.abs(sum);
  return sum - rounding < lower || sum + rounding > upper;
}

function heaviestWhole(rows: Row[], columns: Column[]): number | undefined {
  for (const { weights } of rows) {
    const [heaviest] = [...weights].sort(([, a], [, b]) => Math.abs(b) - Math.abs(a));
    if (columns[heaviest[0]].isWhole) return heaviest[0];
  }
  return undefined;
}

/** The whole column that lies furthest from a whole number, unless all are exact. */
function leastWhole(values: Float64Array, columns: Column[]): number | undefined {
  let [found, furthest]: [number | undefined, number] = [undefined, 0];
  values.forEach((value, at) => {
    const distance = columns[at].isWhole ? Math.abs(value - Math.round(value)) : 0;
    if (distance > furthest) [found, furthest] = [at, distance];
  });
  return found;
}
