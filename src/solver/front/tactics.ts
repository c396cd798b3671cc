import type { Random } from "../../numeric/random.js";
import { objectiveCount } from "../../problem/objectives.js";
import type { Variable } from "../../problem/problem.js";
import type { Search } from "../../problem/search.js";
import { evolve, type RunPlan } from "../../search/evolve.js";
import { FRONT_SIZE } from "../../search/front-archive.js";
import { type OptimizerId, OPTIMIZERS } from "../../search/optimizers/index.js";
import { TECHNIQUE_BY_ID } from "../../search/techniques/index.js";
import { Polish } from "../polish/polish.js";
import { hasConverged, optimizerFor, type Stages } from "../stages.js";
import { freshStart, kickedStart } from "../starts.js";
import { Chart } from "./chart.js";
import { aimInto, anyAim } from "./choose-aim.js";
import { type Aim, type Member, Scalarised } from "./scalarised.js";
import { scan } from "./scan.js";
import { spreadOf } from "./spread.js";
import { bestAround, blend, vary } from "./variation.js";

/** The most steps of a descent, and the gain at which it ends, as a share of the front's range. */
interface Effort {
  steps: number;
  negligibleGain: number;
}

/**
 * A start in a gap is near its goal already. An end is polished to the last digits once, at the close. A gain of 1e-4
 * is a fiftieth of the spacing of a full front. The hypervolume shows nothing of `ties` and `last`, which make the
 * ends exact.
 */
const EFFORTS = {
  near: { steps: 10, negligibleGain: 1e-4 },
  far: { steps: 40, negligibleGain: 1e-4 },
  ties: { steps: 5, negligibleGain: 1e-7 },
  relaxed: { steps: 5, negligibleGain: 1e-2 },
  last: { steps: 20, negligibleGain: 0 },
};
/** With many variables, one descent must not take the budget of the whole front. */
const LONGEST_DESCENT = { share: 1 / 8, leastSteps: 3 };
/** What a step costs beyond its gradient. */
const TRIALS_IN_STEP = 8;
/** Half of NSGA-II's population. */
const MOST_KNOWN_POINTS = 50;
/** A gap between two local optima is crossed from one side, since its middle may belong to neither. Unproved. */
const SHARE_FROM_ONE_SIDE = 0.3;
/** Of the starts that explore. The others are near the member that leads. The relaxed ones are unproved. */
const STARTS = { fresh: 0.25, relaxed: 0.2 };
/**
 * The way back from an optimum without constraints starts at the best of this many points around it. That is about
 * one step's cost.
 */
const POINTS_AROUND = 24;
/** Each may enter another feasible piece, and costs little beside the scan. */
const RETURNS_FROM_SCAN = 3;

/** The ways to improve a front. Each takes the front as it stands, and keeps to what is left of the budget. */
export class Tactics {
  private readonly variables: readonly Variable[];
  private readonly random: Random;
  private readonly scalarised: Scalarised;
  private readonly polish: Polish;
  private descent = { end: 0, negligibleGain: 0 };
  private anchors: Member[] = [];
  private runs = 0;
  private aimedRuns = 0;

  constructor(private readonly stages: Stages) {
    const { shape } = stages.catalogues;
    this.variables = shape.variables;
    this.random = stages.plan.random;
    this.scalarised = new Scalarised(shape);
    const allowance = {
      ...stages.allowance,
      evaluations: () => this.descent.end - stages.ledger.spent,
      negligibleGain: () => this.descent.negligibleGain,
    };
    this.polish = new Polish(this.scalarised.shape, allowance, this.random);
  }

  canPolish(): boolean {
    return this.polish.hasWorkLeft();
  }

  chart(): Chart {
    const { ledger, catalogues } = this.stages;
    const members = ledger.front?.members() ?? [];
    const ranked = members.map((member) => ({ ...member, point: catalogues.ranksOf(member.point) }));
    const chart = new Chart(objectiveCount(catalogues.shape), ranked, spreadOf(this.anchors, FRONT_SIZE));
    this.anchors = [...chart.anchors];
    return chart;
  }

  /** Evolves all objectives together. */
  *evolveFront(chart: Chart, evaluations: number): Search<void> {
    const { stages } = this;
    stages.method.restarts = this.runs++;
    const knownPoints = spreadOf(chart.members, MOST_KNOWN_POINTS).map(({ point }) => point);
    const plan = { ...this.planRun(stages.method.optimizer, evaluations), knownPoints };
    yield* stages.perform("evolution", evolve(stages.catalogues.shape, plan));
  }

  /** Evolves towards one aim, as with one objective, and polishes the best point. */
  *evolveAim(chart: Chart, evaluations: number): Search<void> {
    const { stages, scalarised } = this;
    const aim = this.aimedRuns++ === 0 ? chart.aimAtEnd(0) : anyAim(chart, this.random);
    const plan = { ...this.planRun(optimizerFor(scalarised.shape), evaluations), endsWhen: hasConverged };
    const { best, bestPoint } = yield* stages.perform(
      "evolution",
      scalarised.pursue(aim, evolve(scalarised.shape, plan)),
    );
    if (best.violation < Infinity) yield* this.descend(chart, aim, bestPoint, EFFORTS.far);
  }

