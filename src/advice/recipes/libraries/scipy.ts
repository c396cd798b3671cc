import { isDiscreteRun, type LibraryPart, type Plan } from "../plan.js";
import { fitnessFunction, GENERATION_LOOP, selection } from "../search-parts.js";

const IMPORT = "from scipy.optimize import differential_evolution";

const NO_GA_NOTE =
  "SciPy has no GA, so this is only near what we measured: DE, with every point rounded to whole numbers. " +
  "Rounding treats the values of a categorical variable as ordered; the DEAP and pymoo recipes do not.";

const FEASIBILITY_RULES = `
# SciPy asks for the constraint and the objective separately.
remembered = lru_cache(maxsize=4 * SIZE)(evaluate)

# With one constraint, SciPy's own comparison is the feasibility rules.
feasible = NonlinearConstraint(lambda x: remembered(tuple(x))[1], -np.inf, 0)
differential_evolution(lambda x: remembered(tuple(x))[0], constraints=feasible,
                       init=first_points(), maxiter=BUDGET // SIZE - 1, **SETTINGS)`;

const WHOLE_RUN = `
points = first_points()
differential_evolution(fitness, init=points, maxiter=(BUDGET - evaluations) // SIZE - 1, **SETTINGS)`;

const MAKE_CHILDREN = `
def make_children(parents):
    """One generation of SciPy's trial points, caught before it can choose among them."""
    asked = []

    def catch(x):
        asked.append(x.copy())
        return 0.0

    differential_evolution(catch, init=parents, maxiter=1, **SETTINGS)
    return asked[SIZE:]`;

export function scipyPart(plan: Plan): LibraryPart {
  const { note, imports, search } = searchFor(plan);
  const isDiscrete = isDiscreteRun(plan);
  const bounds = isDiscrete ? "LOWER - 0.499, UPPER + 0.499" : "LOWER, UPPER";
  const settings = `
# atol=-1 keeps SciPy from stopping before the budget is spent.
SETTINGS = dict(bounds=list(zip(${bounds})), strategy="rand1bin", mutation=0.5,
                recombination=0.5, updating="deferred", polish=False, tol=0, atol=-1, seed=rng)`;
  return {
    fidelity: isDiscrete ? "near" : "exact",
    note: `${note} ${isDiscrete ? NO_GA_NOTE : "Unlike our DE, SciPy redraws a value that leaves its bounds."}`,
    imports,
    search: [settings, ...search],
  };
}

function searchFor(plan: Plan): Omit<LibraryPart, "fidelity"> {
  if (plan.text.fitness !== undefined) {
    return {
      note: "The technique is all in the function that SciPy minimises, so pass no `constraints`.",
      imports: [IMPORT],
      search: [fitnessFunction(plan, plan.text.fitness), WHOLE_RUN],
    };
  }
  if (plan.technique.id === "FR") {
    return {
      note:
        "Given several constraints, SciPy uses Lampinen's rule, which is only near the feasibility rules, has no " +
        "tolerance for equalities and takes NaN for feasible. The snippet gives it the mean violation as its one " +
        "constraint, which avoids all three.",
      imports: ["from functools import lru_cache", `${IMPORT}, NonlinearConstraint`],
      search: [FEASIBILITY_RULES],
    };
  }
  return {
    note:
      "SciPy does not have this technique: its `constraints` always use Lampinen's rule, which is near the plain " +
      "feasibility rules. The snippet takes the trial points from SciPy and chooses the survivors itself.",
    imports: [IMPORT],
    search: [...selection(plan), MAKE_CHILDREN, GENERATION_LOOP],
  };
}
