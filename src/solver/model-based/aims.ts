import type { Random } from "../../numeric/random.js";
import { objectiveCount } from "../../problem/objectives.js";
import { Chart } from "../front/chart.js";
import { between, type Gap, gapsAmong } from "../front/gaps.js";
import { spreadOf } from "../front/spread.js";
import { goalOf } from "./goal.js";
import type { Sample } from "./history.js";
import type { Knowledge } from "./knowledge.js";
import type { Brief } from "./progress.js";
import { SETTINGS } from "./settings.js";

/**
 * A descent to an end of the front may take this many evaluations for each axis, and one into a gap this many in all.
 * The first pays for slopes and a few steps. A gap lies among known points, so it needs only the steps.
 */
const END_EVALUATIONS = 3;
const GAP_EVALUATIONS = 5;
/**
 * A round has one descent to each end, and then this many into gaps for each objective and axis. Without them, fronts
 * had 79% of the hypervolume, not 99%.
 */
const GAPS_IN_ROUND = 2;
/** Neighbours on the front may be almost the same point, and a step must still be able to leave them. */
const LEAST_GAP_RADIUS = 0.02;

export interface Aimed {
  brief: Brief;
  leader: Sample;
  /** Whether to start elsewhere than at the leader. */
  restarts: boolean;
}

/** With several objectives, says what each descent is for: the ends of the front, and then its widest gaps. */
export class Aims {
  private count = 0;
  /** How often each gap has been aimed at. One that stays open is probably no part of the front. */
  private readonly tries = new Map<string, number>();

  constructor(private readonly knowledge: Knowledge) {}

  next(best: Sample): Aimed {
    const { shape, history, space } = this.knowledge;
    const objectives = objectiveCount(shape);
    const turn = this.count++;
    const random = this.knowledge.randomFor("aim", turn);
    const chart = this.chart(objectives);
    const place = turn % (objectives * (1 + GAPS_IN_ROUND * (space.axes.length + 1)));
    const gap = place < objectives ? undefined : this.takeWidestGap(chart, random);
    const aim = gap
      ? chart.aim(random.below(objectives), between(gap.sides, random.between(0.4, 0.6)))
      : chart.aim(turn % objectives);
    const leading = chart.leader(aim).member?.point;
    const leader = history.admitted.find(({ point }) => point === leading) ?? best;
    const goal = goalOf(shape, aim);
    if (!gap) {
      const mostEvaluations = leading && END_EVALUATIONS * (space.axes.length + 1);
      // Without starts elsewhere, fronts had 94.5% of the hypervolume, not 99.2%.
      const restarts = turn >= objectives && random.next() < 0.5;
      return { leader, restarts, brief: { goal, radius: SETTINGS.firstRadius, mostEvaluations } };
    }
    const [one, other] = gap.sides.map(({ point }) => space.encode(point));
    const radius = Math.min(1, Math.max(LEAST_GAP_RADIUS, space.distance(one, other)));
    return {
      leader,
      restarts: false,
      brief: { goal, radius, mostEvaluations: GAP_EVALUATIONS, endsEarly: true },
    };
  }

  private chart(objectives: number): Chart {
    const feasible = this.knowledge.history.admitted.filter(({ violation }) => violation === 0);
    const members = feasible.map(({ point, outputs }) => ({
      point,
      objectives: Array.from(outputs.subarray(0, objectives)),
    }));
    return new Chart(objectives, spreadOf(members, Infinity));
  }

  private takeWidestGap({ members }: Chart, random: Random): Gap | undefined {
    const widest = gapsAmong(members, random)
      .map((gap) => {
        const key = gap.sides.map(({ objectives }) => objectives.join()).join();
        const tries = this.tries.get(key) ?? 0;
        return { gap, key, tries, size: gap.size / 2 ** tries };
      })
      .sort((a, b) => b.size - a.size)
      .at(0);
    if (widest) this.tries.set(widest.key, widest.tries + 1);
    return widest?.gap;
  }
}
