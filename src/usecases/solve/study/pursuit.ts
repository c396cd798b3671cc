import type { SolveResult } from "../../../contract/types.js";
import type { EvaluatedPoint } from "../../../problem/evaluated-point.js";
import { objectiveCount } from "../../../problem/objectives.js";
import { createDetailedValues, type Values } from "../../../problem/problem.js";
import { feasibilityFirst } from "../../../problem/quality.js";
import type { Search } from "../../../problem/search.js";
import { keyOf } from "../../../solver/model-based/history.js";
import { showsNoise } from "../../../solver/noise/check.js";
import { type NoiseProposer, withNoiseHandling } from "../../../solver/noise/with-noise-handling.js";
import type { Warning } from "../../../text/warning.js";
import { countOf } from "../../../text/wording.js";
import type { BlackBox } from "../../black-box/black-box.js";
import { type PointSource, storeEvaluated } from "../../black-box/point-source.js";
import { Unbatched } from "../../black-box/unbatched.js";
import { type Chooser, Evolution } from "../evolution.js";
import { Findings } from "../findings.js";
import type { SolutionPlan, SurveyChoice } from "../plan.js";
import { reportModelBased, reportSearch } from "../result.js";
import { findMisfit } from "../start.js";
import { withEstimates } from "./noisy-result.js";
import { confirms, Repeats } from "./repeats.js";

/** A point that was evaluated before this search began. */
export interface Earlier {
  evaluated: EvaluatedPoint;
  /** Whether it was paid for from this budget, as a journal's points are and a history's are not. */
  isCounted: boolean;
}

export interface PursuitSetup extends Chooser {
  start?: Float64Array;
  earlier: readonly Earlier[];
}

/** The most earlier points that the models are told, since each takes about as long as a proposal. */
const MOST_EARLIER = 2000;
/** Each new evolution is smaller than the last. Fifty spend 99% of the budget even if nine points in ten are free. */
const MOST_EVOLUTIONS = 50;
/** Rejected points cost no budget, so something else must end a search that finds hardly any others. */
const MOST_REJECTIONS = { base: 1000, perEvaluation: 20 };

/** Spends a black box's budget on the search that suits it, and keeps what that finds. */
export class Pursuit implements PointSource {
  private readonly findings: Findings;
  private readonly one: Required<Values>;
  /** By their keys, the points that the evolution gets for nothing. */
  private readonly recalled = new Map<string, EvaluatedPoint>();
  private readonly history = new Map<string, EvaluatedPoint>();
  private models?: NoiseProposer;
  private evolution?: Evolution;
  private batches?: Unbatched<void>;
  private repeats?: Repeats;
  private isNoisy?: boolean;
  private rejections = 0;
  private isUsedUp = false;

  constructor(
    private readonly box: BlackBox,
    private readonly plan: SolutionPlan,
    private readonly setup: PursuitSetup,
  ) {
    const { problem } = box;
    this.findings = new Findings(box, plan);
    this.one = createDetailedValues(1, problem.constraints.length, objectiveCount(problem));
    this.isNoisy = plan.noisy;
    for (const { evaluated, isCounted } of setup.earlier) this.remember(evaluated, isCounted);
    if (plan.strategy === "model-based" || (this.isNoisy && mayUseModels(plan))) {
      this.useModels(
        setup.earlier.map(({ evaluated }) => evaluated),
        setup.start,
      );
    } else {
      this.evolution = new Evolution(box, plan, setup);
      this.batches = new Unbatched(box, this.evolve(this.evolution), (point) =>
        this.recalled.size > 0 ? this.recalled.get(keyOf(point)) : undefined,
      );
      if (plan.noisy === undefined && mayUseModels(plan)) this.repeats = new Repeats();
    }
  }

  get evaluations(): number {
    return this.findings.evaluations;
  }

  get choice(): SurveyChoice | undefined {
    return this.evolution?.choice;
  }

  /** Whether the search has whole batches ready. Otherwise each point is better for knowing all results before it. */
  get hasBatches(): boolean {
    return this.batches !== undefined;
  }

  /** Whether it will ask for nothing more. */
  get hasEnded(): boolean {
    return this.left <= 0 || this.isUsedUp || this.hasGivenUp || this.batches?.ending !== undefined;
  }

  propose(pending: readonly Float64Array[]): Float64Array | undefined {
    if (this.hasEnded || pending.length >= this.left) return undefined;
    const point = this.models ? this.models.propose(pending) : this.batches?.propose();
    this.isUsedUp = !point && pending.length === 0;
    return point;
  }

  tell(evaluated: EvaluatedPoint): void {
    this.note(evaluated, true);
    const earlier = this.repeats?.findContradiction(evaluated);
    if (!earlier) return (this.models ?? this.batches)?.tell(this.confirmedRow(evaluated) ?? evaluated);
    this.isNoisy = true;
    // The evolution's other points were kept for being lucky, and would mislead the models.
    this.useModels([earlier, evaluated], evaluated.point);
  }

