import type { TechniqueId } from "../../../search/techniques/index.js";
import { isDiscreteRun, type LibraryPart, type Plan } from "../plan.js";
import { fitnessFunction, GENERATION_LOOP, selection } from "../search-parts.js";

const BUILT_IN = new Map<string, string>([
  ["NCH", 'pagmo\'s `unconstrain` with "ignore_c" does the same.'],
  ["DP", 'pagmo\'s `unconstrain` with "death penalty" does the same once `c_tol`, 0 by default, is set.'],
  ["WP", 'pagmo\'s `unconstrain` with "weighted" is near it, if each of m constraints has the weight 1/m.'],
  ["FR", "pagmo's `compare_fc` is only near the feasibility rules: it counts satisfied constraints first."],
] satisfies [TechniqueId, string][]);

const DE_NOTE = "Unlike our DE, pagmo's redraws a value that leaves its bounds.";
const GA_NOTE =
  "`get_nix` makes the variables whole numbers. Unlike our GA, `sga` has no mating pool, crosses over at a single " +
  "point, and may mutate a variable to the value it had.";

const SIMPLE_GA = `
algorithm = pg.algorithm(pg.sga(gen=1, cr=0.01, m=1 / len(LOWER), param_s=2, crossover="single",
                                mutation="uniform", selection="tournament", seed=SEED))`;

const WHOLE_RUN = `
population = pg.population(pg.problem(Problem()))
for x in first_points():
    population.push_back(x)
algorithm.evolve(population)`;

const CATCH = `
asked = []

def fitness(x):
    asked.append(x.copy())
    return 0.0`;

const MAKE_CHILDREN = `
def make_children(parents):
    """One generation of pagmo's children, caught before it can choose among them."""
    population = pg.population(pg.problem(Problem()))
    for place, x in enumerate(parents):
        population.push_back(np.array(x, dtype=float), [float(place)])  # the place stands in for the fitness
    asked.clear()
    algorithm.evolve(population)
    return list(asked)`;

export function pagmoPart(plan: Plan): LibraryPart {
  const isDiscrete = isDiscreteRun(plan);
  const builtIn = BUILT_IN.get(plan.technique.id) ?? "pagmo does not have this technique.";
  const { note, search } = searchFor(plan, isDiscrete);
  return {
    fidelity: "exact",
    note: `${note} ${builtIn} ${isDiscrete ? GA_NOTE : DE_NOTE}`,
    imports: ["import pygmo as pg"],
    search,
  };
}

function searchFor(plan: Plan, isDiscrete: boolean): Pick<LibraryPart, "note" | "search"> {
  const problem = problemClass(isDiscrete);
  const { fitness } = plan.text;
  if (fitness !== undefined && !isDiscrete) {
    return {
      note: "The technique is all in the fitness that pagmo minimises.",
      search: [
        fitnessFunction(plan, fitness),
        problem,
        differentialEvolution("BUDGET // SIZE - 1"),
        WHOLE_RUN,
      ],
    };
  }
  const algorithm = isDiscrete ? SIMPLE_GA : differentialEvolution("1");
  return {
    note: "The snippet takes the children from pagmo and chooses the survivors itself.",
    search: [...selection(plan), CATCH, problem, algorithm, MAKE_CHILDREN, GENERATION_LOOP],
  };
}

function problemClass(isDiscrete: boolean): string {
  const wholeNumbers = `

    def get_nix(self):
        return len(LOWER)`;
  return `
class Problem:
    def fitness(self, x):
        return [fitness(x)]

    def get_bounds(self):
        return LOWER.astype(float), UPPER.astype(float)${isDiscrete ? wholeNumbers : ""}`;
}

function differentialEvolution(generations: string): string {
  return `
# Variant 7 is rand/1/bin.
algorithm = pg.algorithm(pg.de(gen=${generations}, F=0.5, CR=0.5, variant=7, ftol=0.0, xtol=0.0, seed=SEED))`;
}
