import { OPTIMIZERS } from "../../search/optimizers/index.js";
import { paperBudget } from "../../search/optimizers/effort.js";
import { PAPER_POPULATION } from "../../search/optimizers/optimizer.js";
import { exampleProblem } from "./examples.js";
import { isDiscreteRun, type LibraryPart, type Plan, startsFeasible } from "./plan.js";

const RANDOM_START = `
def first_points():
    return [random_point() for _ in range(SIZE)]`;

const FEASIBLE_START = `
def first_points():
    """Feasible as far as a tenth of the budget allows. If you can build feasible points, do that instead."""
    points = []
    while len(points) < SIZE and evaluations < 0.1 * BUDGET:
        x = random_point()
        if evaluate(x)[1] == 0:
            points.append(x)
    return points + [random_point() for _ in range(SIZE - len(points))]`;

const REPORT = `
print("x:", best_x.tolist())
print("objective:", best_f)
print("violation:", best_violation)`;

/** A whole Python program. Nothing in it comes from the user but the budget, which is a number. */
export function writeProgram(plan: Plan, { imports, search }: LibraryPart): string {
  const blocks = [
    ["import numpy as np", ...imports].join("\n"),
    exampleProblem(plan),
    constants(plan),
    evaluation(plan),
    startsFeasible(plan) ? FEASIBLE_START : RANDOM_START,
    ...search,
    REPORT,
  ];
  return `${blocks.map((block) => block.trim()).join("\n\n")}\n`;
}

function constants({ optimizer, budget }: Plan): string {
  const usual = `${paperBudget(optimizer, 1)}${OPTIMIZERS[optimizer].fullBudget.perVariable ? " * len(LOWER)" : ""}`;
  return `
BUDGET = ${budget === undefined ? usual : Math.max(PAPER_POPULATION, budget)}  # evaluations
SIZE = ${PAPER_POPULATION}  # of the population
TOLERANCE = 1e-4  # of the equalities
SEED = 1
rng = np.random.default_rng(SEED)
evaluations, best_x, best_f, best_violation = 0, None, np.inf, np.inf`;
}

function evaluation(plan: Plan): string {
  const isDiscrete = isDiscreteRun(plan);
  const genes = isDiscrete ? "np.rint(x).astype(int)" : "np.array(x, dtype=float)";
  return `
def evaluate(x):
    """Returns the objective and the mean violation, and remembers the best point so far."""
    global evaluations, best_x, best_f, best_violation
    evaluations += 1
    x = ${plan.hasPermutation ? `decode(${genes})` : genes}
    f, g, h = float(objective(x)), np.maximum(inequalities(x), 0), np.abs(equalities(x))
    violation = float(g.sum() + np.where(h <= TOLERANCE, 0, h).sum()) / max(1, g.size + h.size)
    if not np.isfinite(f + violation):
        f = violation = np.inf
    if (violation, f) <= (best_violation, best_f):
        best_x, best_f, best_violation = x, f, violation
    return f, violation

def random_point():
    return ${isDiscrete ? "rng.integers(LOWER, UPPER, endpoint=True)" : "rng.uniform(LOWER, UPPER)"}`;
}
