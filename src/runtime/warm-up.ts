import type { Context } from "../usecases/context.js";
import { readUpload } from "../usecases/input/upload.js";
import { recommend } from "../usecases/recommend/recommend.js";

const VARIABLES = 10;
const ROUNDS = 3;
const PROBLEM = {
  variables: [{ name: "x", size: VARIABLES, lower: -2, upper: 2 }],
  minimize: "sum((x - 1)**2) + 3 * x[0] * x[1]",
  constraints: ["x @ x <= 10", "x[0] - x[1] / 2 >= 0"],
};

/** Advises a few times at each effort, so that no user waits for a thread to unpack the model or compile its code. */
export function warmUp(context: Context): void {
  const bytes = Buffer.from(JSON.stringify(PROBLEM));
  for (let seed = 0; seed < ROUNDS; seed++) {
    for (const effort of context.model.efforts) {
      const options = { budget: effort * VARIABLES, seed, trialBudget: 0 };
      recommend(readUpload("RecommendRequest", { format: "json", bytes, options }, context.limits), context);
    }
  }
}
