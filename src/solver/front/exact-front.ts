import type { Random } from "../../numeric/random.js";
import { dot } from "../../numeric/statistics.js";
import { compileProblem } from "../../problem/compiler/compile-problem.js";
import type { Formulation } from "../../problem/formulation.js";
import { objectiveCount } from "../../problem/objectives.js";
import { FRONT_SIZE } from "../../search/front-archive.js";
import { toProgram } from "../exact/program.js";
import {
  type ExactOptions,
  type ExactResult,
  exactSolver,
  refuteEmptyBounds,
} from "../exact/solve-exactly.js";
import { Chart } from "./chart.js";
import { between, type Gap, gapsAmong } from "./gaps.js";
import { type ExactPoint, ParetoOracle } from "./pareto-oracle.js";

export interface ExactFront extends ExactResult {
  /** There whenever `solution` is. With `optimal`, no feasible point dominates any of them. */
  front?: ExactPoint[];
}

/** Points closer than this share of an objective's range count as one. It is well above the solver's tolerances. */
const RESOLUTION = 1e-6;
/** The rest of a front is left for points between its vertices. */
const MOST_VERTICES = FRONT_SIZE / 2;
/**
 * With three or more objectives, vertices come from this many random weights. That is a fifth of a front, and each
 * costs a solve.
 */
const DRAWN_WEIGHTS = 40;
/** Many solves may find no new point, so this ends a search that the size of the front does not. */
const MOST_REGIONS = 4 * FRONT_SIZE;

const TEXTS = {
  whole: "HiGHS proved that this is the whole front, to a millionth of each objective's range.",
  corners:
    "HiGHS proved that no feasible point dominates any of these. They include every corner of the front, which is straight between them.",
  proved: "HiGHS proved that no feasible point dominates any of these. The front may have further points.",
  unproved:
    "These are the best points that HiGHS found within its limits. Not all are proved to be on the front.",
  stopped: "These are the points that HiGHS found before it was stopped.",
};

/** The front of a linear or mixed-integer program with several objectives; undefined for any other formulation. */
export async function solveFrontExactly(
  written: Formulation,
  random: Random,
  options: ExactOptions = {},
): Promise<ExactFront | undefined> {
  const program = toProgram(written);
  if (!program) return undefined;
  const refuted = refuteEmptyBounds(written);
  if (refuted) return refuted;
  const { shouldStop } = options;
  const oracle = new ParetoOracle(
    compileProblem(written),
    program,
    await exactSolver(written, options),
    shouldStop,
  );
  const objectives = objectiveCount(written);
  let [areEndsProved, first]: [boolean, ExactResult?] = [true];
  for (let at = 0; at < objectives && !(first && shouldStop?.()); at++) {
    const end = oracle.least(at);
    if (end.status === "unbounded") return { ...end, front: end.found && [end.found] };
    if (!first && !end.found) return end;
    first ??= end;
    areEndsProved &&= end.found?.isProved ?? false;
  }

  const tracer = new Tracer(oracle, objectives, random);
  const hasAllCorners = !oracle.hasWholeNumbers && tracer.findVertices() && areEndsProved;
  tracer.fillGaps();
  const isWhole = oracle.hasWholeNumbers && areEndsProved && tracer.enumerate();
  const front = oracle.front();
  const found = { solution: first?.solution, delicate: first?.delicate, front };
  if (shouldStop?.()) return { ...found, status: "best-found", text: TEXTS.stopped };
  if (!front.every(({ isProved }) => isProved))
    return { ...found, status: "best-found", text: TEXTS.unproved };
  return {
    ...found,
    status: "optimal",
    text: isWhole ? TEXTS.whole : hasAllCorners ? TEXTS.corners : TEXTS.proved,
  };
}

/** Finds the points between the ends of a front. */
class Tracer {
  constructor(
    private readonly oracle: ParetoOracle,
    private readonly objectives: number,
    private readonly random: Random,
  ) {}

