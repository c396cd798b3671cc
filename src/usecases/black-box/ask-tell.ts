import type { Point, PointResult } from "../../contract/types.js";
import { objectiveCount, orientObjectives } from "../../problem/objectives.js";
import { createDetailedValues, type Values } from "../../problem/problem.js";
import type { Batch, Search } from "../../problem/search.js";
import { meanViolation, storeObjectives } from "../../problem/violation.js";
import { InputError } from "../../text/input-error.js";
import { countOf } from "../../text/wording.js";
import { toUserPoint } from "../input/points.js";
import type { BlackBox, ConstraintKind } from "./black-box.js";
import { hasFailed, readObjectives } from "./objectives.js";
import { constraintBody } from "./results.js";

/** Any search in users' terms: it hands out points and takes results. Sessions, callbacks and commands drive it. */
export class AskTell<Result> {
  private step: IteratorResult<Batch, Result>;

  constructor(
    private readonly box: BlackBox,
    private readonly search: Search<Result>,
  ) {
    this.step = search.next();
  }

  /** Undefined until the last batch has been told. */
  get ending(): { result: Result } | undefined {
    return this.step.done ? { result: this.step.value } : undefined;
  }

  /** The open batch; empty once the search has ended. */
  ask(): Point[] {
    if (this.step.done) return [];
    const { points, count } = this.step.value;
    const { variables } = this.box.problem;
    return Array.from({ length: count }, (_, index) =>
      toUserPoint(variables, points.subarray(index * variables.length)),
    );
  }

  /** Faulty results leave the batch open. */
  tell(results: readonly PointResult[]): void {
    const values = this.check(results);
    if (!this.step.done) this.step = this.search.next(values);
  }

  /** Refuses results that do not fit the open batch, and changes nothing. */
  check(results: readonly PointResult[]): Required<Values> {
    const count = this.step.done ? 0 : this.step.value.count;
    if (results.length !== count) {
      throw new InputError(
        `the batch has ${countOf(count, "point")}, but there are ${countOf(results.length, "result")}`,
        { field: "results" },
      );
    }
    return this.toValues(results);
  }

  /** Lets a search that is left unfinished give back its memory. */
  abandon(): void {
    this.search.return(undefined as Result);
  }

  private toValues(results: readonly PointResult[]): Required<Values> {
    const { problem } = this.box;
    const values = createDetailedValues(results.length, problem.constraints.length, objectiveCount(problem));
    results.forEach((result, index) => {
      const objectives = orientObjectives(problem, readObjectives(result, problem, `results[${index}]`));
      const bodies = [
        ...this.readBodies(result, "inequalities", index),
        ...this.readBodies(result, "equalities", index),
      ];
      values.bodies.set(bodies, index * bodies.length);
      storeObjectives(values, index, objectives, meanViolation(problem, bodies));
    });
    return values;
  }

  private readBodies(result: PointResult, kind: ConstraintKind, index: number): number[] {
    const count = this.box.counts[kind];
    const given = result?.[kind];
    if (given?.length === count) return given.map(constraintBody);
    if (!given?.length && (hasFailed(result) || given === null || count === 0))
      return Array<number>(count).fill(NaN);
    throw new InputError(`expected ${countOf(count, "value")}, but found ${given?.length ?? 0}`, {
      field: `results[${index}].${kind}`,
    });
  }
}
