import { readFileSync } from "node:fs";
import { Random } from "../src/numeric/random.js";
import { packagePath } from "../src/paths.js";
import { orientObjective, type Problem } from "../src/problem/problem.js";
import { feasibilityFirst, type Quality } from "../src/problem/quality.js";
import { runSearch } from "../src/problem/search.js";
import { evolve } from "../src/search/evolve.js";
import { OPTIMIZERS } from "../src/search/optimizers/index.js";
import { TECHNIQUE_BY_ID, TECHNIQUE_IDS, type TechniqueId } from "../src/search/techniques/index.js";
import { formatNumber } from "../src/text/wording.js";
import { buildProblem } from "../training/benchmarks/instance.js";
import { against, cpuTimed, printTable } from "./measure.js";

const OPTIMA = { "rows-sum-to-one.yaml": 6, "hourly-balance.yaml": 3432, "portfolio.yaml": 1.274725 };
const REPAIRS = TECHNIQUE_IDS.filter((id) => TECHNIQUE_BY_ID[id].repairShare);
const RUNS = 10;
const EFFORT = 2000;

/** The paper's DE with repair, on small models where it is never feasible without, and on a large sparse one. */
export function benchRepair(): void {
  const rows = Object.entries(OPTIMA).flatMap(([file, optimum]) => {
    const problem = readCase(file);
    return REPAIRS.map((technique) => {
      const runs = Array.from({ length: RUNS }, (_, seed) =>
        run(problem, technique, EFFORT * problem.variables.length, seed),
      );
      const median = orientObjective(problem, runs.sort(feasibilityFirst)[RUNS >> 1].objective);
      const feasible = runs.filter(({ violation }) => violation === 0).length;
      return [
        file,
        technique,
        against(feasible, "≥", RUNS, ""),
        formatNumber(median, 7),
        against(100 * Math.abs(median / optimum - 1), "≤", 1, "%"),
      ];
    });
  });
  printTable(`Repair under de: ${RUNS} runs at ${EFFORT}·D`, [
    ["", "", "feasible runs", "median", "off the optimum"],
    ...rows,
  ]);

  const { result, seconds } = cpuTimed(() => run(readCase("ordered-table.yaml"), "AP-repair", 100_000, 1));
  printTable("ordered-table.yaml: 256 variables, 480 constraints, 100,000 evaluations", [
    ["violation", against(result.violation, "≤", 0, "")],
    ["objective", formatNumber(result.objective)],
    ["CPU time", against(seconds, "≤", 10, " s")],
  ]);
}

function readCase(file: string): Problem {
  return buildProblem({ problem: readFileSync(packagePath("tests", "cases", "search", file), "utf8") });
}

function run(problem: Problem, technique: TechniqueId, budget: number, seed: number): Quality {
  const plan = {
    optimizer: OPTIMIZERS.de,
    technique: TECHNIQUE_BY_ID[technique],
    budget,
    random: new Random(seed),
  };
  return runSearch(evolve(problem, plan), problem).best;
}
