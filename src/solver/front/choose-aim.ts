import type { Random } from "../../numeric/random.js";
import type { Chart } from "./chart.js";
import { between, type Gap } from "./gaps.js";
import type { Aim } from "./scalarised.js";

/**
 * Of the aims that explore. The others lead into a gap. The three kinds get about the same, as each reaches pieces of
 * a front that the others miss.
 */
const AIMS = { end: 0.35, sum: 0.35 };
/**
 * A narrow front has no gaps or weights worth aiming by. It was worth 33 in two runs on the suites, and unproved in
 * six others.
 */
const ENDS_WHILE_NARROW = 0.7;

export function anyAim(chart: Chart, random: Random): Aim {
  const anyEnd = (): Aim => chart.aimAtEnd(random.below(chart.objectives));
  if (chart.isNarrow && random.next() < ENDS_WHILE_NARROW) return anyEnd();
  const kind = random.next();
  if (kind < AIMS.sum && chart.members.length > 0)
    return chart.aimAtSum(chart.ideal.map(() => -Math.log(1 - random.next()) / 2));
  const gap = kind > 1 - AIMS.end ? undefined : chart.drawGaps(random).at(0);
  return gap ? aimInto(chart, gap, random.next(), random) : anyEnd();
}

/** At `share` of the way across the gap, lowering any one objective. */
export function aimInto(chart: Chart, gap: Gap, share: number, random: Random): Aim {
  return chart.aim(random.below(chart.objectives), between(gap.sides, share));
}
