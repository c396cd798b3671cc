import type { Profile } from "../../advice/profile.js";
import type { Point, PointResult, SessionRequest } from "../../contract/types.js";
import type { Batch, Search } from "../../problem/search.js";
import { readVariables } from "../../formats/document/read-variables.js";
import { InputError, LimitError } from "../../text/input-error.js";
import type { ProblemLimits } from "../../problem/limits.js";
import { completeBounds } from "../../problem/presolve/bounds.js";
import {
  createDetailedValues,
  DEFAULT_EQUALITY_TOLERANCE,
  orientObjective,
  type ProblemShape,
  type Values,
} from "../../problem/problem.js";
import { meanViolation, storePoint } from "../../problem/violation.js";
import { countOf } from "../../text/wording.js";
import { profilingSurvey } from "../recommend/profiling-survey.js";
import { toUserPoint } from "../input/points.js";

/** A survey in users' terms: it hands out points and takes results. Sessions, callbacks and commands drive it. */
export class BlackBoxSurvey {
  private readonly shape: ProblemShape;
  private readonly survey: Search<Profile>;
  private readonly counts: { inequalities: number; equalities: number };
  private step: IteratorResult<Batch, Profile>;

  constructor(request: SessionRequest, limits: ProblemLimits) {
    const {
      name = "problem",
      inequalities = 0,
      equalities = 0,
      maximize = false,
      equalityTolerance = DEFAULT_EQUALITY_TOLERANCE,
    } = request;
    if (inequalities + equalities > limits.constraints) {
      throw new LimitError(
        `there are ${inequalities + equalities} constraints, but the limit is ${limits.constraints}`,
      );
    }
    const { variables, bounds, warnings } = completeBounds(
      readVariables(request.variables, limits).variables,
      [],
      request.defaultBounds,
    );
    const constraints = [
      ...Array.from({ length: inequalities }, (_, at) => ({
        name: `inequalities[${at}]`,
        lower: -Infinity,
        upper: 0,
      })),
      ...Array.from({ length: equalities }, (_, at) => ({ name: `equalities[${at}]`, lower: 0, upper: 0 })),
    ];
    this.counts = { inequalities, equalities };
    this.shape = { name, variables, constraints, maximize, equalityTolerance };
    this.survey = profilingSurvey(this.shape, request, { bounds, warnings });
    this.step = this.survey.next();
  }

  /** Undefined until the last batch has been told. */
  get profile(): Profile | undefined {
    return this.step.done ? this.step.value : undefined;
  }

  /** The open batch; empty once the survey has ended. */
  ask(): Point[] {
    if (this.step.done) return [];
    const { points, count } = this.step.value;
    const { variables } = this.shape;
    return Array.from({ length: count }, (_, index) =>
      toUserPoint(variables, points.subarray(index * variables.length)),
    );
  }

  /** Faulty results leave the batch open. */
  tell(results: readonly PointResult[]): void {
    const count = this.step.done ? 0 : this.step.value.count;
    if (results.length !== count) {
      throw new InputError(
        `the batch has ${countOf(count, "point")}, but there are ${countOf(results.length, "result")}`,
        { field: "results" },
      );
    }
    this.step = this.survey.next(this.toValues(results));
  }

  private toValues(results: readonly PointResult[]): Required<Values> {
    const { shape } = this;
    const values = createDetailedValues(results.length, shape.constraints.length);
    results.forEach((result, index) => {
      const bodies = [
        ...this.readBodies(result, "inequalities", index),
        ...this.readBodies(result, "equalities", index),
      ];
      values.bodies.set(bodies, index * bodies.length);
      storePoint(
        values,
        index,
        orientObjective(shape, result?.objective ?? NaN),
        meanViolation(shape, bodies),
      );
    });
    return values;
  }

  private readBodies(result: PointResult, kind: "inequalities" | "equalities", index: number): number[] {
    const count = this.counts[kind];
    const given = result?.[kind];
    if (given?.length === count) return given.map((value) => value ?? NaN);
    const hasFailed = !Number.isFinite(result?.objective) || given === null;
    if (!given?.length && (hasFailed || count === 0)) return Array<number>(count).fill(NaN);
    throw new InputError(`expected ${countOf(count, "value")}, but found ${given?.length ?? 0}`, {
      field: `results[${index}].${kind}`,
    });
  }
}
