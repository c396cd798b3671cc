import type { Random } from "../../numeric/random.js";
import type { Course } from "./course.js";
import type { Descent } from "./descent.js";
import type { Knowledge } from "./knowledge.js";
import { isAlike } from "./plans.js";
import { findProbe } from "./probes.js";
import { findRestart } from "./restarts.js";
import { SETTINGS } from "./settings.js";

type Candidates = Generator<Float64Array | undefined>;

/**
 * Beside a pending step go a longer one and a shorter one, by these factors, unless they differ by less than `APART`.
 * They are about what the radius would next become. Without them, eight workers took 5% more rounds.
 */
const OTHER_LENGTHS = [3, 0.4];
const APART = 0.1;
/** With more points pending than this those are mostly among them, so they are worked out only now and then. */
const OTHER_STEPS = { alwaysUpTo: 3, chance: 0.3 };
/**
 * Probes around a pending step have this share of its length, and make the next models accurate there. Without them,
 * eight workers took 13% more rounds with five to eight variables.
 */
const PROBE_LENGTH = 0.3;
/** Points within this many of a probe's lengths already say what it would. */
const PROBE_REACH = 2;

/** The points that are worth evaluating now, the most useful first. All but the first are for when others are pending. */
export function* candidates(
  knowledge: Knowledge,
  course: Course,
  pending: readonly Float64Array[],
  first: Float64Array,
): Candidates {
  const { phase } = course;
  const { history, space } = knowledge;
  const random = knowledge.randomFor("candidate", pending.length);
  if (phase.name === "opening") {
    if (!history.best) yield first;
    if (history.best || !history.has(first)) yield course.openingProbe(pending, history.best?.point ?? first);
    return;
  }
  if (phase.name === "scatter") return yield* phase.scatter.points(random);
  if (phase.name === "thinning") return yield* phase.thinning.points;
  if (phase.name === "descent") yield* besideDescent(knowledge, phase.descent, pending, random);
  else if (phase.point) {
    yield phase.point;
    const request = { around: phase.point, radius: phase.brief.radius / 2, reach: PROBE_REACH, pending };
    if (!knowledge.isExact) yield findProbe(knowledge, request);
  }
  const { goal } = phase.name === "descent" ? phase.descent.brief : phase.brief;
  const leader = phase.name === "descent" ? phase.descent.centre : phase.leader;
  const ends = [...course.ends, ...pending.map((point) => space.encode(point))];
  // Without these starts, eight workers took 9% more rounds.
  if (pending.length > 0) yield findRestart(knowledge, { goal, leader, ends }, random);
}

function* besideDescent(
  knowledge: Knowledge,
  { plan, stepper, radius }: Descent,
  pending: readonly Float64Array[],
  random: Random,
): Candidates {
  if (!plan || !stepper) return;
  const { space } = knowledge;
  const places = pending.map((point) => space.encode(point));
  if (!places.some((at) => isAlike(space, plan, at))) yield plan.point;
  const length = plan.step ? Math.min(radius, plan.length) : radius;
  const triesSteps = pending.length <= OTHER_STEPS.alwaysUpTo || random.next() < OTHER_STEPS.chance;
  for (const factor of !triesSteps ? [] : plan.step ? OTHER_LENGTHS : [1]) {
    const point = stepper.step(factor * length, "all")?.point;
    const at = point && space.encode(point);
    if (at && [plan.from.at, ...places].every((other) => space.distance(other, at) > APART * length))
      yield point;
  }
  yield findProbe(knowledge, {
    around: plan.step ? plan.point : plan.from.point,
    radius: Math.max(SETTINGS.leastRadius, PROBE_LENGTH * length),
    reach: PROBE_REACH,
    pending,
  });
}
