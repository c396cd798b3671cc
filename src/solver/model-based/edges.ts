import { type History, nearest } from "./history.js";
import { PlaneBelief, type Sighting } from "./plane-belief.js";
import type { Term } from "./program.js";
import { SETTINGS } from "./settings.js";
import type { Space } from "./space.js";
import { inner, norm } from "./vectors.js";

/**
 * An edge is taken to stray from its plane by this times the squared distance, in units. So far sightings count less,
 * but still count.
 */
const CURVATURE = 0.2;
/**
 * A failure with less chance than this changes a plane so much that its other sightings are weighed again. Doing so
 * for each would be dear.
 */
const UNEXPECTED = 0.2;
/**
 * The nearest points of each kind that are looked at. A plane in D dimensions needs a few times D, and each costs D²
 * in every pass.
 */
const [MOST_FAILURES, MOST_SUCCESSES] = [40, 80];
/** Enough for a corner where a few causes of failure meet. More planes would fence off each failure by itself. */
const MOST_EDGES = 4;
/** Expectation propagation settles in a few passes, and each plane has had some already. */
const REVISIONS = 2;
/**
 * A failure that no plane gives this chance lies among the successes, and is taken for bad luck. That is about three
 * standard deviations.
 */
const LEAST_CHANCE = 0.003;

/**
 * Constraints that keep a step on the safe side of the planes that part the failures near a place from the successes.
 * They allow for what is still unknown of each plane, so that most steps succeed and yet an edge is closed in on.
 * Without them, simulators that fail took 2.6 times the evaluations.
 */
export function edgesNear(
  history: History,
  at: Float64Array,
  units: Float64Array,
  caution = SETTINGS.caution,
): Term[] {
  if (history.failures.length === 0) return [];
  const size = at.length;
  const [closest] = nearest(history.failures, (place) => place, { at, units }, 1);
  // A plane is expected to pass about as near as the closest failure.
  const radius = norm(closest.map((value, axis) => (value - at[axis]) / units[axis]));
  const lift = (place: Float64Array): Float64Array => {
    const lifted = new Float64Array(size + 1).fill(radius);
    for (let axis = 0; axis < size; axis++) lifted[axis] = (place[axis] - at[axis]) / units[axis];
    return lifted;
  };
  const sightings = (places: Float64Array[], count: number, side: number): Sighting[] =>
    nearest(places, (place) => place, { at, units }, count).map((place) => {
      const lifted = lift(place).map((value) => side * value);
      return {
        place: lifted,
        blur: size * (CURVATURE * inner(lifted, lifted, size)) ** 2 + (1e-3 * radius) ** 2,
      };
    });
  const unfailed = new PlaneBelief(size + 1);
  const successes = history.samples.map((sample) => sample.at);
  for (const success of sightings(successes, MOST_SUCCESSES, -1)) unfailed.add(success);
  unfailed.revise();
  const planes: PlaneBelief[] = [];
  const failures = sightings(history.failures, MOST_FAILURES, 1);
  for (const failure of failures) {
    const chances = planes.map((plane) => plane.chanceOf(failure));
    if (planes.length < MOST_EDGES) chances.push(unfailed.chanceOf(failure));
    const highest = Math.max(...chances);
    if (!(highest > LEAST_CHANCE)) continue;
    const plane = (planes[chances.indexOf(highest)] ??= unfailed.copy());
    plane.add(failure);
    if (highest < UNEXPECTED) plane.revise();
  }
  return planes.map((plane) => {
    for (let revision = 0; revision < REVISIONS; revision++) plane.revise();
    const slopes = new Float64Array(size + 1);
    const smooth: Term["smooth"] = {
      cost: size * size,
      at(place, gradient) {
        const height = plane.heightAt(lift(place), caution, slopes);
        for (let axis = 0; gradient && axis < size; axis++) gradient[axis] = slopes[axis] / units[axis];
        return height;
      },
    };
    return { smooth, weight: 0, lower: -Infinity, upper: 0 };
  });
}

/** Whether a failure is among the points nearest to this one. */
export function isLikelyToFail(history: History, space: Space, point: Float64Array): boolean {
  if (history.failures.length === 0) return false;
  const at = space.encode(point);
  const places = [...history.failures, ...history.samples.map((sample) => sample.at)];
  const neighbours = nearest(places, (place) => place, { at, units: space.unitsAt(at) }, 2);
  return neighbours.some((place) => history.failures.includes(place));
}
