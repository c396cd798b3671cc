import { recommend } from "../../src/index.js";
import { createDetailedValues, isEquality, type Problem } from "../../src/problem/problem.js";
import type { OptimizerId } from "../../src/search/optimizers/index.js";

/** The advice for a problem that is only a function, as it is for someone who has written it in Python. */
export async function adviseBlackBox(
  problem: Problem,
  options: { optimizer: OptimizerId; budget: number; seed: number },
): Promise<{ technique: string; evaluations: number }> {
  const values = createDetailedValues(1, problem.constraints.length);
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
      return { objective: values.objective[0], inequalities, equalities };
    },
  });
  return { technique, evaluations };
}
