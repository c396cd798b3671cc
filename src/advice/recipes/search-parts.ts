// Python that the searches of several libraries share.
import { type Plan, poolsGenerations, startsFeasible } from "./plan.js";

export const CACHE_IMPORT = "from functools import lru_cache";

export const PACKAGE_NOTE = "The technique comes from the Python package `feasibly`.";

/** For a library that knows no whole numbers among real ones. */
export const GENE_RANGES = `
# Genes are rounded, so this gives the two end values of a whole variable as much room as the others.
LOW, HIGH = LOWER - 0.499 * INTEGRALITY, UPPER + 0.499 * INTEGRALITY`;

/** Where the library applies the technique, the program keeps the best point, which a population may lose. */
export const JUDGE = `
best = dict(quality=(np.inf, np.inf), genes=LOWER, evaluations=0)


def judge(genes):
    """The objective and the mean violation. Remembers the best genes so far, least violation first."""
    objective, bodies = measure(genes)
    violation = mean_violation(bodies)
    if not np.isfinite(objective + violation):
        objective = violation = np.inf
    if (violation, objective) <= best["quality"]:
        best.update(quality=(violation, objective), genes=np.array(genes))
    best["evaluations"] += 1
    return objective, violation`;

export const DISCRETE_MUTATION = `
def mutate(genes):
    """Gives each of the n genes another value with probability 1/n."""
    steps = rng.uniform(0, UPPER - LOWER)
    other = LOWER + np.where(INTEGRALITY, (np.rint(genes) - LOWER + np.ceil(steps)) % (UPPER - LOWER + 1), steps)
    return np.where(rng.random(len(genes)) < 1 / len(genes), other, genes)`;

const FEASIBLE_START = `
def first_points():
    """Feasible as far as a tenth of the budget allows. If you can build feasible points, do that instead."""
    points = []
    while len(points) < SIZE and best["evaluations"] < 0.1 * BUDGET:
        genes = rng.uniform(LOW, HIGH)
        if judge(genes)[1] == 0:
            points.append(genes)
    return np.array([*points, *rng.uniform(LOW, HIGH, (SIZE - len(points), len(LOW)))])`;

/** An expression for the first population, and what it needs. */
export function firstPoints(plan: Plan): { points: string; definitions: string[] } {
  return startsFeasible(plan)
    ? { points: "first_points()", definitions: [FEASIBLE_START] }
    : { points: "rng.uniform(LOW, HIGH, (SIZE, len(LOW)))", definitions: [] };
}

/** The weight of our mean violation in the program's, whose mean also counts the constraints that `decode` meets. */
export function penaltyWeight({ statement: { constraints, computed } }: Plan): string {
  const searched = computed.reduce((count, { rows }) => count - rows.length, constraints.length);
  return searched === constraints.length || searched === 0 ? "1.0" : `${constraints.length} / ${searched}`;
}

/** Defines `fitness(genes)` for a technique that is a single number, which any minimiser can use. */
export function scalarFitness(plan: Plan): string | undefined {
  const formulas: Record<string, string | undefined> = {
    NCH: "objective",
    DP: "objective if violation == 0 else max(violation, 1e100)",
    WP: `objective + ${penaltyWeight(plan)} * violation`,
  };
  const formula = formulas[plan.technique.id];
  return formula && writeFitness(plan, formula);
}

export function writeFitness({ technique }: Plan, formula: string): string {
  return `
def fitness(genes):
    """${technique.name}: lower is better."""
    objective, violation = judge(genes)
    return ${formula}`;
}

/** The first lines of a `search()` that hands the problem to the package in SciPy's way. */
export const PACKAGE_PROBLEM = `
    remembered = lru_cache(maxsize=1)(measure)  # one evaluation serves the objective and the constraints
    constraints = feasibly.Constraint(lambda genes: remembered(tuple(genes))[1], LEAST, MOST)`;

/** A `search()` in which the package ranks, repairs and selects, and the library only makes `children`. */
export function packageLoop(plan: Plan, children: string): string {
  return `
def search():${PACKAGE_PROBLEM}
    problem = feasibly.Problem(lambda genes: remembered(tuple(genes))[0], list(zip(LOWER, UPPER)), constraints,
                               INTEGRALITY, equality_tolerance=TOLERANCE)
    run = feasibly.Run(problem, "${plan.technique.id}", budget=BUDGET, seed=SEED)
    run.start(${firstPoints(plan).points})
    while not run.finished:
        run.advance(${children}${poolsGenerations(plan) ? ", pooled=True" : ""})
    return run.best.x`;
}
