import type { Library, LibraryPart, Plan } from "../plan.js";
import { pythonArguments } from "../python-text.js";
import {
  CACHE_IMPORT,
  integralityArgument,
  PACKAGE_NOTE,
  PACKAGE_PROBLEM,
  scalarFitness,
  toleranceArgument,
  writeWatch,
} from "../search-parts.js";
import { hasFixedReal } from "../statement.js";

type Offered = "de" | "scipy-de";

const OPTIMIZERS: Record<Offered, { note: string; population: string; operators?: string }> = {
  de: {
    note: "Unlike our DE, SciPy redraws a value that leaves its bounds.",
    population: "init=rng.uniform(LOWER, UPPER, (SIZE, len(LOWER)))",
    operators: 'strategy="rand1bin", mutation=0.5, recombination=0.5, updating="deferred"',
  },
  "scipy-de": {
    note: "The population and its operators are SciPy's defaults, but its early stop is turned off.",
    population: "popsize=max(1, SIZE // len(LOWER))",
  },
};

const NEVER_EMPTY = "UPPER + (LOWER == UPPER) * (1 + abs(UPPER))";

const WHOLE_BUDGET_COMMENT =
  "# atol=-1 keeps SciPy from stopping before the budget is spent. Its polish would not keep to the budget.";

const WHOLE_RUN = `
def search():
    # SciPy would evaluate a population afresh in each generation while all its values are infinite.
    differential_evolution(lambda genes: min(fitness(genes), 1e150), maxiter=BUDGET // SIZE - 1, **SETTINGS)
    return best["genes"]`;

const FEASIBILITY_RULES = `
def search():
    remembered = lru_cache(maxsize=4 * SIZE)(judge)  # SciPy asks for the constraint and the objective separately
    # With one constraint, SciPy's own comparison is the feasibility rules.
    feasible = NonlinearConstraint(lambda genes: remembered(tuple(genes))[1], -np.inf, 0)
    return differential_evolution(lambda genes: remembered(tuple(genes))[0], constraints=feasible,
                                  maxiter=BUDGET // SIZE - 1, **SETTINGS).x`;

export const scipy: Library<Offered> = {
  id: "scipy",
  name: "SciPy",
  nearest: (optimizer) => (optimizer === "de" || optimizer === "ga" ? "de" : "scipy-de"),
  write(plan) {
    const part = applyTechnique(plan);
    const note = `${part.note} ${OPTIMIZERS[plan.optimizer].note}`;
    return { ...part, note, setUp: writeSettings(plan, part.needsPackage) };
  },
};

function writeSettings(plan: Plan<Offered>, needsPackage: boolean): string[] {
  const { population, operators = false } = OPTIMIZERS[plan.optimizer];
  // Before 1.11, SciPy turns a given first population into NaN where a variable's bounds are equal.
  const upper = !needsPackage && hasFixedReal(plan.statement) ? NEVER_EMPTY : "UPPER";
  const settings = pythonArguments(
    16,
    [`bounds=list(zip(LOWER, ${upper}))`, integralityArgument(plan), "seed=SEED"],
    [needsPackage ? toleranceArgument(plan) : "polish=False, tol=0, atol=-1", population],
    [operators],
  );
  return [...(needsPackage ? [] : [WHOLE_BUDGET_COMMENT]), `SETTINGS = dict(${settings})`];
}

function applyTechnique(plan: Plan): LibraryPart {
  const fitness = scalarFitness(plan);
  if (fitness !== undefined) {
    return {
      note: "The technique is all in the function that SciPy minimises, so it gets no `constraints`.",
      imports: ["from scipy.optimize import differential_evolution"],
      needsPackage: false,
      search: [writeWatch(plan), fitness, WHOLE_RUN],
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
      search: [FEASIBILITY_RULES],
    };
  }
  const search = `
def search():${PACKAGE_PROBLEM}
    return feasibly.differential_evolution(lambda genes: remembered(tuple(genes))[0], constraints=constraints,
                                           technique="${plan.technique.id}", budget=BUDGET, **SETTINGS).x`;
  return {
    note: `${PACKAGE_NOTE} Its \`differential_evolution\` takes SciPy's arguments, and ends with a local polish within the budget.`,
    imports: [CACHE_IMPORT],
    needsPackage: true,
    search: [search],
  };
}
