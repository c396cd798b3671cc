import { Random } from "../src/numeric/random.js";
import { mean } from "../src/numeric/statistics.js";
import { paperBudget } from "../src/search/optimizers/effort.js";
import { OPTIMIZERS } from "../src/search/optimizers/index.js";
import type { Quality } from "../src/problem/quality.js";
import { runSearch } from "../src/problem/search.js";
import { evolve } from "../src/search/evolve.js";
import { packagePath } from "../src/paths.js";
import { createValues, type Problem } from "../src/problem/problem.js";
import { formatNumber } from "../src/text/wording.js";
import { PAPER_TECHNIQUE_IDS, TECHNIQUE_BY_ID, type TechniqueId } from "../src/search/techniques/index.js";
import { buildProblem } from "../training/benchmarks/instance.js";
import { against, printTable } from "./measure.js";
import { compileWithPagmo, numbersFrom, PYTHON, quickest, succeeds } from "./peer-programs.js";
import { ENGINE_PROBLEMS } from "./problems.js";

interface Timing {
  nanoseconds: number;
  best: Quality;
}

/** SciPy would take minutes over the full budget. */
const SCIPY_BUDGET = 30_000;
const REPAIR = "AP-repair" as const;
const SCIPY_TARGET = 50;

/** The same DE on the same problems: ours, pagmo's and SciPy's. */
export function benchEngine(): void {
  const pagmoProgram = compileWithPagmo("pagmo");
  const hasScipy = succeeds(PYTHON, ["-c", "import scipy"]);
  if (!hasScipy) console.log("SciPy is skipped: it needs python3-scipy.");

  for (const { name, document, constants, targets } of ENGINE_PROBLEMS) {
    const problem = buildProblem({ problem: document });
    const budget = paperBudget("de", problem.variables.length);
    const peerArguments = (evaluations: number): string[] => [
      name,
      ...[evaluations, ...constants].map(String),
    ];
    const ours = new Map(
      [...PAPER_TECHNIQUE_IDS, REPAIR]
        .map((id) => TECHNIQUE_BY_ID[id])
        .map((technique) => [
          technique.id,
          quickest(() => {
            const start = performance.now();
            const { best } = runSearch(
              evolve(problem, { optimizer: OPTIMIZERS.de, technique, budget, random: new Random(1) }),
              problem,
            );
            return { nanoseconds: (1e6 * (performance.now() - start)) / budget, best };
          }),
        ]),
    );
    const timeOf = (id: TechniqueId): number => (ours.get(id) as Timing).nanoseconds;
    const six = PAPER_TECHNIQUE_IDS.map(timeOf);

    const rows = [...ours].map(([id, timing]) => row(`Feasibly ${id}`, timing, ""));
    if (pagmoProgram) {
      const pagmo = quickest(() => runPeer(problem, pagmoProgram, peerArguments(budget)));
      const ratios = `FR ${against(pagmo.nanoseconds / timeOf("FR"), "≥", targets.FR)}, mean of six ${against(pagmo.nanoseconds / mean(six), "≥", targets.mean)}, ${REPAIR} ${against(pagmo.nanoseconds / timeOf(REPAIR), "≥", targets.repair)}`;
      rows.push(row("pagmo", pagmo, ratios));
    }
    if (hasScipy) {
      const scipy = runPeer(problem, PYTHON, [
        packagePath("bench", "peers", "scipy_de.py"),
        ...peerArguments(SCIPY_BUDGET),
      ]);
      const slowest = Math.max(...six);
      rows.push(
        row(
          `SciPy (${SCIPY_BUDGET} evaluations)`,
          scipy,
          `slowest of six ${against(scipy.nanoseconds / slowest, "≥", SCIPY_TARGET)}`,
        ),
      );
    }
    printTable(`${name}: ${problem.variables.length} variables, ${budget} evaluations`, [
      ["", "ns/evaluation", "objective", "violation", "our speed-up"],
      ...rows,
    ]);
  }
}

/** We evaluate the peer's best point ourselves, which also shows that both solve the same problem. */
function runPeer(problem: Problem, command: string, args: string[]): Timing {
  const [nanoseconds, ...point] = numbersFrom(command, args);
  const values = createValues(1);
  problem.evaluate(Float64Array.from(point), 1, values);
  return { nanoseconds, best: { objective: values.objective[0], violation: values.violation[0] } };
}

function row(label: string, { nanoseconds, best }: Timing, ratios: string): string[] {
  return [
    label,
    nanoseconds.toFixed(0),
    formatNumber(best.objective, 6),
    formatNumber(best.violation, 2),
    ratios,
  ];
}
