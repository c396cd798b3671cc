import { printPythonModule } from "../../src/recipes/python/print-python.js";
import { Random } from "../../src/numeric/random.js";
import { feasibilityFirst } from "../../src/problem/quality.js";
import type { Problem } from "../../src/problem/problem.js";
import { runSearch, type Search } from "../../src/problem/search.js";
import { evolve } from "../../src/search/evolve.js";
import { OPTIMIZER_IDS, type OptimizerId, OPTIMIZERS } from "../../src/search/optimizers/index.js";
import type { RunResult } from "../../src/search/run.js";
import { solveSearch } from "../../src/solver/solve.js";
import { TECHNIQUE_BY_ID, TECHNIQUE_IDS, type TechniqueId } from "../../src/search/techniques/index.js";
import { InputError } from "../../src/text/input-error.js";
import { suggestName } from "../../src/text/nearest-name.js";
import { cpuTimed } from "../measure.js";
import { adviseFormulas } from "./advice.js";
import { qualityOf } from "./judge.js";
import type { Model } from "./models.js";
import { type PythonMethod, runInPython } from "./python.js";

export interface Attempt {
  point: ArrayLike<number>;
  /** With several objectives, the points that it offers. */
  front?: readonly ArrayLike<number>[];
  evaluations: number;
  /** CPU time. */
  seconds: number;
  /** Why the method broke off, if it did. */
  failure?: string;
}

/** A way to solve a model, and a row of the table. A new one needs only a place in `ROWS`. */
export interface Row {
  id: string;
  label: string;
  /** The file of bench/peers that runs it, if it is another library's. */
  peer?: string;
  /** It may end once a feasible point reaches `target`. */
  run(model: Model, budget: number, seed: number, target?: number): Attempt | Promise<Attempt>;
}

const SCIPY_DE = { module: "scipy_methods", method: "evolve" };

/** The libraries' optimisers that the Python package puts a technique into. */
const PLUG_INS: PlugIn[] = [
  { id: "scipy", label: "SciPy's DE, no polish", optimizer: "scipy-de", module: "scipy_methods" },
  {
    id: "scipy-polish",
    label: "SciPy's DE with polish",
    optimizer: "scipy-de",
    module: "scipy_methods",
    options: { polish: true },
  },
  { id: "pymoo", label: "pymoo's GA", optimizer: "pymoo-ga", module: "pymoo_methods" },
  {
    id: "pymoo-de",
    label: "pymoo's DE",
    optimizer: "scipy-de",
    module: "pymoo_methods",
    options: { algorithm: "DE" },
  },
  {
    id: "pymoo-nsga2",
    label: "pymoo's NSGA-II",
    optimizer: "nsga2",
    module: "pymoo_methods",
    options: { algorithm: "NSGA2" },
  },
  { id: "cmaes", label: "cmaes with restarts", optimizer: "cma-es", module: "cmaes_methods" },
];

interface PlugIn extends Omit<PythonMethod, "method"> {
  id: string;
  label: string;
  /** Ours that is most like it. */
  optimizer: OptimizerId;
}

const ROWS: readonly Row[] = [
  ...OPTIMIZER_IDS.flatMap((optimizer) => TECHNIQUE_IDS.map((technique) => ownRow(optimizer, technique))),
  {
    id: "solve",
    label: "the search of solve, without a survey",
    run({ problem }, budget, seed) {
      return attempt(solveSearch(problem, { budget, random: new Random(seed) }), problem);
    },
  },
  ...PLUG_INS.flatMap((plugIn) => [
    pythonRow(plugIn.id, plugIn.label, { ...plugIn, method: "evolve" }),
    pythonRow(`${plugIn.id}+advice`, `${plugIn.label}, advice`, { ...plugIn, method: "evolve_as_advised" }),
    trialsRow(plugIn),
    ...TECHNIQUE_IDS.map((technique) => techniqueRow(plugIn, technique)),
  ]),
  pythonRow("scipy-no-stop", "SciPy's DE, no early stop", { ...SCIPY_DE, options: { early_stop: false } }),
  pythonRow("scipy-rules", "SciPy's DE, feasibility rules, no early stop", {
    ...SCIPY_DE,
    options: { feasibility_rules: true, early_stop: false },
  }),
  pythonRow("cmaes-steep", "cmaes with restarts, a steep penalty", {
    module: "cmaes_methods",
    method: "evolve",
    options: { weight: 1e6 },
  }),
  pythonRow("slsqp", "SLSQP from random starts", { module: "scipy_methods", method: "restart_slsqp" }),
];

export function findRow(id: string): Row {
  const row = ROWS.find((candidate) => candidate.id === id);
  if (row) return row;
  const ids = ROWS.map((candidate) => candidate.id);
  const hint = `; a row is OPTIMIZER:TECHNIQUE, LIBRARY+TECHNIQUE, LIBRARY+advice, LIBRARY+trials or one of ${ids.filter((other) => !/[:+]/.test(other)).join(", ")}`;
  throw new InputError(`there is no row ${id}${suggestName(id, ids, hint)}`);
}

export function ownRowId(optimizer: OptimizerId, technique: TechniqueId): string {
  return `${optimizer}:${technique}`;
}

function ownRow(optimizer: OptimizerId, technique: TechniqueId): Row {
  return {
    id: ownRowId(optimizer, technique),
    label: `${optimizer}, ${technique}`,
    run({ problem }, budget, seed) {
      const plan = { optimizer: OPTIMIZERS[optimizer], technique: TECHNIQUE_BY_ID[technique], budget };
      return attempt(evolve(problem, { ...plan, random: new Random(seed) }), problem);
    },
  };
}

function attempt(
  search: Search<Pick<RunResult, "bestPoint" | "front" | "evaluations">>,
  problem: Problem,
): Attempt {
  const { result, seconds } = cpuTimed(() => runSearch(search, problem));
  return {
    point: result.bestPoint,
    front: result.front?.map(({ point }) => point),
    evaluations: result.evaluations,
    seconds,
  };
}

function techniqueRow({ id, label, module, options }: PlugIn, technique: string): Row {
  return pythonRow(`${id}+${technique}`, `${label}, ${technique}`, {
    module,
    method: "evolve_with",
    options: { ...options, technique },
  });
}

function trialsRow(plugIn: PlugIn): Row {
  return {
    ...techniqueRow(plugIn, "trials"),
    async run(model, budget, seed, target) {
      const technique = await adviseFormulas(model, { optimizer: plugIn.optimizer, budget, seed });
      return techniqueRow(plugIn, technique).run(model, budget, seed, target);
    },
  };
}

function pythonRow(id: string, label: string, method: PythonMethod): Row {
  return {
    id,
    label,
    peer: method.module,
    async run({ formulation, problem }, budget, seed, target) {
      const source = printPythonModule(formulation);
      const { points, evaluations, seconds, failure } = await runInPython({
        ...method,
        source,
        budget,
        seed,
        target,
      });
      // We choose among them, since a point on a boundary may be feasible by NumPy's rounding and not by ours.
      const judged = points.map((point) => ({ point, ...qualityOf(problem, point) })).sort(feasibilityFirst);
      return {
        point: judged.at(0)?.point ?? [],
        front: problem.objectives && points,
        evaluations,
        seconds,
        failure: failure ?? undefined,
      };
    },
  };
}
