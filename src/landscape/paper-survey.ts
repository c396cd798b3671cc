import type { Random } from "../numeric/random.js";
import { evaluationCost, type ProblemShape, type Variable } from "../problem/problem.js";
import { writeRandomPoint } from "../problem/space.js";
import { gaussianSteps, isDiscreteSpace, oneGeneChanges } from "./neighbours.js";
import { addStep, emptyWalks, type Sample } from "./sample.js";
import type { Search } from "../problem/search.js";

/** Raise this when the same seed would give another sample, so that training measures afresh. */
export const PAPER_SURVEY_VERSION = 1;

const POINTS_PER_VARIABLE = 200;
const DISCRETE_POINTS = 5000;
const MOST_WORK = 4e8;

export interface PaperSample {
  sample: Sample;
  /** Rejected neighbours included, which the paper does not count. */
  evaluations: number;
  /** False if the evaluations ran out before the sample had the paper's size. */
  isComplete: boolean;
}

/** The paper sets no cap. This one holds a huge problem to some seconds, and leaves the paper's own alone. */
export function paperSurveyCap(shape: ProblemShape): number {
  return Math.ceil(MOST_WORK / evaluationCost(shape));
}

/** The paper's sample: hill-climbing walks on the objective alone, one after another. */
export function* paperSurvey(
  variables: readonly Variable[],
  maxEvaluations: number,
  random: Random,
): Search<PaperSample> {
  const isDiscrete = isDiscreteSpace(variables);
  const size = isDiscrete ? DISCRETE_POINTS : POINTS_PER_VARIABLE * variables.length;
  const neighbourhood = isDiscrete ? oneGeneChanges(variables, random) : gaussianSteps(variables, random);
  const current = new Float64Array(variables.length);
  const batch = { points: new Float64Array(variables.length), count: 1 };
  const sample = emptyWalks();
  let evaluations = 0;

  for (let walk = 0; sample.walk.length < size; walk++) {
    writeRandomPoint(variables, random, batch.points);
    let height: number | undefined;
    do {
      if (evaluations >= maxEvaluations) return { sample, evaluations, isComplete: false };
      const { objective, violation } = yield batch;
      evaluations++;
      if (height !== undefined && objective[0] >= height) continue;
      height = objective[0];
      current.set(batch.points);
      neighbourhood.reset();
      addStep(sample, walk, objective[0], violation[0]);
      // Only discrete walks run to their end once the sample is full.
    } while ((isDiscrete || sample.walk.length < size) && neighbourhood.next(current, batch.points));
  }
  return { sample, evaluations, isComplete: true };
}
