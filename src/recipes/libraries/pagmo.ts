import type { TechniqueId } from "../../search/techniques/index.js";
import { type Library, type LibraryPart, type Plan, nearestOffered } from "../plan.js";
import {
  CACHE_IMPORT,
  firstPoints,
  generationsLeft,
  PACKAGE_NOTE,
  packageLoop,
  penaltyWeight,
  writeWatch,
} from "../search-parts.js";

type Offered = ReturnType<typeof nearestOffered>;

const NO_EARLY_STOP = "ftol=0.0, xtol=0.0";

/** Each `call` lacks only `gen` and `seed`. */
const ALGORITHMS: Record<Offered, { note: string; call: string }> = {
  de: {
    note: "Variant 7 is rand/1/bin. Unlike our DE, pagmo's redraws a value that leaves its bounds.",
    call: `pg.de(F=0.5, CR=0.5, variant=7, ${NO_EARLY_STOP}`,
  },
  "scipy-de": {
    note: "Variant 6 is best/1/bin. Unlike SciPy's DE, pagmo's keeps F at 0.75 and replaces a whole generation at once.",
    call: `pg.de(F=0.75, CR=0.7, variant=6, ${NO_EARLY_STOP}`,
  },
  ga: {
    note:
      "Unlike our GA, `sga` has no mating pool, crosses over at a single point, and may mutate a variable to the " +
      "value that it had.",
    call: 'pg.sga(crossover="single", cr=0.01, mutation="uniform", m=1 / len(LOWER), param_s=2',
  },
  "pymoo-ga": {
    note: "`sga` has the operators of pymoo's GA, but lets a child repeat its parent.",
    call: 'pg.sga(crossover="sbx", cr=0.9, eta_c=15.0, mutation="polynomial", m=1 / len(LOWER), param_m=20.0, param_s=2',
  },
};

const UNCONSTRAIN_METHODS: Partial<Record<TechniqueId, string>> = {
  NCH: "ignore_c",
  DP: "death penalty",
  WP: "weighted",
};

const CONSTRAINED_PROBLEM = `
class Problem:
    def fitness(self, genes):
        return list(watch(genes))

    def get_nic(self):
        return 1

    def get_bounds(self):
        return LOWER, UPPER`;

const MAKE_CHILDREN = `
caught = []


class Problem:
    def fitness(self, genes):
        caught.append(np.array(genes))
        return [0.0]

    def get_bounds(self):
        return LOWER, UPPER


def make_children(points, ranks):
    """One generation of pagmo's children, caught before it can choose among them."""
    population = pg.population(pg.problem(Problem()))
    for genes, rank in zip(points, ranks):
        population.push_back(genes, [float(rank)])
    caught.clear()
    algorithm.evolve(population)
    return np.array(caught)`;

export const pagmo: Library<Offered> = {
  id: "pagmo",
  name: "pagmo",
  nearest: nearestOffered,
  write(plan) {
    const method = UNCONSTRAIN_METHODS[plan.technique.id];
    const part = method ? withUnconstrain(plan, method) : withPackage(plan);
    return {
      ...part,
      note: `${part.note} ${ALGORITHMS[plan.optimizer].note}`,
      imports: [...part.imports, "import pygmo as pg"],
      setUp: plan.optimizer === "pymoo-ga" ? ["SIZE -= SIZE % 2  # SBX breeds in pairs"] : [],
    };
  },
};

function withUnconstrain(plan: Plan<Offered>, method: string): LibraryPart {
  const { points, definitions } = firstPoints(plan);
  const weights = method === "weighted" ? `, weights=[${penaltyWeight(plan)}]` : "";
  const search = `
def search():
    population = pg.population(pg.problem(pg.unconstrain(Problem(), method="${method}"${weights})))
    for genes in ${points}:
        population.push_back(genes)
    algorithm = ${ALGORITHMS[plan.optimizer].call},
                      gen=${generationsLeft(plan)}, seed=SEED)
    pg.algorithm(algorithm).evolve(population)
    return best["genes"]`;
  return {
    note: `pagmo's \`unconstrain\` with "${method}" is the technique, given the mean violation as its one constraint.`,
    imports: [],
    needsPackage: false,
    search: [writeWatch(plan), ...definitions, CONSTRAINED_PROBLEM, search],
  };
}

function withPackage(plan: Plan<Offered>): LibraryPart {
  const near =
    plan.technique.id === "FR"
      ? " pagmo's `compare_fc` is only near it: it counts satisfied constraints first."
      : "";
  return {
    note: `${PACKAGE_NOTE} pagmo makes the children, and the package chooses the survivors.${near}`,
    imports: [CACHE_IMPORT],
    needsPackage: true,
    search: [
      `algorithm = pg.algorithm(\n    ${ALGORITHMS[plan.optimizer].call},\n          gen=1, seed=SEED))`,
      MAKE_CHILDREN,
      packageLoop(plan, "make_children(run.points, run.ranks)"),
    ],
  };
}