  /** The search keeps away from it as from a point that failed. */
  reject(failed: EvaluatedPoint): void {
    this.rejections++;
    (this.models ?? this.batches)?.tell(failed);
  }

  reopen(pending: readonly Float64Array[]): void {
    this.batches?.reopen(pending);
  }

  abandon(): void {
    this.batches?.abandon();
  }

  result(isComplete: boolean, isGlimpse: boolean, warnings: readonly Warning[]): SolveResult {
    const { evolution, models } = this;
    const result = this.findings.result({
      isComplete,
      isGlimpse,
      method: (hasFront) =>
        evolution && !models ? reportSearch(evolution.method(), hasFront) : reportModelBased(hasFront),
      warnings: [...warnings, ...(evolution?.warnings ?? []), ...this.rejectionWarnings()],
    });
    const estimates = models?.front();
    return estimates || this.isNoisy ? withEstimates(result, this.box.problem, estimates) : result;
  }

  private get left(): number {
    return this.plan.budget - this.findings.evaluations;
  }

  private get hasGivenUp(): boolean {
    return this.rejections > MOST_REJECTIONS.base + MOST_REJECTIONS.perEvaluation * this.evaluations;
  }

  private remember(evaluated: EvaluatedPoint, isCounted: boolean): void {
    this.note(evaluated, isCounted);
    const key = keyOf(evaluated.point);
    const before = this.recalled.get(key);
    if (before && showsNoise(before, evaluated) && !this.confirmedRow(evaluated)) this.isNoisy ??= true;
    this.recalled.set(key, evaluated);
    if (!isCounted) this.history.set(key, evaluated);
  }

  /** The history's row for a point that was evaluated again, if they differ only by its rounding, which is not noise. */
  private confirmedRow(evaluated: EvaluatedPoint): EvaluatedPoint | undefined {
    const { history } = this;
    const row = history.size === 0 || this.isNoisy ? undefined : history.get(keyOf(evaluated.point));
    return row && row !== evaluated && confirms(evaluated, row, [...history.values()]) ? row : undefined;
  }

  /** A point from elsewhere may lie where none of ours would, and is then no solution. */
  private note(evaluated: EvaluatedPoint, isCounted: boolean): void {
    const { point } = evaluated;
    const { problem, known } = this.box;
    storeEvaluated(this.one, 0, evaluated);
    if (findMisfit(problem.variables, point) || known?.contains(point) === false)
      this.one.objective[0] = this.one.violation[0] = Infinity;
    this.findings.note({ points: point, count: 1 }, this.one, { free: !isCounted });
  }

  private useModels(told: readonly EvaluatedPoint[], start?: Float64Array): void {
    const { problem: shape, known } = this.box;
    const { seed, batchSize } = this.plan;
    this.abandon();
    this.batches = this.repeats = undefined;
    this.recalled.clear();
    const kept = new Set(told.toSorted(feasibilityFirst).slice(0, MOST_EARLIER));
    // Their budget counts all that they are told.
    const budget = Math.max(1, this.left + kept.size);
    const noisy = this.isNoisy;
    this.models = withNoiseHandling({ shape, budget, seed, start, known: known?.problem, noisy, batchSize });
    for (const evaluated of told)
      if (kept.has(evaluated)) this.models.tell(this.confirmedRow(evaluated) ?? evaluated);
  }

  /** Points that were rejected or recalled leave some of the budget, which goes to a new evolution from the best point. */
  private *evolve(evolution: Evolution): Search<void> {
    const { known } = this.box;
    for (let round = 0; round < MOST_EVOLUTIONS && this.left > 0; round++) {
      const before = this.evaluations;
      const best = this.findings.lookout.closest();
      const given = round === 0 && this.setup.start;
      const start =
        given && !this.recalled.has(keyOf(given))
          ? given
          : (best?.point ?? (round > 0 ? known?.anchor : undefined));
      if (best) this.recalled.set(keyOf(best.point), best);
      const free = start && this.recalled.has(keyOf(start)) ? 1 : 0;
      yield* evolution.search(this.left + free, start, before + this.setup.earlier.length + round);
    }
  }

  private rejectionWarnings(): Warning[] {
    const message = `The search gave up after ${countOf(this.rejections, "point was", "points were")} rejected. Give the rule as knownConstraints, or start from a point that meets it.`;
    return this.hasGivenUp ? [{ code: "too-many-rejections", message }] : [];
  }
}

/** An optimiser or a technique that was asked for is kept to. So is a plan from before there were models. */
function mayUseModels({ strategy, given }: SolutionPlan): boolean {
  return strategy !== undefined && !given.optimizer && !given.technique;
}
