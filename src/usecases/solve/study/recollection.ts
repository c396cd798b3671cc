import type { EvaluatedPoint } from "../../../problem/evaluated-point.js";
import type { ProblemShape } from "../../../problem/problem.js";
import { isBetter } from "../../../problem/quality.js";
import { keyOf } from "../../../solver/model-based/history.js";
import type { Findings } from "../findings.js";
import type { SolutionPlan } from "../plan.js";
import { Memory } from "./memory.js";
import { confirms, NoiseCheck } from "./repeats.js";

/**
 * Noise matters most at the best point, which the polish asks for again. After this share of the budget any point will
 * do, since a search under noise needs most of the budget for itself.
 */
const PATIENCE_FOR_CHECK = 0.3;

/** Remembers results, so that the evolution pays for no point twice, and notices if a point gives another. */
export class Recollection {
  /** Undefined while it is not known. */
  isNoisy?: boolean;
  /** The points that the evolution gets for nothing. */
  memory?: Memory;
  private check?: NoiseCheck;
  private readonly history = new Map<string, EvaluatedPoint>();

  constructor(
    shape: ProblemShape,
    private readonly plan: SolutionPlan,
    private readonly findings: Findings,
  ) {
    this.isNoisy = plan.noisy;
    this.memory = new Memory(shape);
    if (plan.noisy === undefined) this.check = new NoiseCheck();
  }

  /** Keeps a result in mind, and gives the same point's earlier one if the two show noise. */
  hear(evaluated: EvaluatedPoint): EvaluatedPoint | undefined {
    const { memory, check } = this;
    const earlier = check && memory?.recall(evaluated.point);
    memory?.add(evaluated);
    if (!check?.contradicts(evaluated, earlier) || this.confirmed(evaluated) !== evaluated) return undefined;
    this.isNoisy = true;
    return earlier;
  }

  /** Marks a result that it has heard as a history's row, which may be rounded. */
  markAsRow(evaluated: EvaluatedPoint): void {
    this.history.set(keyOf(evaluated.point), evaluated);
  }

  /** The history's row for the same point, if the two differ only by its rounding. Otherwise the result itself. */
  confirmed(evaluated: EvaluatedPoint): EvaluatedPoint {
    const { history } = this;
    const row = history.size === 0 || this.isNoisy ? undefined : history.get(keyOf(evaluated.point));
    return row && row !== evaluated && confirms(evaluated, row, [...history.values()]) ? row : evaluated;
  }

  /** A point's values, unless it is new or is to be evaluated again in search of noise. */
  recall(point: Float64Array): EvaluatedPoint | undefined {
    const known = this.memory?.recall(point);
    return known && this.suitsCheck(known) && this.check?.takes(known) ? undefined : known;
  }

  stopChecking(): void {
    this.check = undefined;
  }

  /** From now on it recalls nothing, and so finds no noise. */
  forget(): void {
    this.check = this.memory = undefined;
  }

  private suitsCheck(known: EvaluatedPoint): boolean {
    if (this.check?.isDone !== false) return false;
    const { lookout, evaluations } = this.findings;
    const { objective, violation } = lookout.best;
    const isLate = evaluations > PATIENCE_FOR_CHECK * this.plan.budget;
    return (isLate || !isBetter(objective, violation, known)) && !this.history.has(keyOf(known.point));
  }
}
