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
export async function adviseFormulas(model: Model, options: RunOptions): Promise<string> {
  const context = await localContext();
  const search = adviceSearch(subjectOf(model), { ...options, techniques: "all" }, () => context.model);
  return runSearch(search, model.problem).technique;
}
