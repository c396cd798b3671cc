import { reachVerdict, type Verdict } from "../advice/verdict.js";
import type { EvaluatedPoint } from "../problem/evaluated-point.js";
import type { Values } from "../problem/problem.js";
import type { Quality } from "../problem/quality.js";
import { relay } from "../problem/relay.js";
import type { Batch, Search } from "../problem/search.js";
import { improve } from "../search/ledger.js";
import type { Subject } from "./input/subject.js";

/** Keeps the best point of all the searches on a problem, and says whether the problem has a solution. */
export class Lookout {
  readonly best: Quality = { objective: Infinity, violation: Infinity };
  private readonly point: Float64Array;
  /** Kept only for a black box, which cannot be asked again for nothing. */
  private bodies = new Float64Array(0);
  private checked?: EvaluatedPoint;
  private proofWorkTried = 0;

  /** `proof` is a verdict of no solution, if there is one already. */
  constructor(
    private readonly subject: Subject,
    private proof?: Verdict,
  ) {
    this.point = new Float64Array(subject.problem.variables.length);
  }

  /** Passes on every batch of the search. */
  watch<Result>(search: Search<Result>): Search<Result> {
    return relay(search, { onTell: (batch, values) => this.note(batch, values) });
  }

  /** The best point, in the problem as it was written. Undefined until a defined one has been seen. */
  closest(): EvaluatedPoint | undefined {
    if (this.best.violation === Infinity) return undefined;
    const { best, point, bodies } = this;
    return (this.checked ??= this.subject.formulas?.check(point) ?? {
      ...best,
      point: point.slice(),
      bodies,
    });
  }

  /** Seeks a proof only if no point was feasible, and only with more work than it has failed with before. */
  verdict(proofWork: number): Verdict {
    const written = this.subject.formulas?.written;
    const closest = this.closest();
    // A feasible point outweighs a proof that holds only within a solver's tolerances.
    if (this.proof && closest?.violation !== 0) return this.proof;
    const verdict = reachVerdict(
      {
        shape: written ?? this.subject.problem,
        sawFeasible: closest?.violation === 0,
        closestBodies: closest?.bodies,
      },
      written,
      proofWork > this.proofWorkTried ? proofWork : 0,
    );
    this.proofWorkTried = Math.max(this.proofWorkTried, proofWork);
    if (verdict.status === "infeasible") this.proof = verdict;
    return verdict;
  }

  note({ points, count }: Batch, values: Required<Values>): void {
    const winner = improve(this.best, values, 0, count);
    if (winner < 0) return;
    const [dimension, width] = [this.point.length, this.subject.problem.constraints.length];
    this.point.set(points.subarray(winner * dimension, (winner + 1) * dimension));
    if (!this.subject.formulas) this.bodies = values.bodies.slice(winner * width, (winner + 1) * width);
    this.checked = undefined;
  }
}
