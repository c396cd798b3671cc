import { recommend } from "../../src/index.js";
import { objectiveCount, objectivesAt } from "../../src/problem/objectives.js";
import { createDetailedValues, isEquality } from "../../src/problem/problem.js";
import { runSearch } from "../../src/problem/search.js";
import { localContext } from "../../src/runtime/local.js";
import type { OptimizerId } from "../../src/search/optimizers/index.js";
import { subjectOf } from "../../src/usecases/input/subject.js";
import { adviceSearch } from "../../src/usecases/recommend/recommend.js";
import type { Model } from "./models.js";

interface RunOptions {
  optimizer: OptimizerId;
  budget: number;
  seed: number;
}

/** The advice from formulas, with trials, which costs their owner no evaluation. */
export async function adviseFormulas(
  model: Model,
  options: RunOptions,
): Promise<{ technique: string; evaluations: number }> {
  const context = await localContext();
  const search = adviceSearch(subjectOf(model), { ...options, techniques: "all" }, () => context.model);
  return { technique: runSearch(search, model.problem).technique, evaluations: 0 };
}

/** The advice for a problem that is only a function, as it is for someone who has written it in Python. */
export async function adviseBlackBox(
  { problem }: Model,
  options: RunOptions,
): Promise<{ technique: string; evaluations: number }> {
  const values = createDetailedValues(1, problem.constraints.length, objectiveCount(problem));
  let evaluations = 0;
  const { technique } = await recommend({
    ...options,
    techniques: "all",
    variables: problem.variables.map(({ type, lower, upper }, at) => ({
      name: `x${at}`,
      type: type === "real" ? type : "integer",
      lower,
      upper,
    })),
    evaluate(point) {
      evaluations++;
      problem.evaluate(Float64Array.from(point), 1, values);
      const inequalities: number[] = [];
      const equalities: number[] = [];
      problem.constraints.forEach((constraint, at) => {
        const gaps = [constraint.lower - values.bodies[at], values.bodies[at] - constraint.upper];
        if (isEquality(constraint)) equalities.push(gaps[1]);
        else
          inequalities.push(
            ...gaps.filter((_, side) => Number.isFinite(side ? constraint.upper : constraint.lower)),
          );
      });
      return { objectives: objectivesAt(values, 0), inequalities, equalities };
    },
  });
  return { technique, evaluations };
}