  /** Says whether it found all. In the plane it looks beyond the line between each two (Aneja and Nair 1979). */
  findVertices(): boolean {
    const { oracle, random } = this;
    const { members, range } = this.chart();
    if (this.objectives > 2) {
      for (let left = DRAWN_WEIGHTS; left > 0 && oracle.mayGoOn(); left--)
        oracle.leastSum(range.map((own) => (RESOLUTION + random.next() ** 2) / own));
      return false;
    }
    const edges = members.slice(1).map((right, at) => [members[at].objectives, right.objectives]);
    for (const [left, right] of edges) {
      if (!oracle.mayGoOn() || edges.length >= 2 * MOST_VERTICES) return false;
      const normal = Float64Array.of(left[1] - right[1], right[0] - left[0]);
      const { found } = oracle.leastSum([...normal]);
      if (!found?.isProved) return false;
      const depth = dot(
        normal,
        Float64Array.from(left, (value, at) => value - found.objectives[at]),
      );
      if (depth > RESOLUTION * dot(normal, Float64Array.from(range)))
        edges.push([left, found.objectives], [found.objectives, right]);
    }
    return true;
  }

  /** Aims at the middle of the widest gaps, until none yields a new point. */
  fillGaps(): void {
    const { oracle, random } = this;
    const tried = new Set<string>();
    const keyOf = ({ sides }: Gap): string =>
      String(sides.map(({ objectives }) => String(objectives)).sort());
    while (oracle.mayGoOn() && tried.size < MOST_REGIONS) {
      const chart = this.chart();
      const open = gapsAmong(chart.members, random)
        .filter((gap) => gap.size > RESOLUTION && !tried.has(keyOf(gap)))
        .sort((a, b) => b.size - a.size);
      if (open.length === 0) return;
      for (const gap of open.filter(({ size }) => 2 * size >= open[0].size)) {
        if (!oracle.mayGoOn()) return;
        tried.add(keyOf(gap));
        const { ideal, range, weights, limits } = chart.aim(
          random.below(this.objectives),
          between(gap.sides, 0.5),
        );
        oracle.leastSum(
          weights.map((weight, at) => weight / range[at]),
          limits.map((limit, at) => ideal[at] + limit * range[at]),
        );
      }
    }
  }

  /**
   * Says whether it found the whole front. Within any limits, every other point of the front beats the one that is
   * least in the first objective in some later one, which gives the next limits (Klein and Hannan 1982).
   */
  enumerate(): boolean {
    const { oracle } = this;
    const { ideal, range } = this.chart();
    const regions = [ideal.map(() => Infinity)];
    const holds = (outer: readonly number[], inner: readonly number[]): boolean =>
      inner.every((value, at) => value <= outer[at]);
    const answered: { limits: number[]; least?: number[] }[] = [];
    const seen = new Set<string>();
    for (const limits of regions) {
      if (!oracle.mayGoOn() || regions.length > MOST_REGIONS * (this.objectives - 1)) return false;
      let answer = answered.find(
        (old) => holds(old.limits, limits) && (!old.least || holds(limits, old.least)),
      );
      if (!answer) {
        const { status, found } = oracle.least(0, limits);
        if (status !== "infeasible" && !found?.isProved) return false;
        answered.push((answer = { limits, least: found?.objectives }));
      }
      const { least } = answer;
      for (let at = 1; least && at < least.length; at++) {
        const next = limits.with(at, least[at] - RESOLUTION * range[at]);
        // The solver's tolerance has let a point past its limit.
        if (least[at] > limits[at] + (RESOLUTION * range[at]) / 2) return false;
        if (next[at] < ideal[at] || seen.has(String(next))) continue;
        seen.add(String(next));
        regions.push(next);
      }
    }
    return true;
  }

  private chart(): Chart {
    return new Chart(this.objectives, this.oracle.front());
  }
}
