import type { TechniqueId } from "../../../search/techniques/index.js";
import { isDiscreteRun, type LibraryPart, type Plan } from "../plan.js";
import { DISCRETE_MUTATION, selection } from "../search-parts.js";

const BUILT_IN = new Map<string, string>([
  ["NCH", "A pymoo problem that declares no constraints does the same."],
  [
    "WP",
    "`ConstraintsAsPenalty` is only near it: it sums the violations, and by default weighs them by 0.1.",
  ],
  ["FR", "pymoo's default is the same, except that its DE keeps the parent in a tie."],
  [
    "eFR",
    "`AdaptiveEpsilonConstraintHandling` is only near it: its ε falls linearly from the first mean violation.",
  ],
  ["BO", "`ConstraintsAsObjective` with NSGA-II is only near it, since that adds crowding distance."],
] satisfies [TechniqueId, string][]);

const PROBLEM = `
class Problem(ElementwiseProblem):
    def _evaluate(self, x, out, *args, **kwargs):
        out["F"], out["G"] = evaluate(x)`;

const RUN = `
problem = Problem(n_var=len(LOWER), n_obj=1, n_ieq_constr=1, xl=LOWER, xu=UPPER)
minimize(problem, algorithm, ("n_eval", BUDGET - evaluations), seed=SEED)`;

const ALGORITHMS = {
  de: {
    base: "DE",
    note: "Unlike our DE, pymoo's redraws a value that leaves its bounds.",
    imports: ["from pymoo.algorithms.soo.nonconvex.de import DE"],
    setup: [
      `
# prob_mut=0 turns off the polynomial mutation that pymoo adds to DE.
algorithm = Search(pop_size=SIZE, sampling=np.array(first_points()), variant="DE/rand/1/bin",
                   F=0.5, CR=0.5, prob_mut=0.0)`,
    ],
  },
  ga: {
    base: "GA",
    note: "The variables are whole numbers. Unlike our GA, pymoo's holds a tournament for every parent.",
    imports: [
      "from pymoo.algorithms.soo.nonconvex.ga import GA",
      "from pymoo.core.mutation import Mutation",
      "from pymoo.operators.crossover.ux import UniformCrossover",
      "from pymoo.operators.selection.tournament import TournamentSelection",
    ],
    setup: [
      DISCRETE_MUTATION,
      `
class OtherValue(Mutation):
    def _do(self, problem, X, *args, **kwargs):
        return np.array([mutate(x) for x in X])

# Survivors stand best first, so the lower place wins a tournament.
tournament = TournamentSelection(func_comp=lambda population, pairs, **kwargs: pairs.min(axis=1))
algorithm = Search(pop_size=SIZE, sampling=np.array(first_points()), selection=tournament,
                   crossover=UniformCrossover(prob=0.01), mutation=OtherValue(), eliminate_duplicates=False)`,
    ],
  },
};

export function pymooPart(plan: Plan): LibraryPart {
  const { base, note, imports, setup } = ALGORITHMS[isDiscreteRun(plan) ? "ga" : "de"];
  const builtIn = BUILT_IN.get(plan.technique.id) ?? "pymoo does not have this technique.";
  return {
    fidelity: "exact",
    note: `For pymoo 0.6. The snippet replaces the step in which its ${base} chooses survivors. ${builtIn} ${note}`,
    imports: [
      ...imports,
      "from pymoo.core.population import Population",
      "from pymoo.core.problem import ElementwiseProblem",
      "from pymoo.optimize import minimize",
      "from pymoo.util.optimum import filter_optimum",
    ].sort(),
    search: [...selection(plan), PROBLEM, searchClass(base), ...setup, RUN],
  };
}

function searchClass(base: string): string {
  return `
class Search(${base}):
    def _advance(self, infills=None, **kwargs):
        everyone = Population.merge(self.pop, infills)
        self.pop = everyone[survivors([(member.F[0], member.G[0]) for member in everyone])]

    def _set_optimum(self, **kwargs):
        self.opt = filter_optimum(self.pop, least_infeasible=True)`;
}
