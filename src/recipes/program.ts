import { paperBudget } from "../search/optimizers/effort.js";
import { type OptimizerId, OPTIMIZERS } from "../search/optimizers/index.js";
import { PAPER_POPULATION } from "../search/optimizers/optimizer.js";
import type { Library, LibraryPart, Plan } from "./plan.js";
import { joinBlocks } from "./python-text.js";

interface ProgramPlan extends Plan {
  /** Its usual budget stands even where another optimiser takes its place. */
  advisedOptimizer: OptimizerId;
}

/** True wherever the answer is read. The page and the command add the exact line for where they run. */
const PACKAGE_IMPORT =
  "import feasibly  # to install it, give pip the wheel from /python on a Feasibly server";
const STANDARD_IMPORT = /^(import|from) (functools|json|random)\b/;
/** Even, and no fewer than any library's DE needs. */
const LEAST_SIZE = 6;

/** A whole Python program around a printed problem. */
export function writeProgram(
  plan: ProgramPlan,
  library: Library,
  problem: string,
  part: LibraryPart,
): string {
  const { technique } = plan;
  const title = `"""${technique.name} (${technique.id}) in ${library.name}, as advised by Feasibly."""`;
  const blocks = [
    `${title}\n${writeImports(part)}`,
    problem,
    `# ---- The search ----\n\n${[writeConstants(plan, part), ...(part.setUp ?? [])].join("\n")}`,
    ...part.search,
    "report(search())",
  ];
  return `${joinBlocks(blocks)}\n`;
}

function writeImports({ imports, needsPackage }: LibraryPart): string {
  const all = ["import json", "import numpy as np", ...(needsPackage ? [PACKAGE_IMPORT] : []), ...imports];
  return [
    ...all.filter((line) => STANDARD_IMPORT.test(line)),
    "",
    ...all.filter((line) => !STANDARD_IMPORT.test(line)),
  ].join("\n");
}

function writeConstants(
  { optimizer, advisedOptimizer, budget }: ProgramPlan,
  { setUp = [], search }: LibraryPart,
): string {
  const { perVariable } = OPTIMIZERS[advisedOptimizer].fullBudget;
  const usual = `${paperBudget(advisedOptimizer, 1)}${perVariable ? " * len(VARIABLES)" : ""}`;
  const members = optimizer === "scipy-de" ? "15 * len(VARIABLES)" : PAPER_POPULATION;
  const drawsItself = [...setUp, ...search].some((block) => block.includes("rng."));
  // CMA-ES chooses its own.
  const size = optimizer === "cma-es" ? "" : `SIZE = min(${members}, BUDGET)  # of the population\n`;
  return `BUDGET = ${budget === undefined ? usual : Math.max(LEAST_SIZE, budget)}  # evaluations
${size}SEED = 1${drawsItself ? "\nrng = np.random.default_rng(SEED)" : ""}`;
}
