import type { Schemas } from "../../contract/types.js";
import type { ProblemShape } from "../../problem/problem.js";
import { costPerEvaluation } from "../../search/cost.js";
import { type OptimizerId, OPTIMIZERS } from "../../search/optimizers/index.js";
import { PAPER_POPULATION } from "../../search/optimizers/optimizer.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../../search/techniques/index.js";
import { InputError, LimitError } from "../../text/input-error.js";
import { countOf, formatNumber } from "../../text/wording.js";
import { resolveRunOptions } from "../input/options.js";
import { resolveTechniques } from "../input/techniques.js";
import type { RequestLimits } from "../limits.js";

/** A comparison's options, with the defaults filled in. */
export interface ComparisonSettings {
  techniques: TechniqueId[];
  runs: number;
  budget: number;
  optimizer: OptimizerId;
  seed: number;
}

/** A third of the paper's 30: enough to show a clear lead as significant, in a third of the wait. */
const DEFAULT_RUNS = 10;

/** Refuses, before any evaluation, a comparison that is senseless or too much work. */
export function settleOptions(
  options: Schemas["ComparisonSettings"],
  problem: ProblemShape,
  limits: RequestLimits,
): ComparisonSettings {
  const { optimizer, budget, seed } = resolveRunOptions(options, problem);
  const { runs = DEFAULT_RUNS } = options;
  const techniques = resolveTechniques(options, problem);
  if (techniques.length < 2)
    throw new InputError(`a comparison needs at least two, but has only ${techniques[0]}`, {
      field: "techniques",
    });
  const population = Math.max(PAPER_POPULATION, OPTIMIZERS[optimizer].populationSize(problem, budget));
  if (budget < population) {
    throw new InputError(`must be at least one population of ${population}, but is ${budget}`, {
      field: "budget",
    });
  }
  const cost = techniques.reduce(
    (total, id) => total + costPerEvaluation(problem, OPTIMIZERS[optimizer], TECHNIQUE_BY_ID[id], budget),
    0,
  );
  const excess = (runs * budget * cost) / limits.comparisonWork;
  if (excess > 1) {
    throw new LimitError(
      `${countOf(runs, "run")} of ${budget} evaluations ${runs === 1 ? "is" : "are"} ${formatNumber(excess, 2)} times the work allowed; lower runs or budget, or compare fewer techniques`,
    );
  }
  return { techniques, runs, budget, optimizer, seed };
}
