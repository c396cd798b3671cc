import type { SolveResult } from "../../../contract/types.js";
import type { EvaluatedPoint } from "../../../problem/evaluated-point.js";
import { objectiveCount } from "../../../problem/objectives.js";
import { createDetailedValues, type Values } from "../../../problem/problem.js";
import { feasibilityFirst } from "../../../problem/quality.js";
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
import { evolutions } from "./evolutions.js";
import { withEstimates } from "./noisy-result.js";
import { Recollection } from "./recollection.js";

/** A point that was evaluated before this search began. */
export interface Earlier {
  evaluated: EvaluatedPoint;
  /** Whether it was paid for from this budget, as a journal's points are and a history's are not. */
  isCounted: boolean;
}

export interface PursuitSetup extends Chooser {
  start?: Float64Array;
  earlier: readonly Earlier[];
  /** How many points at once the evolution plans for. A run that goes on keeps the number that it began with. */
  workers?: number;
}

/** The most earlier points that the models are told, since each takes about as long as a proposal. */
const MOST_EARLIER = 2000;
/**
 * Rejected points cost no budget, so something else must end a search that finds hardly any others. It goes on while
 * one point in twenty is accepted.
 */
const MOST_REJECTIONS = { base: 1000, perEvaluation: 20 };

/** Spends a black box's budget on the search that suits it, and keeps what that finds. */
export class Pursuit implements PointSource {
  private readonly findings: Findings;
  private readonly one: Required<Values>;
  private readonly recollection: Recollection;
  private models?: NoiseProposer;
  private evolution?: Evolution;
  private batches?: Unbatched<void>;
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
    this.recollection = new Recollection(problem, plan, this.findings);
    for (const { evaluated, isCounted } of setup.earlier) {
      this.note(evaluated, isCounted);
      this.recollection.hear(evaluated);
      if (!isCounted) this.recollection.markAsRow(evaluated);
    }
    if (plan.strategy === "model-based" || (this.recollection.isNoisy && mayUseModels(plan))) {
      this.useModels(
        setup.earlier.map(({ evaluated }) => evaluated),
        setup.start,
      );
    } else this.useEvolution();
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
    const earlier = this.recollection.hear(evaluated);
    if (!earlier) return (this.models ?? this.batches)?.tell(this.recollection.confirmed(evaluated));
    // The evolution's other points were kept for being lucky, and would mislead the models.
    this.useModels([earlier, evaluated], evaluated.point);
  }

  /** The search keeps away from it as from a point that failed. */
  reject(failed: EvaluatedPoint): void {
    this.rejections++;
    this.recollection.memory?.add(failed);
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
    return estimates || this.recollection.isNoisy
      ? withEstimates(result, this.box.problem, estimates)
      : result;
  }

  private get left(): number {
    return this.plan.budget - this.findings.evaluations;
  }

  private get hasGivenUp(): boolean {
    return this.rejections > MOST_REJECTIONS.base + MOST_REJECTIONS.perEvaluation * this.evaluations;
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
    this.batches = undefined;
    this.recollection.forget();
    const kept = new Set(told.toSorted(feasibilityFirst).slice(0, MOST_EARLIER));
    // Their budget counts all that they are told.
    const budget = Math.max(1, this.left + kept.size);
    const noisy = this.recollection.isNoisy;
    this.models = withNoiseHandling({ shape, budget, seed, start, known: known?.problem, noisy, batchSize });
    for (const evaluated of told)
      if (kept.has(evaluated)) this.models.tell(this.recollection.confirmed(evaluated));
  }

  private useEvolution(): void {
    const { box, plan, setup, recollection } = this;
    // The released search had every repeat evaluated, and its sessions hold results without their points.
    const isReleased = plan.versions.solve < 2;
    if (isReleased || recollection.isNoisy) recollection.forget();
    if (!mayUseModels(plan)) recollection.stopChecking();
    const evaluator = isReleased ? {} : { workers: setup.workers, meter: () => this.evaluations };
    this.evolution = new Evolution(box, plan, setup, evaluator);
    const search = evolutions(this.evolution, {
      budget: plan.budget,
      findings: this.findings,
      memory: recollection.memory,
      earlier: setup.earlier.length,
      start: setup.start,
      anchor: box.known?.anchor,
      rejections: () => this.rejections,
    });
    this.batches = new Unbatched(box, search, recollection.memory && ((point) => recollection.recall(point)));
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
