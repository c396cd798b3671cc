import type { Random } from "../../numeric/random.js";
import { freeReals } from "../../problem/free-reals.js";
import type { Variable } from "../../problem/problem.js";
import type { Search } from "../../problem/search.js";
import { batchOf } from "./variation.js";

interface Sample {
  at: number;
  value: number;
}

/** Enough to see about a dozen dips. */
const GRID = 40;
/** Parabolas close in on a smooth dip in a few rounds, and a descent follows. */
const REFINEMENTS = 4;
/**
 * The scan is given up after this many variables in a row that a descent would handle as well. One or two may be the
 * variables that place a point along the front.
 */
const MOST_PLAIN = 3;
/** Where a third of the grid lies within this share of its range from the top, slopes say nothing. */
const PLATEAU = 1e-2;

/**
 * Moves each real variable of `point` in turn to the least objective along its whole range, whatever the constraints.
 * Says whether it met ripples or plateaus and was not given up.
 */
export function* scan(
  variables: readonly Variable[],
  point: Float64Array,
  evaluationsLeft: () => number,
  random: Random,
): Search<boolean> {
  const reals = freeReals(variables);
  let [plain, wasRugged] = [0, false];
  for (const variable of random.shuffle(reals)) {
    if (plain === MOST_PLAIN) return false;
    if (evaluationsLeft() < 2 * GRID) break;
    const { lower, upper } = variables[variable];
    const phase = random.next();
    const grid = Array.from({ length: GRID }, (_, at) => lower + ((at + phase) / GRID) * (upper - lower));
    const line: Sample[] = [];
    yield* sample(point, variable, [lower, upper, point[variable], ...grid], line);
    plain = dipsOf(line).length > 1 || hasPlateau(line) ? 0 : plain + 1;
    wasRugged ||= plain === 0;
    for (let round = 0; round < REFINEMENTS; round++) {
      const places = promisingPlaces(line).slice(0, evaluationsLeft());
      if (places.length > 0) yield* sample(point, variable, places, line);
    }
    point[variable] = line.reduce((best, own) => (own.value < best.value ? own : best), {
      at: point[variable],
      value: Infinity,
    }).at;
  }
  return wasRugged;
}

/** Adds the objective at these values of the variable to the line, which stays in order. */
function* sample(
  point: Float64Array,
  variable: number,
  places: readonly number[],
  line: Sample[],
): Search<void> {
  const fresh = [...new Set(places)];
  const { objective } = yield batchOf(fresh.map((place) => point.with(variable, place)));
  line.push(...fresh.map((at, index) => ({ at, value: objective[index] })));
  line.sort((a, b) => a.at - b.at);
}

function dipsOf(line: readonly Sample[]): number[] {
  const valueAt = (index: number): number => line[index]?.value ?? Infinity;
  return [...line.keys()].filter(
    (index) => valueAt(index) < valueAt(index - 1) && valueAt(index) <= valueAt(index + 1),
  );
}

function hasPlateau(line: readonly Sample[]): boolean {
  const values = line.map(({ value }) => value).filter(Number.isFinite);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return 3 * values.filter((value) => most - value < PLATEAU * (most - least)).length > line.length;
}

/** The vertex of the parabola through each dip that may be the deepest. */
function promisingPlaces(line: readonly Sample[]): number[] {
  const least = Math.min(...line.map(({ value }) => value));
  return dipsOf(line).flatMap((index) => {
    if (index === 0 || index === line.length - 1) return [];
    const [left, middle, right] = line.slice(index - 1, index + 2);
    const falling = (middle.value - left.value) / (middle.at - left.at);
    const bend = ((right.value - middle.value) / (right.at - middle.at) - falling) / (right.at - left.at);
    const vertex = (left.at + middle.at) / 2 - falling / (2 * bend);
    // A parabola misjudges a dip by a part of how far its sides rise.
    const hope = bend * (vertex - middle.at) ** 2 + (Math.max(left.value, right.value) - middle.value) / 8;
    return vertex > left.at && vertex < right.at && vertex !== middle.at && middle.value - hope <= least
      ? [vertex]
      : [];
  });
}
