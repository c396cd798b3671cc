import type { SolveResult } from "../../../contract/types.js";
import type { EvaluatedPoint } from "../../../problem/evaluated-point.js";
import { objectiveCount } from "../../../problem/objectives.js";
import { createDetailedValues, type Values } from "../../../problem/problem.js";
import { feasibilityFirst, isBetter } from "../../../problem/quality.js";
import { keyOf } from "../../../solver/model-based/history.js";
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
import { Memory } from "./memory.js";
import { withEstimates } from "./noisy-result.js";
import { confirms, NoiseCheck } from "./repeats.js";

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
/** Noise matters most at the best point, which the polish asks for again. After this share of the budget, any will do. */
const PATIENCE_FOR_CHECK = 0.3;
/** Rejected points cost no budget, so something else must end a search that finds hardly any others. */
const MOST_REJECTIONS = { base: 1000, perEvaluation: 20 };

/** Spends a black box's budget on the search that suits it, and keeps what that finds. */
export class Pursuit implements PointSource {
  private readonly findings: Findings;
  private readonly one: Required<Values>;
  /** The points that the evolution gets for nothing. */
  private memory?: Memory;
  private readonly history = new Map<string, EvaluatedPoint>();
  private models?: NoiseProposer;
  private evolution?: Evolution;
  private batches?: Unbatched<void>;
  private check?: NoiseCheck;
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
    this.memory = new Memory(problem);
    if (plan.noisy === undefined) this.check = new NoiseCheck();
    for (const { evaluated, isCounted } of setup.earlier) this.remember(evaluated, isCounted);
    if (plan.strategy === "model-based" || (this.isNoisy && mayUseModels(plan))) {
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
    const earlier = this.findContradiction(evaluated);
    if (!earlier) return (this.models ?? this.batches)?.tell(this.confirmedRow(evaluated) ?? evaluated);
    this.isNoisy = true;
    // The evolution's other points were kept for being lucky, and would mislead the models.
    this.useModels([earlier, evaluated], evaluated.point);
  }

  /** The search keeps away from it as from a point that failed. */
  reject(failed: EvaluatedPoint): void {
    this.rejections++;
    this.memory?.add(failed);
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
    if (this.findContradiction(evaluated)) this.isNoisy = true;
    if (!isCounted) this.history.set(keyOf(evaluated.point), evaluated);
  }

  /** Keeps a result in mind, and gives the same point's earlier one if the two show noise. */
  private findContradiction(evaluated: EvaluatedPoint): EvaluatedPoint | undefined {
    const { memory, check } = this;
    const earlier = check && memory?.recall(evaluated.point);
    memory?.add(evaluated);
    return check?.contradicts(evaluated, earlier) && !this.confirmedRow(evaluated) ? earlier : undefined;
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
    this.batches = this.check = this.memory = undefined;
    const kept = new Set(told.toSorted(feasibilityFirst).slice(0, MOST_EARLIER));
    // Their budget counts all that they are told.
    const budget = Math.max(1, this.left + kept.size);
    const noisy = this.isNoisy;
    this.models = withNoiseHandling({ shape, budget, seed, start, known: known?.problem, noisy, batchSize });
    for (const evaluated of told)
      if (kept.has(evaluated)) this.models.tell(this.confirmedRow(evaluated) ?? evaluated);
  }

  private useEvolution(): void {
    const { box, plan, setup } = this;
    // The released search had every repeat evaluated, and its sessions hold results without their points.
    const isReleased = plan.versions.solve < 2;
    if (isReleased || this.isNoisy) this.memory = undefined;
    if (!mayUseModels(plan)) this.check = undefined;
    const evaluator = isReleased ? {} : { workers: setup.workers, meter: () => this.evaluations };
    this.evolution = new Evolution(box, plan, setup, evaluator);
    const search = evolutions(this.evolution, {
      budget: plan.budget,
      findings: this.findings,
      memory: this.memory,
      earlier: setup.earlier.length,
      start: setup.start,
      anchor: box.known?.anchor,
      rejections: () => this.rejections,
    });
    this.batches = new Unbatched(box, search, this.memory && ((point) => this.recall(point)));
  }

  private recall(point: Float64Array): EvaluatedPoint | undefined {
    const known = this.memory?.recall(point);
    return known && this.suitsCheck(known) && this.check?.takes(known) ? undefined : known;
  }

  /** A history's row does not, since it may be rounded. */
  private suitsCheck(known: EvaluatedPoint): boolean {
    if (this.check?.isDone !== false) return false;
    const { objective, violation } = this.findings.lookout.best;
    const isLate = this.evaluations > PATIENCE_FOR_CHECK * this.plan.budget;
    return (isLate || !isBetter(objective, violation, known)) && !this.history.has(keyOf(known.point));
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
