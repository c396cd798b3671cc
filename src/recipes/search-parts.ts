// Python that the searches of several libraries share.
import { type Plan, poolsGenerations, startsFeasible } from "./plan.js";
import { pythonArguments } from "./python-text.js";
import { hasEqualities, hasWholeGenes, metConstraints } from "./statement.js";

export const CACHE_IMPORT = "from functools import lru_cache";

export const PACKAGE_NOTE = "The technique comes from the Python package `feasibly`.";

/** Defines `watch(genes)`, for a technique under which the population may lose the best point. */
export function writeWatch(plan: Plan): string {
  const counts = startsFeasible(plan);
  return `
best = dict(quality=(np.inf, np.inf)${counts ? ", evaluations=0" : ""})


def watch(genes):
    """Judges the genes, and remembers the best so far, least violation first."""
    objective, violation = judge(genes)${counts ? '\n    best["evaluations"] += 1' : ""}
    if (violation, objective) <= best["quality"]:
        best.update(quality=(violation, objective), genes=np.array(genes))
    return objective, violation`;
}

/** An expression for how many generations fit in the budget once the first population has been evaluated. */
export function generationsLeft(plan: Plan): string {
  return startsFeasible(plan) ? 'max(0, BUDGET - best["evaluations"]) // SIZE' : "BUDGET // SIZE - 1";
}

const OTHER_REAL = "other = rng.uniform(LOWER, UPPER)";
const OTHER_OF_ANY_TYPE = `first, count = np.ceil(LOWER), np.maximum(1, np.rint(UPPER - LOWER))
    whole = first + (np.rint(genes) - first + np.ceil(rng.uniform(0, count - 1))) % count
    other = np.where(INTEGRALITY, whole, rng.uniform(LOWER, UPPER))`;

export function writeMutation({ statement }: Plan): string {
  return `
def mutate(genes):
    """Gives each of the n genes another value with probability 1/n."""
    ${hasWholeGenes(statement) ? OTHER_OF_ANY_TYPE : OTHER_REAL}
    return np.where(rng.random(len(genes)) < 1 / len(genes), other, genes)`;
}

const FEASIBLE_START = `
def first_points():
    """Feasible as far as a tenth of the budget allows. If you can build feasible points, do that instead."""
    points = []
    while len(points) < SIZE and best["evaluations"] < 0.1 * BUDGET:
        genes = rng.uniform(LOWER, UPPER)
        if watch(genes)[1] == 0:
            points.append(genes)
    return np.array([*points, *rng.uniform(LOWER, UPPER, (SIZE - len(points), len(LOWER)))])`;

/** An expression for the first population, and what it needs. */
export function firstPoints(plan: Plan): { points: string; definitions: string[] } {
  return startsFeasible(plan)
    ? { points: "first_points()", definitions: [FEASIBLE_START] }
    : { points: "rng.uniform(LOWER, UPPER, (SIZE, len(LOWER)))", definitions: [] };
}

/** The weight of our mean violation in the program's, whose mean also counts the constraints that `decode` meets. */
export function penaltyWeight({ statement }: Plan): string {
  const { constraints } = statement;
  const searched = constraints.length - metConstraints(statement).size;
  return searched === constraints.length || searched === 0 ? "1.0" : `${constraints.length} / ${searched}`;
}

/** Defines `fitness(genes)` for a technique that is a single number, which any minimiser can use. */
export function scalarFitness(plan: Plan): string | undefined {
  const weight = penaltyWeight(plan);
  const formulas: Record<string, string | undefined> = {
    NCH: "objective",
    DP: "objective if violation == 0 else max(violation, 1e100)",
    WP: `objective + ${weight === "1.0" ? "" : `${weight} * `}violation`,
  };
  const formula = formulas[plan.technique.id];
  return formula && writeFitness(plan, "watch", formula);
}

export function writeFitness({ technique }: Plan, source: "judge" | "watch", formula: string): string {
  return `
def fitness(genes):
    """${technique.name}: lower is better."""
    objective, violation = ${source}(genes)
    return ${formula}`;
}

/** The keyword argument that marks the whole genes, if there are any. */
export function integralityArgument({ statement }: Plan): string | false {
  return hasWholeGenes(statement) && "integrality=INTEGRALITY";
}

export function toleranceArgument({ statement }: Plan): string | false {
  return hasEqualities(statement) && "equality_tolerance=TOLERANCE";
}

/** The first lines of a `search()` that hands the problem to the package in SciPy's way. */
export const PACKAGE_PROBLEM = `
    remembered = lru_cache(maxsize=1)(measure)  # one evaluation serves the objective and the constraints
    constraints = feasibly.Constraint(lambda genes: remembered(tuple(genes))[1], LEAST, MOST)`;

/** A `search()` in which the package ranks, repairs and selects, and the library only makes `children`. */
export function packageLoop(plan: Plan, children: string): string {
  const problem = pythonArguments(
    31,
    ["lambda genes: remembered(tuple(genes))[0]", "list(zip(LOWER, UPPER))", "constraints"],
    [integralityArgument(plan), toleranceArgument(plan)],
  );
  return `
def search():${PACKAGE_PROBLEM}
    problem = feasibly.Problem(${problem})
    run = feasibly.Run(problem, "${plan.technique.id}", budget=BUDGET, seed=SEED)
    run.start(${firstPoints(plan).points})
    while not run.finished:
        run.advance(${children}${poolsGenerations(plan) ? ", pooled=True" : ""})
    return run.best.x`;
}
