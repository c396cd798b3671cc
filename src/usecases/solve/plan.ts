import type { Model } from "../../advice/model.js";
import type { Point, Schemas, SessionRequest } from "../../contract/types.js";
import { CAPPED_SURVEY_VERSION } from "../../landscape/capped-survey.js";
import { Random } from "../../numeric/random.js";
import type { Formulation } from "../../problem/formulation.js";
import type { ProblemShape } from "../../problem/problem.js";
import { costPerEvaluation } from "../../search/cost.js";
import { toProgram } from "../../solver/exact/program.js";
import { type OptimizerId, OPTIMIZERS } from "../../search/optimizers/index.js";
import { suitsModels } from "../../solver/model-based/suits-models.js";
import { canRunVersion, SOLVE_VERSION, solveSearch } from "../../solver/solve.js";
import { TECHNIQUE_BY_ID, TECHNIQUE_IDS, type TechniqueId } from "../../search/techniques/index.js";
import { LimitError } from "../../text/input-error.js";
import type { Warning } from "../../text/warning.js";
import { formatNumber, joinWords } from "../../text/wording.js";
import type { Context } from "../context.js";
import { DEFAULT_SEED, requireSuitedOptimizer } from "../input/options.js";
import { resolveTechnique } from "../input/techniques.js";
import { changedSince, currentVersions } from "../versions.js";
import { readStart } from "./start.js";

/** What is fixed before the first evaluation. With the survey's choice, it decides every point. Plain JSON. */
export interface SolutionPlan {
  budget: number;
  seed: number;
  /** Absent from the plans of releases that had only the evolutionary search. */
  strategy?: "model-based" | "evolutionary";
  /** Of formulas, in their variables as written. A black box's is in its description. */
  start?: Point;
  batchSize?: number;
  noisy?: boolean;
  /** What the user asked for. */
  given: { optimizer?: OptimizerId; technique?: TechniqueId };
  /** What the search uses unless a survey chooses otherwise. */
  optimizer: OptimizerId;
  technique: TechniqueId;
  /** The most that a survey may spend; 0 for none, and absent to leave it to the search. */
  sampleBudget?: number;
  /** Whether HiGHS tries first. */
  isExact: boolean;
  versions: Schemas["Versions"] & { solve: number; survey: number };
  warnings: Warning[];
}

/** What a survey chose. It is stored, since another model may choose differently. */
export type SurveyChoice = TechniqueId | "default";

/**
 * Evaluations for each variable. Formulas get what a few seconds of work allow, within a range. That runs from the
 * training's short budget to the paper's. A black box gets what a comparison gives it.
 */
const DEFAULT_EFFORT = { least: 200, most: 20_000, blackBox: 1000 };
/** In the nanoseconds of `costPerEvaluation`, so about three seconds. */
const DEFAULT_WORK = 3e9;
const ADVICE_ONLY = ["techniques", "trialBudget", "selector", "includeSample"] as const;
const BLACK_BOX_ONLY = ["history", "batchSize", "noisy"] as const;

/** Refuses, before any evaluation, a search that is too much work. */
export function planForFormulas(
  written: Formulation,
  options: Schemas["SolveOptions"],
  { limits, model }: Context,
): SolutionPlan {
  const dimension = written.variables.length;
  const plan = planSearch(written, options, DEFAULT_EFFORT.most * dimension, model);
  const operations = written.graph.nodes.reduce((total, { operands }) => total + 1 + operands.length, 0);
  const cost = costPerEvaluation(
    { ...written, operations },
    OPTIMIZERS[plan.optimizer],
    TECHNIQUE_BY_ID[plan.technique],
    plan.budget,
  );
  const affordable = Math.max(DEFAULT_EFFORT.least * dimension, Math.floor(DEFAULT_WORK / cost));
  const allowed = Math.max(1, Math.floor(limits.solutionWork / cost));
  const budget = options.budget ?? Math.min(plan.budget, affordable, allowed);
  if (budget > allowed) {
    throw new LimitError(
      `${budget} evaluations are ${formatNumber(budget / allowed, 2)} times the work allowed; this problem can have ${allowed}`,
      { field: "budget" },
    );
  }
  const isExact = !plan.given.optimizer && !plan.given.technique && toProgram(written) !== undefined;
  const { start } = options;
  if (start) readStart(written.variables, start);
  const warnings = ignoredOptions("Solving formulas", BLACK_BOX_ONLY, options);
  // Formulas are dear only if the user says so.
  const strategy = options.budget === undefined ? "evolutionary" : plan.strategy;
  return { ...plan, budget, strategy, start, isExact, warnings };
}

/** A black box's description may serve for advice too, so the options of advice are no error. */
export function planForBlackBox(
  shape: ProblemShape,
  request: SessionRequest,
  model: Model,
  mostByDefault = Infinity,
): SolutionPlan {
  const budget = Math.min(DEFAULT_EFFORT.blackBox * shape.variables.length, mostByDefault);
  const plan = planSearch(shape, request, budget, model);
  return {
    ...plan,
    sampleBudget: plan.sampleBudget ?? request.sampleBudget,
    batchSize: request.batchSize,
    noisy: request.noisy,
    warnings: ignoredOptions("Solving", ADVICE_ONLY, request),
  };
}

function ignoredOptions<Options>(
  work: string,
  unused: readonly (keyof Options & string)[],
  options: Options,
): Warning[] {
  const ignored = unused.filter((option) => options[option] !== undefined);
  const message = `${work} does not use ${joinWords(ignored)}.`;
  return ignored.length > 0 ? [{ code: "ignored-options", message }] : [];
}

/** Whether this code asks for the same points as the code that made the plan. */
export function isReplayable(plan: SolutionPlan, choice?: SurveyChoice): boolean {
  const { versions, optimizer } = plan;
  const technique = choice && choice !== "default" ? choice : plan.technique;
  return (
    canRunVersion(versions.solve) &&
    (plan.sampleBudget === 0 || versions.survey === CAPPED_SURVEY_VERSION) &&
    changedSince(versions, optimizer, technique).length === 0
  );
}

function planSearch(
  shape: ProblemShape,
  options: Omit<Schemas["SolveOptions"], "objectives">,
  defaultBudget: number,
  model: Model,
): SolutionPlan {
  const { budget = defaultBudget, seed = DEFAULT_SEED } = options;
  const given = {
    optimizer: options.optimizer,
    technique: options.technique === undefined ? undefined : resolveTechnique(options.technique, shape),
  };
  if (given.optimizer) requireSuitedOptimizer(given.optimizer, shape);
  // A search that has not begun tells its defaults.
  const { optimizer, technique } = solveSearch(shape, {
    ...given,
    budget,
    random: new Random(seed),
  }).method();
  // A model that knows only the paper's six would choose worse than the default, so its survey would be wasted.
  const surveys = !given.technique && model.variants.some(({ techniqueSet }) => techniqueSet === "all");
  const usesModels = !given.optimizer && !given.technique && suitsModels(shape, budget);
  return {
    budget,
    seed,
    strategy: usesModels ? "model-based" : "evolutionary",
    given,
    optimizer,
    technique,
    ...(!surveys && { sampleBudget: 0 }),
    isExact: false,
    versions: {
      solve: SOLVE_VERSION,
      survey: CAPPED_SURVEY_VERSION,
      ...currentVersions(optimizer, TECHNIQUE_IDS),
    },
    warnings: [],
  };
}
