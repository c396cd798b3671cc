import type { Course } from "./course.js";
import { type Descent, isAlike } from "./descent.js";
import type { Knowledge } from "./knowledge.js";
import { findProbe } from "./probes.js";
import { findRestart } from "./restarts.js";
import { SETTINGS } from "./settings.js";

type Candidates = Generator<Float64Array | undefined>;

/** The points that are worth evaluating while others are pending, the most useful first. */
export function* candidates(
  knowledge: Knowledge,
  course: Course,
  pending: readonly Float64Array[],
  first: Float64Array,
): Candidates {
  const { phase } = course;
  const random = knowledge.randomFor("companion", pending.length);
  if (phase.name === "opening") {
    const { history } = knowledge;
    if (!history.best) yield first;
    if (history.best || !history.has(first)) yield course.openingProbe(pending, history.best?.point ?? first);
    return;
  }
  if (phase.name === "scatter") return yield* phase.scatter.points(random);
  if (phase.name === "descent") yield* besideDescent(knowledge, phase.descent, pending);
  else {
    yield phase.point;
    const isExact = knowledge.errors.every((error) => error === 0);
    if (phase.point && !isExact)
      yield findProbe(knowledge, { around: phase.point, radius: phase.brief.radius / 2, reach: 2, pending });
  }
  const { goal } = phase.name === "descent" ? phase.descent.brief : phase.brief;
  const leader = phase.name === "descent" ? phase.descent.centre : phase.leader;
  const ends = [...course.ends, ...pending.map((point) => knowledge.space.encode(point))];
  if (pending.length > 0) yield findRestart(knowledge, { goal, leader, ends }, random);
}

function* besideDescent(
  knowledge: Knowledge,
  { plan, stepper, radius }: Descent,
  pending: readonly Float64Array[],
): Candidates {
  if (!plan || !stepper) return;
  const { space } = knowledge;
  const places = pending.map((point) => space.encode(point));
  if (!places.some((at) => isAlike(space, plan, at))) yield plan.point;
  const reach = Math.min(radius, plan.step ? plan.length : radius);
  for (const share of plan.step ? [3, 0.4] : [1]) {
    if (pending.length > 3 && knowledge.randomFor("share", pending.length).next() < 0.7) break;
    const point = stepper.step(share * reach, "all")?.point;
    if (!point) continue;
    const at = space.encode(point);
    if ([plan.from.at, ...places].every((other) => space.distance(other, at) > 0.1 * reach)) yield point;
  }
  const around = plan.step ? plan.point : plan.from.point;
  yield findProbe(knowledge, {
    around,
    radius: Math.max(SETTINGS.leastRadius, 0.3 * reach),
    reach: 2,
    pending,
  });
}
