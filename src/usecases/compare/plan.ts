import type { Model } from "../../advice/model.js";
import type { ComparisonOutcome, Schemas } from "../../contract/types.js";
import { Random } from "../../numeric/random.js";
import type { ProblemShape } from "../../problem/problem.js";
import type { Search } from "../../problem/search.js";
import { THOROUGH_PROOF_WORK } from "../../problem/structure/proof/conflict.js";
import { objectiveSpread } from "../../scoring/spread.js";
import { costPerEvaluation } from "../../search/cost.js";
import { type OptimizerId, OPTIMIZERS } from "../../search/optimizers/index.js";
import { PAPER_POPULATION } from "../../search/optimizers/optimizer.js";
import {
  PAPER_TECHNIQUE_IDS,
  perTechnique,
  TECHNIQUE_BY_ID,
  type TechniqueId,
} from "../../search/techniques/index.js";
import { InputError, LimitError } from "../../text/input-error.js";
import { countOf, formatNumber } from "../../text/wording.js";
import { resolveRunOptions } from "../input/options.js";
import type { Subject } from "../input/subject.js";
import { resolveTechniques } from "../input/techniques.js";
import type { RequestLimits } from "../limits.js";
import { Lookout } from "../lookout.js";
import { adviceSearch } from "../recommend/recommend.js";

/** A comparison's options, with the defaults filled in. */
export interface ComparisonSettings {
  techniques: TechniqueId[];
  runs: number;
  budget: number;
  optimizer: OptimizerId;
  seed: number;
}

/** What is fixed before a comparison's first run. Plain JSON. */
export interface ComparisonPlan
  extends
    ComparisonSettings,
    Pick<ComparisonOutcome, "name" | "maximize" | "advice" | "verdict" | "bounds" | "warnings"> {
  versions: Schemas["Versions"];
  /** The objective's spread, which sets how close a tie is. */
  spread: number;
  /** Of the points that the verdict rests on. */
  leastViolation: number;
}

export interface RunSlot {
  technique: TechniqueId;
  number: number;
}

const DEFAULT_RUNS = 10;

/** What a plan from a database of format 1 leaves unsaid. */
const FORMAT_1 = {
  techniques: [...PAPER_TECHNIQUE_IDS],
  versions: { optimizer: 1, techniques: perTechnique(PAPER_TECHNIQUE_IDS, () => 1) },
  spread: 1,
  verdict: { status: "unknown", text: "No run has found a feasible point.", conflict: [] },
  leastViolation: Infinity,
};

export function parsePlan(json: string): ComparisonPlan {
  return { ...FORMAT_1, ...JSON.parse(json) } as ComparisonPlan;
}

/** Refuses, before any evaluation, a comparison that is senseless or too much work. */
export function settleOptions(
  options: Schemas["CompareOptions"],
  problem: ProblemShape,
  limits: RequestLimits,
): ComparisonSettings {
  const { optimizer, budget, seed } = resolveRunOptions(options, problem.variables);
  const { runs = DEFAULT_RUNS } = options;
  const techniques = resolveTechniques(options);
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

/** Records the advice before any run, so that the measurement can be held against it. */
export function* planningSearch(
  subject: Subject,
  settings: ComparisonSettings,
  model: Model,
): Search<ComparisonPlan> {
  const { problem, bounds } = subject;
  const { techniques, budget, optimizer, seed } = settings;
  const lookout = new Lookout(subject);
  const { profile, recommendation } = yield* adviceSearch(
    subject,
    { techniques, budget, optimizer, seed },
    () => model,
    lookout,
  );
  const { technique, confidence, ranking } = recommendation;
  const spread = yield* lookout.watch(objectiveSpread(problem, new Random(seed, "spread")));
  return {
    name: problem.name,
    ...settings,
    maximize: problem.maximize,
    versions: {
      optimizer: OPTIMIZERS[optimizer].version,
      techniques: perTechnique(techniques, (id) => TECHNIQUE_BY_ID[id].version),
    },
    spread,
    advice: { technique, confidence, ranking },
    verdict: lookout.verdict(THOROUGH_PROOF_WORK),
    leastViolation: lookout.best.violation,
    bounds,
    warnings: profile.warnings,
  };
}

/** Round by round, so that partial results cover every technique alike. */
export function runSlots({ runs, techniques }: ComparisonSettings): RunSlot[] {
  return Array.from({ length: runs }).flatMap((_, number) =>
    techniques.map((technique) => ({ technique, number })),
  );
}
