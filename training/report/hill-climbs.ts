import { paperSurvey } from "../../src/landscape/paper-survey.js";
import { runSearch } from "../../src/problem/search.js";
import { Random } from "../../src/numeric/random.js";
import { createValues, orientObjective } from "../../src/problem/problem.js";
import { brokenHillProblem } from "../benchmarks/broken-hill.js";

export interface ClimbStep {
  fitness: number;
  violation: number;
}

/** The instance of the paper's Figure 1. */
const HILL = brokenHillProblem({
  length: 10,
  items: 10,
  bestRun: 5,
  offset: 1,
  constrainedness: 3,
  base: "neutral",
});
const PUBLISHED_START = [5, 6, 3, 7, 9, 4, 1, 2, 8, 7];
/** Five locations become 5, four become 4, and the last 5 joins the 4s. */
const PUBLISHED_MOVES = [
  ...[1, 2, 3, 4, 5].map((location) => ({ location, item: 5 })),
  ...[6, 7, 8, 9, 5].map((location) => ({ location, item: 4 })),
];
/** Far more than one walk on so small a hill takes. */
const WALK_EVALUATIONS = 5000;

function toStep(objective: number, violation: number): ClimbStep {
  return { fitness: orientObjective(HILL, objective), violation };
}

/** The moves that the paper describes, valued by our Broken Hill. */
export function publishedClimb(): ClimbStep[] {
  const point = Float64Array.from(PUBLISHED_START);
  const values = createValues(1);
  const evaluate = (): ClimbStep => {
    HILL.evaluate(point, 1, values);
    return toStep(values.objective[0], values.violation[0]);
  };
  const steps = [evaluate()];
  for (const { location, item } of PUBLISHED_MOVES) {
    point[location] = item;
    steps.push(evaluate());
  }
  return steps;
}

/** The first walk that our sampler takes on the same instance. */
export function sampledClimb(): ClimbStep[] {
  const { sample } = runSearch(paperSurvey(HILL.variables, WALK_EVALUATIONS, new Random("figure 1")), HILL);
  return sample.objective.flatMap((objective, at) =>
    sample.walk?.[at] === 0 ? toStep(objective, sample.violation[at]) : [],
  );
}
