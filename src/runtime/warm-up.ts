import type { Context } from "../usecases/context.js";
import { recommend } from "../usecases/recommend/recommend.js";

const VARIABLES = 10;
const PROBLEM = {
  variables: [{ name: "x", size: VARIABLES, lower: -2, upper: 2 }],
  minimize: "sum(x)",
  constraints: ["x @ x <= 10", "x[0] + x[1] >= 0"],
};

/** Advises once at each effort, so that no user waits for a thread to unpack the model or compile its code. */
export function warmUp(context: Context): void {
  for (const effort of context.model.efforts)
    recommend({ problem: PROBLEM, budget: effort * VARIABLES }, context);
}
