import { nonDominated, toColumns } from "../../numeric/pareto-fronts.js";
import { objectiveCount } from "../../problem/objectives.js";
import { Chart } from "../front/chart.js";
import type { Brief } from "./descent.js";
import { goalOf } from "./goal.js";
import type { Sample } from "./history.js";
import type { Knowledge } from "./knowledge.js";
import { SETTINGS } from "./settings.js";

/** A descent to an end of the front may take this many evaluations for each axis, and one into a gap this many in all. */
const END_EVALUATIONS = 3;
const GAP_EVALUATIONS = 5;
/** A round has one descent to each end, and then this many into gaps for each objective and axis. */
const GAPS_IN_ROUND = 2;

export interface Aimed {
  brief: Brief;
  leader: Sample;
  /** Whether to start elsewhere than at the leader. */
  restarts: boolean;
}

/** With several objectives, says what each descent is for: the ends of the front, and then its widest gaps. */
export class Aims {
  private count = 0;
  /** How often a gap beside each member has been aimed at. One that stays open is probably no part of the front. */
  private readonly tries = new Map<string, number>();

  constructor(private readonly knowledge: Knowledge) {}

  next(best: Sample): Aimed {
    const { shape, history, space } = this.knowledge;
    const objectives = objectiveCount(shape);
    const random = this.knowledge.randomFor("aim", this.count);
    const feasible = history.admitted.filter(({ violation }) => violation === 0);
    const rows = feasible.map(({ outputs }) => Array.from(outputs.subarray(0, objectives)));
    const kept = nonDominated(toColumns(rows, objectives), rows.length);
    const chart = new Chart(
      kept.map((at) => ({
        point: feasible[at].point,
        objectives: rows[at],
        bodies: feasible[at].outputs.subarray(objectives),
      })),
      objectives,
    );
    const round = objectives * (1 + GAPS_IN_ROUND * (space.axes.length + 1));
    const turn = this.count++;
    const keyOf = (one: number, other: number): string => `${kept[one]} ${kept[other]}`;
    const gap = (turn % round < objectives ? [] : chart.gaps(random))
      .map((own) => ({ ...own, size: own.size / 2 ** (this.tries.get(keyOf(own.one, own.other)) ?? 0) }))
      .sort((a, b) => b.size - a.size)
      .at(0);
    const aim = gap
      ? chart.aim(random.below(objectives), chart.between(gap, random.between(0.4, 0.6)))
      : chart.aim(turn % objectives);
    const leader = feasible.find(({ point }) => point === chart.leader(aim).member?.point) ?? best;
    const goal = goalOf(shape, aim);
    if (!gap) {
      const mostEvaluations = feasible.length > 0 ? END_EVALUATIONS * (space.axes.length + 1) : undefined;
      const restarts = turn >= objectives && random.next() < 0.5;
      return { leader, restarts, brief: { goal, radius: SETTINGS.firstStep, mostEvaluations } };
    }
    const key = keyOf(gap.one, gap.other);
    this.tries.set(key, (this.tries.get(key) ?? 0) + 1);
    const radius = Math.max(0.02, space.distance(feasible[kept[gap.one]].at, feasible[kept[gap.other]].at));
    return {
      leader,
      restarts: false,
      brief: { goal, radius: Math.min(1, radius), mostEvaluations: GAP_EVALUATIONS, endsEarly: true },
    };
  }
}
