import { Work } from "../../numeric/work.js";
import { type EvaluatedPoint, evaluatePoint } from "../../problem/evaluated-point.js";
import type { Problem } from "../../problem/problem.js";
import type { ProgramWithCosts, Row } from "../exact/program.js";
import type { ExactResult, ExactSolver } from "../exact/solve-exactly.js";
import { FRONT_SIZE } from "../../search/front-archive.js";
import { spreadOf } from "./spread.js";

export interface ExactPoint extends Required<EvaluatedPoint> {
  /** Whether HiGHS proved that no feasible point dominates it. */
  isProved: boolean;
}

export interface Reply extends ExactResult {
  found?: ExactPoint;
}

/** The work of three hard programs with one objective. */
const WHOLE_WORK = 150_000_000;
/** Many good points say more than a few proved ones, so a search for whole numbers gets about 1,000 nodes. */
const WORK_FOR_WHOLE_NUMBERS = 4_000_000;

/** Asks HiGHS for points of a program's front, and collects them. Limits are on the minimised objectives. */
export class ParetoOracle {
  readonly hasWholeNumbers: boolean;
  private readonly meter = new Work(Infinity);
  private points: ExactPoint[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly program: ProgramWithCosts,
    private readonly solve: ExactSolver,
    private readonly shouldStop?: () => boolean,
  ) {
    this.hasWholeNumbers = program.columns.some(({ isWhole }) => isWhole);
  }

  front(): ExactPoint[] {
    return (this.points = spreadOf(this.points, Infinity));
  }

  mayGoOn(): boolean {
    const hasRoom = this.points.length < FRONT_SIZE || this.front().length < FRONT_SIZE;
    return hasRoom && this.meter.spent < WHOLE_WORK && !this.shouldStop?.();
  }

  /** The least weighted sum within the limits. As every weight is positive, nothing dominates it. */
  leastSum(weights: readonly number[], limits: readonly number[] = []): Reply {
    return this.keep(this.ask(weights, limits));
  }

  /** The least of one objective within the limits, and of such points the best in the others. */
  least(objective: number, limits: readonly number[] = []): Reply {
    const { costs } = this.program;
    const first = this.ask(
      costs.map((_, at) => +(at === objective)),
      limits,
    );
    if (!first.found) return first;
    const reached = first.found.objectives;
    if (first.status === "unbounded") return this.keep(first);
    const second = this.ask(
      costs.map(({ weights }, at) => (at === objective ? 0 : 1 / largestOf(weights))),
      costs.map((_, at) => (at === objective ? reached[at] : (limits[at] ?? Infinity))),
    );
    if (!second.found) return this.keep({ ...first, found: { ...first.found, isProved: false } });
    second.found.isProved &&= first.found.isProved;
    return this.keep(second);
  }

  private keep(reply: Reply): Reply {
    if (reply.found) this.points.push(reply.found);
    return reply;
  }

  private ask(weights: readonly number[], limits: readonly number[]): Reply {
    const { columns, rows, costs } = this.program;
    const cost = new Map<number, number>();
    const limitRows: Row[] = [];
    costs.forEach(({ weights: own, constant }, at) => {
      if (weights[at] > 0)
        for (const [column, weight] of own) cost.set(column, (cost.get(column) ?? 0) + weights[at] * weight);
      if (limits[at] < Infinity && own.size > 0)
        limitRows.push({ weights: own, lower: -Infinity, upper: limits[at] - constant });
    });
    // The first call decides whether the problem has a solution at all.
    const isFirst = this.meter.spent === 0;
    const result = this.solve(
      { columns, rows: [...rows, ...limitRows], cost },
      {
        meter: this.meter,
        ...(!isFirst && {
          skipsConflict: true,
          work: this.hasWholeNumbers ? WORK_FOR_WHOLE_NUMBERS : undefined,
        }),
      },
    );
    if (!result.solution) return result;
    const { objectives = [], ...point } = evaluatePoint(this.problem, result.solution.point);
    return { ...result, found: { ...point, objectives, isProved: result.status === "optimal" } };
  }
}

function largestOf(weights: Map<number, number>): number {
  return [...weights.values()].reduce((most, weight) => Math.max(most, Math.abs(weight)), 0) || 1;
}
