import { hypervolume } from "../src/numeric/hypervolume.js";
import { Random } from "../src/numeric/random.js";
import { packagePath } from "../src/paths.js";
import { runSearch } from "../src/problem/search.js";
import type { Front } from "../src/scoring/front-frame.js";
import { evolve } from "../src/search/evolve.js";
import { OPTIMIZERS } from "../src/search/optimizers/index.js";
import { TECHNIQUE_BY_ID } from "../src/search/techniques/index.js";
import { buildProblem } from "../training/benchmarks/instance.js";
import { against, cpuTimed, printTable } from "./measure.js";
import { compileWithPagmo, numbersFrom, PYTHON, quickest, succeeds } from "./peer-programs.js";

interface Timing {
  nanoseconds: number;
  front: Front;
}

const BUDGET = 20_000;
const TARGETS = { pagmo: 1, pymoo: 20 };

/** Without constraints, which pagmo's NSGA-II refuses. */
const PROBLEMS = {
  ZDT1: {
    variables: [{ name: "x", size: 30, lower: 0, upper: 1 }],
    definitions: { g: "1 + 9 * mean(x[1:])" },
    minimize: ["x[0]", "g - sqrt(g * x[0])"],
  },
  DTLZ2: {
    variables: [{ name: "x", size: 12, lower: 0, upper: 1 }],
    definitions: { r: "1 + sum((x[2:] - 0.5)**2)", a: "pi / 2 * x[:2]" },
    minimize: ["r * cos(a[0]) * cos(a[1])", "r * cos(a[0]) * sin(a[1])", "r * sin(a[0])"],
  },
};

/** NSGA-II on the same problems: ours, pagmo's and pymoo's. */
export function benchNsga2(): void {
  const pagmo = compileWithPagmo("pagmo_nsga2");
  const pymoo = packagePath("bench", "peers", "pymoo_nsga2.py");
  const hasPymoo = succeeds(PYTHON, [pymoo, "ZDT1", "100"]);
  if (!hasPymoo) console.log("pymoo is skipped: Python must have it, with its compiled modules.");

  for (const [name, document] of Object.entries(PROBLEMS)) {
    const problem = buildProblem({ problem: document });
    const width = document.minimize.length;
    const runPeer = (command: string, ...args: string[]): Timing => {
      const [nanoseconds, ...values] = numbersFrom(command, [...args, name, String(BUDGET)]);
      const front = Array.from({ length: values.length / width }, (_, at) =>
        values.slice(at * width, (at + 1) * width),
      );
      return { nanoseconds, front };
    };
    const ours = quickest(() => {
      const plan = {
        optimizer: OPTIMIZERS.nsga2,
        technique: TECHNIQUE_BY_ID.FR,
        budget: BUDGET,
        random: new Random(1),
      };
      const { result, seconds } = cpuTimed(() => runSearch(evolve(problem, plan), problem));
      return {
        nanoseconds: (1e9 * seconds) / BUDGET,
        front: (result.front ?? []).map(({ objectives }) => objectives),
      };
    });
    const line = (label: string, { nanoseconds, front }: Timing, target?: number): string[] => [
      label,
      nanoseconds.toFixed(0),
      hypervolume(front, Array<number>(width).fill(1.1)).toFixed(3),
      target ? against(nanoseconds / ours.nanoseconds, "≥", target) : "",
    ];
    printTable(`${name}: ${width} objectives, ${BUDGET} evaluations`, [
      ["", "ns/evaluation", "hypervolume", "our speed-up"],
      line("Feasibly, with its archive", ours),
      ...(pagmo
        ? [
            line(
              "pagmo",
              quickest(() => runPeer(pagmo)),
              TARGETS.pagmo,
            ),
          ]
        : []),
      ...(hasPymoo ? [line("pymoo", runPeer(PYTHON, pymoo), TARGETS.pymoo)] : []),
    ]);
  }
}