  *vary(chart: Chart, evaluations: number): Search<void> {
    yield* this.stages.perform(
      "evolution",
      vary(this.variables, chart, this.afford(evaluations), this.random),
    );
  }

  *sharpenEnds(chart: Chart, isLast = false): Search<void> {
    const effort = isLast ? EFFORTS.last : EFFORTS.far;
    for (let at = 0; at < chart.objectives; at++) {
      const aim = chart.aimAtEnd(at);
      const end = yield* this.descend(chart, aim, this.leaderOf(chart, aim), effort);
      if (chart.members.length > 1) yield* this.descend(chart, chart.aim(at), end, EFFORTS.ties);
    }
  }

  /** Descends into gaps from the members beside them, which follows each piece of the front along. */
  *fillGaps(chart: Chart, evaluations: number): Search<void> {
    const { variables, random } = this;
    const { ledger } = this.stages;
    const end = ledger.spent + this.afford(evaluations);
    for (const gap of chart.drawGaps(random)) {
      if (ledger.spent >= end) return;
      const share = random.between(0.3, 0.7);
      const sides = gap.sides.map(({ point }) => point);
      const start =
        random.next() < SHARE_FROM_ONE_SIDE ? random.pick(sides) : blend(variables, sides, share, random);
      yield* this.descend(chart, aimInto(chart, gap, share, random), start, EFFORTS.near);
    }
  }

  /** Descends from starts that may lead to other local optima. */
  *explore(chart: Chart, evaluations: number): Search<void> {
    const { ledger } = this.stages;
    for (const end = ledger.spent + this.afford(evaluations); ledger.spent < end;) {
      const aim = anyAim(chart, this.random);
      yield* this.descend(chart, aim, yield* this.drawStart(chart, aim), EFFORTS.far);
    }
  }

  /** Crosses ripples and plateaus with the constraints left out, and then descends back into them. */
  *scan(chart: Chart, evaluations: number): Search<void> {
    const { variables, random, stages, scalarised } = this;
    const end = stages.ledger.spent + this.afford(evaluations);
    const even = chart.aimAtSum(chart.ideal.map(() => 1));
    const point = this.leaderOf(chart, even).slice();
    const search = scalarised.pursue(
      { ...even, isRelaxed: true },
      scan(variables, point, () => end - stages.ledger.spent, random),
    );
    if (!(yield* stages.perform("polish", search))) return;
    for (let left = RETURNS_FROM_SCAN; left > 0; left--)
      yield* this.descend(chart, even, yield* this.bestAround(point, even), EFFORTS.far);
  }

  private *drawStart(chart: Chart, aim: Aim): Search<Float64Array> {
    const { variables, random } = this;
    const kind = random.next();
    if (kind < STARTS.fresh) return freshStart(variables, random);
    if (kind < STARTS.fresh + STARTS.relaxed) {
      // Constraints may wall off a piece of the front, which is then reached from behind (Fan et al. 2019).
      const fresh = freshStart(variables, random);
      const beyond = yield* this.descend(chart, { ...aim, isRelaxed: true }, fresh, EFFORTS.relaxed);
      return yield* this.bestAround(beyond, aim);
    }
    return kickedStart(variables, this.leaderOf(chart, aim), random);
  }

  /** At an optimum without constraints their slopes are often 0, so a descent starts beside it. */
  private *bestAround(point: Float64Array, aim: Aim): Search<Float64Array> {
    const count = this.afford(POINTS_AROUND);
    if (count === 0) return point;
    return yield* this.stages.perform(
      "polish",
      this.scalarised.pursue(aim, bestAround(this.variables, point, count, this.random)),
    );
  }

  private planRun(optimizer: OptimizerId, evaluations: number): RunPlan {
    const { method } = this.stages;
    return {
      optimizer: OPTIMIZERS[optimizer],
      technique: TECHNIQUE_BY_ID[method.technique],
      budget: this.afford(evaluations),
      random: this.random,
    };
  }

  private afford(evaluations: number): number {
    return Math.min(this.stages.ledger.left, Math.ceil(evaluations));
  }

  /** The member that meets an aim best, or else the point that came closest to being feasible. */
  private leaderOf(chart: Chart, aim: Aim): Float64Array {
    const { ledger, catalogues } = this.stages;
    const { member } = chart.leader(aim);
    if (member) return member.point;
    return ledger.best.violation < Infinity
      ? catalogues.ranksOf(ledger.bestPoint)
      : freshStart(this.variables, this.random);
  }

  private *descend(
    chart: Chart,
    aim: Aim,
    start: Float64Array,
    { steps, negligibleGain }: Effort,
  ): Search<Float64Array> {
    const { stages, scalarised, polish } = this;
    const step = this.variables.length + TRIALS_IN_STEP;
    const most = Math.max(LONGEST_DESCENT.leastSteps * step, LONGEST_DESCENT.share * stages.ledger.total);
    const evaluations = this.afford(Math.min(steps * step, most));
    if (evaluations === 0) return start;
    // One point gives no range by which to call a gain negligible.
    this.descent = {
      end: stages.ledger.spent + evaluations,
      negligibleGain: chart.members.length > 1 ? negligibleGain : 0,
    };
    const { point } = yield* stages.perform(
      "polish",
      scalarised.pursue(aim, polish.descend(start, chart.leader(aim))),
    );
    if (scalarised.best) this.anchors.push(scalarised.best);
    return point;
  }
}
