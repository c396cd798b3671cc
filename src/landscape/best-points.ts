import { createCrowdingMeter } from "../numeric/crowding.js";
import { createFrontSorter, toColumns } from "../numeric/pareto-fronts.js";
import { objectiveCount, objectivesAt } from "../problem/objectives.js";
import type { ProblemShape, Variable } from "../problem/problem.js";
import { relay } from "../problem/relay.js";
import type { Search } from "../problem/search.js";

/** The Python package fills 3% of a population with them, so this serves SciPy's up to 55 variables. */
export const MOST_BEST_POINTS = 25;
/**
 * Within this share of every variable's range, only the better of two points is kept, or one probe would supply them
 * all. With 25 such points, on the 21 tuning models where the start mattered, `pymoo-ga` solved 69% of 210 runs with
 * this radius, 62% with 0.1, and 62% without the points.
 */
const NICHE_RADIUS = 0.4;

interface Candidate {
  point: Float64Array;
  objectives: number[];
  violation: number;
}

/**
 * Passes a survey's batches on, and keeps its best points, best first. They are spread by clearing (Pétrowski 1996),
 * so that any first few of them may start a population.
 */
export function* keepingBestPoints<Result>(
  survey: Search<Result>,
  shape: ProblemShape,
): Search<{ result: Result; bestPoints: Float64Array[] }> {
  const { variables } = shape;
  let kept: Candidate[] = [];
  const result = yield* relay(survey, {
    onTell({ points, count }, values) {
      const told = Array.from({ length: count }, (_, index) => ({
        point: points.subarray(index * variables.length, (index + 1) * variables.length),
        objectives: objectivesAt(values, index),
        violation: values.violation[index],
      }));
      const ranked = bestFirst([...kept, ...told], objectiveCount(shape));
      kept = firstOfEachNiche(ranked, variables).map((best) => ({ ...best, point: best.point.slice() }));
    },
  });
  return { result, bestPoints: kept.map(({ point }) => point) };
}

/** By the feasibility rules, without the undefined points. */
function bestFirst(candidates: readonly Candidate[], objectives: number): Candidate[] {
  const byValue = (a: Candidate, b: Candidate): number =>
    a.violation - b.violation || a.objectives[0] - b.objectives[0];
  const feasible = candidates.filter(({ violation }) => violation === 0);
  const infeasible = candidates.filter(({ violation }) => violation > 0 && violation < Infinity);
  return [
    ...(objectives > 1 ? byFronts(feasible, objectives) : feasible.sort(byValue)),
    ...infeasible.sort(byValue),
  ];
}

/** As in NSGA-II (Deb et al. 2002): the earlier front first, and within it the less crowded. */
function byFronts(candidates: readonly Candidate[], objectives: number): Candidate[] {
  const count = candidates.length;
  const columns = toColumns(
    candidates.map((candidate) => candidate.objectives),
    objectives,
  );
  const [fronts, room] = [new Float64Array(count), new Float64Array(count)];
  createFrontSorter(count, objectives)(columns, count, fronts);
  createCrowdingMeter(count)(columns, count, fronts, room);
  return [...candidates.keys()]
    .sort((a, b) => fronts[a] - fronts[b] || room[b] - room[a] || 0)
    .map((at) => candidates[at]);
}

function firstOfEachNiche(ranked: readonly Candidate[], variables: readonly Variable[]): Candidate[] {
  const firsts: Candidate[] = [];
  for (const candidate of ranked) {
    if (!firsts.some(({ point }) => shareNiche(point, candidate.point, variables))) firsts.push(candidate);
    if (firsts.length === MOST_BEST_POINTS) break;
  }
  return firsts;
}

function shareNiche(one: Float64Array, other: Float64Array, variables: readonly Variable[]): boolean {
  return variables.every(({ type, lower, upper }, at) =>
    type === "real" || type === "integer"
      ? // Halves cannot overflow.
        Math.abs(one[at] / 2 - other[at] / 2) <= NICHE_RADIUS * (upper / 2 - lower / 2)
      : one[at] === other[at],
  );
}
