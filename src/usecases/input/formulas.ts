import { compileProblem } from "../../problem/compiler/compile-problem.js";
import { type EvaluatedPoint, evaluatePoint } from "../../problem/evaluated-point.js";
import type { Formulation } from "../../problem/formulation.js";
import type { ComputedVariable } from "../../problem/presolve/objective-variable.js";
import type { Problem } from "../../problem/problem.js";
import { describeStructure } from "../../problem/structure/findings.js";
import { explainUndefined } from "../../problem/undefined-causes.js";
import type { Warning } from "../../text/warning.js";
import type { SearchableProblem } from "./read-problem.js";

/** Relative changes, from a rounding error upwards. */
const NUDGES = [1e-16, 1e-15, 1e-14, 1e-12, 1e-10].flatMap((size) => [size, -size]);

/** What holding a problem's formulas adds to evaluating it. */
export class Formulas {
  /** Before presolve. */
  readonly written: Formulation;
  /** The written variables that presolve removed. */
  readonly computed: readonly ComputedVariable[];
  private readonly isReduced: boolean;
  private compiled?: Problem;

  constructor(private readonly searchable: SearchableProblem) {
    this.written = searchable.original;
    this.computed = searchable.computed;
    this.isReduced = this.computed.length > 0;
  }

  explainUndefined(points: readonly Float64Array[]): string[] {
    return explainUndefined(this.searchable.formulation, points);
  }

  /** The best solver depends on what was written, but nobody need remove what presolve has removed. */
  findings(): Warning[] {
    const found = describeStructure(this.written);
    if (!this.isReduced) return found;
    const isAboutSolver = ({ code }: Warning): boolean => code === "exact-solver";
    const left = describeStructure(this.searchable.formulation);
    return [...found.filter(isAboutSolver), ...left.filter((warning) => !isAboutSolver(warning))];
  }

  /** Restores a point of the search, and evaluates it in the problem as it was written. */
  check(searched: Float64Array): EvaluatedPoint {
    const restored = this.evaluate(Float64Array.from(this.searchable.restore(searched)));
    return this.isReduced && restored.violation > 0 ? this.mendRounding(restored) : restored;
  }

  /** A variable that presolve computes lies on the edge of its constraint, and may round to the wrong side. */
  private mendRounding(restored: EvaluatedPoint): EvaluatedPoint {
    let best = restored;
    for (const { variable: index } of this.computed) {
      const value = restored.point[index];
      for (const nudge of NUDGES) {
        const moved = this.evaluate(best.point.with(index, value + nudge * Math.max(1, Math.abs(value))));
        if (moved.violation < best.violation) best = moved;
      }
    }
    return best;
  }

  private evaluate(point: Float64Array): EvaluatedPoint {
    this.compiled ??= this.isReduced ? compileProblem(this.written) : this.searchable.problem;
    return evaluatePoint(this.compiled, point);
  }
}
