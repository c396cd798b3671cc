// A Python function solved by the package, beside SciPy's differential_evolution at the same budget.
import { spawnSync } from "node:child_process";
import { packagePath } from "../src/paths.js";
import { formatNumber } from "../src/text/wording.js";
import { against, printTable } from "./measure.js";
import { PYTHON, succeeds } from "./peer-programs.js";

type Timings = Record<
  "scipy" | "feasibly" | "first",
  { seconds: number; evaluations: number; objective: number }
>;

/** How many times as fast as SciPy each way must be, once the engine is up. */
const TARGETS = { traced: 10, untraced: 1 };
const MOST_START_SECONDS = 1;

export function benchPython(): void {
  if (!succeeds(PYTHON, ["-c", "import scipy"])) return console.log("python is skipped: it needs SciPy.");
  const rows = Object.entries(TARGETS).map(([way, target]) => {
    const { status, stdout, stderr } = spawnSync(
      PYTHON,
      [packagePath("bench", "peers", "python_speed.py"), way],
      {
        encoding: "utf8",
        env: {
          ...process.env,
          PYTHONPATH: packagePath("clients", "python", "src"),
          FEASIBLY_URL: undefined,
          FEASIBLY_COMMAND: undefined,
        },
      },
    );
    if (status !== 0) return [way, `FAILED: ${stderr.trim().split("\n").at(-1)}`, "", "", ""];
    const { scipy, feasibly, first } = JSON.parse(stdout) as Timings;
    return [
      way,
      ...[scipy, feasibly].map(
        ({ seconds, evaluations, objective }) =>
          `${formatNumber(seconds)} s for ${evaluations}, reaching ${formatNumber(objective)}`,
      ),
      against(scipy.seconds / feasibly.seconds, "≥", target),
      against(first.seconds - feasibly.seconds, "≤", MOST_START_SECONDS, " s"),
    ];
  });
  printTable("Rosenbrock's function of 10 variables in Python, with a budget of 10,000 evaluations", [
    ["Function", "SciPy", "Feasibly", "As fast as SciPy", "The first call adds"],
    ...rows,
  ]);
}
