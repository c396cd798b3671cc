import type { EvaluatedPoint } from "../../problem/evaluated-point.js";
import type { Problem, ProblemShape } from "../../problem/problem.js";
import { InputError } from "../../text/input-error.js";
import { candidates } from "./candidates.js";
import { Course } from "./course.js";
import { keyOf } from "./history.js";
import { Knowledge } from "./knowledge.js";
import { findUnseen } from "./unseen.js";

export interface ProposerSetup {
  shape: ProblemShape;
  /** The evaluations that are planned. No proposal depends on it, so a larger one continues a run. */
  budget: number;
  seed: number;
  /** The first point to propose. It is moved if it breaks the known constraints. */
  start?: Float64Array;
  /** A problem over the same variables, whose constraints cost nothing and hold at every proposal. */
  known?: Problem;
}

/**
 * The model-based search. A proposal depends only on the set-up, on the points told in their order, and on the pending
 * points, so a run resumes exactly by being told its journal again.
 */
export interface Proposer {
  /** Takes any point, proposed or not. A failed one has the violation Infinity. A repeat, or one outside the space, is ignored. */
  tell(evaluated: EvaluatedPoint): void;
  /** A point that is neither told nor pending, or undefined if none is left. */
  propose(pending: readonly Float64Array[]): Float64Array | undefined;
}

/** Throws an `InputError` if it finds no point that meets the known constraints. */
export function createProposer({ shape, seed, start, known }: ProposerSetup): Proposer {
  const knowledge = new Knowledge(shape, seed, known);
  const { space, history } = knowledge;
  if (start && (start.length !== shape.variables.length || !space.contains(start)))
    throw new InputError("the start must give each variable a value that it can take");
  const random = knowledge.randomFor("start");
  const first = knowledge.known.insistOn(
    start?.slice() ?? knowledge.known.inside(space.middle(random), random),
    random,
  );
  const course = new Course(knowledge);
  return {
    tell: (evaluated) => course.learn(evaluated),
    propose(pending) {
      const pendingKeys = new Set(pending.map(keyOf));
      const isNew = (point: Float64Array): boolean => !history.has(point) && !pendingKeys.has(keyOf(point));
      if (start && isNew(first)) return first.slice();
      for (const point of candidates(knowledge, course, pending, first))
        if (point && isNew(point)) return point.slice();
      return findUnseen(knowledge, first, isNew, knowledge.randomFor("unseen", pending.length));
    },
  };
}
