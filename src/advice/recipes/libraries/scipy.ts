import type { Library, LibraryPart, Plan } from "../plan.js";
import { CACHE_IMPORT, JUDGE, PACKAGE_NOTE, PACKAGE_PROBLEM, scalarFitness } from "../search-parts.js";
import { hasFixedReal } from "../statement.js";

type Offered = "de" | "scipy-de";

const OPTIMIZERS: Record<Offered, { note: string; options: string }> = {
  de: {
    note: "Unlike our DE, SciPy redraws a value that leaves its bounds.",
    options: `strategy="rand1bin", mutation=0.5, recombination=0.5, updating="deferred",
                init=rng.uniform(LOWER - 0.499 * INTEGRALITY, UPPER + 0.499 * INTEGRALITY, (SIZE, len(LOWER)))`,
  },
  "scipy-de": {
    note: "The population and its operators are SciPy's defaults.",
    options: "popsize=max(1, SIZE // len(LOWER))",
  },
};

const NEVER_EMPTY = "np.maximum(UPPER, np.nextafter(LOWER, np.inf))";

const WHOLE_RUN = `
def search():
    differential_evolution(fitness, maxiter=BUDGET // SIZE - 1, **SETTINGS)
    return best["genes"]`;

const FEASIBILITY_RULES = `
def search():
    remembered = lru_cache(maxsize=4 * SIZE)(judge)  # SciPy asks for the constraint and the objective separately
    # With one constraint, SciPy's own comparison is the feasibility rules.
    feasible = NonlinearConstraint(lambda genes: remembered(tuple(genes))[1], -np.inf, 0)
    differential_evolution(lambda genes: remembered(tuple(genes))[0], constraints=feasible,
                           maxiter=BUDGET // SIZE - 1, **SETTINGS)
    return best["genes"]`;

export const scipy: Library<Offered> = {
  id: "scipy",
  name: "SciPy",
  nearest: (optimizer) => (optimizer === "de" || optimizer === "ga" ? "de" : "scipy-de"),
  write(plan) {
    const part = applyTechnique(plan);
    const note = `${part.note} ${OPTIMIZERS[plan.optimizer].note}`;
    return { ...part, note, search: [writeSettings(plan, part.needsPackage), ...part.search] };
  },
};

function writeSettings({ optimizer, statement }: Plan<Offered>, needsPackage: boolean): string {
  const { options } = OPTIMIZERS[optimizer];
  if (needsPackage) {
    return `
SETTINGS = dict(bounds=list(zip(LOWER, UPPER)), integrality=INTEGRALITY, seed=SEED,
                ${options})`;
  }
  // Before 1.11, SciPy turns a given first population into NaN where a variable's bounds are equal.
  const upper = hasFixedReal(statement) ? NEVER_EMPTY : "UPPER";
  return `
# atol=-1 keeps SciPy from stopping before the budget is spent. Its polish would not keep to the budget.
SETTINGS = dict(bounds=list(zip(LOWER, ${upper})),
                integrality=INTEGRALITY, polish=False, tol=0, atol=-1, seed=SEED,
                ${options})`;
}

function applyTechnique(plan: Plan): LibraryPart {
  const fitness = scalarFitness(plan);
  if (fitness !== undefined) {
    return {
      note: "The technique is all in the function that SciPy minimises, so it gets no `constraints`.",
      imports: ["from scipy.optimize import differential_evolution"],
      needsPackage: false,
      search: [JUDGE, fitness, WHOLE_RUN],
    };
  }
  if (plan.technique.id === "FR") {
    return {
      note:
        "Given several constraints, SciPy uses Lampinen's rule, which is only near the feasibility rules, has no " +
        "tolerance for equalities and takes NaN for feasible. The program gives it the mean violation as its one " +
        "constraint, which avoids all three.",
      imports: [CACHE_IMPORT, "from scipy.optimize import NonlinearConstraint, differential_evolution"],
      needsPackage: false,
      search: [JUDGE, FEASIBILITY_RULES],
    };
  }
  const search = `
def search():${PACKAGE_PROBLEM}
    result = feasibly.differential_evolution(lambda genes: remembered(tuple(genes))[0], constraints=constraints,
                                             technique="${plan.technique.id}", budget=BUDGET,
                                             equality_tolerance=TOLERANCE, **SETTINGS)
    return result.x`;
  return {
    note: `${PACKAGE_NOTE} Its \`differential_evolution\` takes SciPy's arguments, and ends with a local polish within the budget.`,
    imports: [CACHE_IMPORT],
    needsPackage: true,
    search: [search],
  };
}
