import { isEquality } from "../../../problem/problem.js";
import type { TechniqueId } from "../../../search/techniques/index.js";
import { type Library, type LibraryPart, type Plan, startsFeasible, withoutLshade } from "../plan.js";
import {
  DISCRETE_MUTATION,
  firstPoints,
  GENE_RANGES,
  JUDGE,
  PACKAGE_NOTE,
  penaltyWeight,
  scalarFitness,
} from "../search-parts.js";

type Offered = ReturnType<typeof withoutLshade>;

interface Algorithm {
  note: string;
  imports: string[];
  definitions?: string[];
  /** The class, and its arguments beyond the population's. */
  name: string;
  options: string;
}

const DE_IMPORT = "from pymoo.algorithms.soo.nonconvex.de import DE";
const GA_IMPORT = "from pymoo.algorithms.soo.nonconvex.ga import GA";

const OTHER_VALUE = `
class OtherValue(Mutation):
    def do(self, problem, population, *args, **kwargs):
        return population.set("X", np.array([mutate(genes) for genes in population.get("X")]))`;

// `prob_mut=0.0` turns off the polynomial mutation that pymoo adds to DE.
const ALGORITHMS: Record<Offered, Algorithm> = {
  de: {
    note: "Unlike our DE, pymoo's redraws a value that leaves its bounds.",
    imports: [DE_IMPORT],
    name: "DE",
    options: 'variant="DE/rand/1/bin", F=0.5, CR=0.5, prob_mut=0.0',
  },
  "scipy-de": {
    note: "Unlike SciPy's DE, pymoo's keeps F at 0.75 and replaces a whole generation at once.",
    imports: [DE_IMPORT],
    name: "DE",
    options: 'variant="DE/best/1/bin", F=0.75, CR=0.7, prob_mut=0.0',
  },
  "pymoo-ga": { note: "The GA has pymoo's defaults.", imports: [GA_IMPORT], name: "GA", options: "" },
  ga: {
    note: "Unlike our GA, pymoo's holds a tournament for every parent.",
    imports: [
      GA_IMPORT,
      "from pymoo.core.mutation import Mutation",
      "from pymoo.operators.crossover.ux import UniformCrossover",
    ],
    definitions: [DISCRETE_MUTATION, OTHER_VALUE],
    name: "GA",
    options: "crossover=UniformCrossover(prob=0.01), mutation=OtherValue(), eliminate_duplicates=False",
  },
};

const NEAR_FEATURES: Partial<Record<TechniqueId, string>> = {
  eFR: "pymoo's `AdaptiveEpsilonConstraintHandling` is only near it: its ε falls linearly from the first mean violation.",
  BO: "pymoo's `ConstraintsAsObjective` with NSGA-II is only near it, since that adds crowding distance.",
};

const CONSTRAINED_PROBLEM = `
EQUAL = LEAST == MOST
FLOOR, CEILING = np.isfinite(LEAST) & ~EQUAL, np.isfinite(MOST) & ~EQUAL


class Problem(ElementwiseProblem):
    def _evaluate(self, genes, out, *args, **kwargs):
        out["F"], bodies = measure(genes)
        out["G"] = np.concatenate([LEAST[FLOOR] - bodies[FLOOR], bodies[CEILING] - MOST[CEILING]])
        out["H"] = bodies[EQUAL] - MOST[EQUAL]`;

const OWN_TOLERANCE = `
CONFIG = Individual.default_config()
CONFIG["cv_eq"]["eps"] = TOLERANCE
Individual.default_config = lambda: CONFIG  # where pymoo keeps its tolerance for equalities`;

export const pymoo: Library<Offered> = {
  id: "pymoo",
  name: "pymoo",
  nearest: withoutLshade,
  write(plan) {
    const { note, imports, definitions = [] } = ALGORITHMS[plan.optimizer];
    const part = withOwnFeature(plan) ?? withPackage(plan);
    return {
      ...part,
      note: `For pymoo 0.6. ${part.note} ${note}`,
      imports: [
        ...imports,
        ...part.imports,
        "from pymoo.core.problem import ElementwiseProblem",
        "from pymoo.optimize import minimize",
      ].sort(),
      search: [GENE_RANGES, ...definitions, ...part.search],
    };
  },
};

function writeAlgorithm(plan: Plan<Offered>): string {
  const { name, options } = ALGORITHMS[plan.optimizer];
  const population = `pop_size=SIZE${startsFeasible(plan) ? `, sampling=${firstPoints(plan).points}` : ""}`;
  return `algorithm = ${name}(${population}${options && `,\n                   ${options}`})`;
}

function withOwnFeature(plan: Plan<Offered>): LibraryPart | undefined {
  const build = (note: string, values: string, problem: string, definitions: string[] = []): LibraryPart => ({
    note,
    imports:
      plan.technique.id === "WP" ? ["from pymoo.constraints.as_penalty import ConstraintsAsPenalty"] : [],
    needsPackage: false,
    search: [
      JUDGE,
      ...definitions,
      ...firstPoints(plan).definitions,
      `class Problem(ElementwiseProblem):\n    def _evaluate(self, genes, out, *args, **kwargs):\n        ${values}`,
      `def search():
    problem = ${problem}
    ${writeAlgorithm(plan)}
    minimize(problem, algorithm, ("n_eval", BUDGET - best["evaluations"]), seed=SEED)
    return best["genes"]`,
    ],
  });
  const both = 'out["F"], out["G"] = judge(genes)';
  const constrained = "Problem(n_var=len(LOW), n_ieq_constr=1, xl=LOW, xu=HIGH)";
  if (plan.technique.id === "FR")
    return build(
      "The feasibility rules are pymoo's default, though its DE keeps the parent in a tie.",
      both,
      constrained,
    );
  if (plan.technique.id === "WP") {
    const note =
      "pymoo's `ConstraintsAsPenalty` is the technique, given the mean violation as its one constraint.";
    return build(note, both, `ConstraintsAsPenalty(${constrained}, penalty=${penaltyWeight(plan)})`);
  }
  const fitness = scalarFitness(plan);
  if (fitness === undefined) return undefined;
  const note = "The technique is all in the objective, so pymoo's problem declares no constraints.";
  return build(note, 'out["F"] = fitness(genes)', "Problem(n_var=len(LOW), xl=LOW, xu=HIGH)", [fitness]);
}

function withPackage(plan: Plan<Offered>): LibraryPart {
  const { id } = plan.technique;
  const { origin, constraints } = plan.statement;
  const needsTolerance = origin === "metrics" || constraints.some(isEquality);
  const search = `
def search():
    problem = Problem(n_var=len(LOW), n_ieq_constr=FLOOR.sum() + CEILING.sum(), n_eq_constr=EQUAL.sum(),
                      xl=LOW, xu=HIGH)
    ${writeAlgorithm(plan)}
    algorithm = feasibly.with_technique(algorithm, "${id}", integrality=INTEGRALITY)
    return minimize(problem, algorithm, ("n_eval", BUDGET), seed=SEED, return_least_infeasible=True).X`;
  return {
    note: [PACKAGE_NOTE, NEAR_FEATURES[id] ?? []].flat().join(" "),
    imports: needsTolerance ? ["from pymoo.core.individual import Individual"] : [],
    needsPackage: true,
    search: [...(needsTolerance ? [OWN_TOLERANCE] : []), CONSTRAINED_PROBLEM, search],
  };
}
