import type { Advice } from "../advice/advise.js";
import type { Recipe, Recommendation } from "../contract/types.js";
import { hasPermutation } from "../problem/permutation.js";
import type { OptimizerId } from "../search/optimizers/index.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../search/techniques/index.js";
import { joinWords } from "../text/wording.js";
import { cmaes } from "./libraries/cmaes.js";
import { deap } from "./libraries/deap.js";
import { pagmo } from "./libraries/pagmo.js";
import { pymoo } from "./libraries/pymoo.js";
import { scipy } from "./libraries/scipy.js";
import { isDiscreteRun, type Library, type Plan, type PlannedRun } from "./plan.js";
import { blankNote } from "./problem/blank.js";
import { writeProblem } from "./problem/write-problem.js";
import { writeProgram } from "./program.js";
import { describeSettings } from "./settings.js";
import { UNKNOWN_PROBLEM } from "./statement.js";

const LIBRARIES: readonly Library[] = [pymoo, scipy, pagmo, deap, cmaes];

/** What to call an optimiser that a library lacks. */
const KINDS: Record<Exclude<OptimizerId, "cma-es">, string> = {
  de: "DE",
  "scipy-de": "DE",
  lshade: "L-SHADE",
  ga: "GA",
  "pymoo-ga": "GA",
  nsga2: "GA",
};

const KEYS_NOTE = "The program searches for random keys, whereas our GA rearranges the permutation itself.";

/** Without a statement, the programs leave the whole problem to fill in. */
export function withRecipes(advice: Advice, statement = UNKNOWN_PROBLEM): Recommendation {
  const { technique, optimizer, budget } = advice;
  const run = { optimizer, budget, statement };
  return { ...advice, settings: describeSettings(technique, run), recipes: recipesFor(technique, run) };
}

/** A program for each library that takes the user's problem, which holds as much of it as we know. */
export function recipesFor(technique: TechniqueId, run: PlannedRun): Recipe[] {
  const { objectives } = run.statement;
  // With one objective, NSGA-II is pymoo's GA.
  const optimizer = run.optimizer === "nsga2" && !objectives ? "pymoo-ga" : run.optimizer;
  const advised = { ...run, optimizer, technique: TECHNIQUE_BY_ID[technique] };
  const suited = LIBRARIES.filter((library) => !objectives || library.takesSeveralObjectives);
  const problem = writeProblem(run.statement);
  return suited.map((library) => {
    const plan = { ...advised, optimizer: library.nearest(optimizer) };
    const part = library.write(plan);
    const departures = departuresFrom(advised, library, plan.optimizer);
    return {
      library: library.id,
      fidelity: departures.length === 0 ? "exact" : "near",
      note: [...blankNote(run.statement), part.note, ...departures, ...lackingNote(suited)].join(" "),
      code: writeProgram({ ...plan, advisedOptimizer: run.optimizer }, library, problem, part),
    };
  });
}

function lackingNote(suited: readonly Library[]): string[] {
  const names = LIBRARIES.filter((library) => !suited.includes(library)).map(({ name }) => name);
  if (names.length === 0) return [];
  return [
    `With several objectives, ${joinWords(names)} have no recipe; the exact settings say what to build there.`,
  ];
}

/** What makes a program only near the run that we measured. */
function departuresFrom(advised: Plan, library: Library, used: OptimizerId): string[] {
  if (used === advised.optimizer)
    return isDiscreteRun(advised) && hasPermutation(advised.statement.variables) ? [KEYS_NOTE] : [];
  const hasCategories = advised.statement.variables.some(({ type }) => type === "categorical");
  // Other libraries have a CMA-ES too, but each with its own bounds and restarts.
  const lack =
    advised.optimizer === "cma-es"
      ? "Only the program for cmaes runs CMA-ES"
      : `${library.name} has no ${KINDS[advised.optimizer]}`;
  return [
    `${lack}, so this is only near what we measured.`,
    `For advice that fits the program, ask again with the optimiser \`${used}\`.`,
    ...(isDiscreteRun(advised) && hasCategories
      ? ["The program treats the values of a categorical variable as ordered."]
      : []),
  ];
}
