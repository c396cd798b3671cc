import type { TechniqueId } from "../../search/techniques/index.js";
import { type Library, type LibraryPart, type Plan, startsFeasible, nearestOffered } from "../plan.js";
import { pythonArguments } from "../python-text.js";
import {
  firstPoints,
  integralityArgument,
  PACKAGE_NOTE,
  penaltyWeight,
  scalarFitness,
  writeMutation,
  writeWatch,
} from "../search-parts.js";
import { hasEqualities, isOpen, type Statement } from "../statement.js";

type Offered = ReturnType<typeof nearestOffered>;

interface Algorithm {
  note: string;
  imports: string[];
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
    name: "GA",
    options: "crossover=UniformCrossover(prob=0.01), mutation=OtherValue(), eliminate_duplicates=False",
  },
};

const NEAR_FEATURES: Partial<Record<TechniqueId, string>> = {
  eFR: "pymoo's `AdaptiveEpsilonConstraintHandling` is only near it: its ε falls linearly from the first mean violation.",
  BO: "pymoo's `ConstraintsAsObjective` with NSGA-II is only near it, since that adds crowding distance.",
};

/** How a problem's constraints become pymoo's `G`, met at 0 or below, and `H`, met at 0. */
interface Conversion {
  setUp: string[];
  values: string[];
  counts: string;
}

const UNCHANGED: Conversion = {
  setUp: [],
  values: ['out["F"], out["G"] = measure(genes)'],
  counts: "n_ieq_constr=len(CONSTRAINTS)",
};

const BY_SIDES: Conversion = {
  setUp: [
    "EQUAL = LEAST == MOST",
    "FLOOR, CEILING = np.isfinite(LEAST) & ~EQUAL, np.isfinite(MOST) & ~EQUAL",
  ],
  values: [
    'out["F"], bodies = measure(genes)',
    'out["G"] = np.concatenate([LEAST[FLOOR] - bodies[FLOOR], bodies[CEILING] - MOST[CEILING]])',
    'out["H"] = bodies[EQUAL] - MOST[EQUAL]',
  ],
  counts: "n_ieq_constr=FLOOR.sum() + CEILING.sum(),\n                      n_eq_constr=EQUAL.sum()",
};

const OWN_TOLERANCE = [
  "CONFIG = Individual.default_config()",
  'CONFIG["cv_eq"]["eps"] = TOLERANCE',
  "Individual.default_config = lambda: CONFIG  # where pymoo keeps its tolerance for equalities",
];

const BOUNDS = "n_var=len(LOWER), xl=LOWER, xu=UPPER";

export const pymoo: Library<Offered> = {
  id: "pymoo",
  name: "pymoo",
  nearest: nearestOffered,
  write(plan) {
    const { note, imports } = ALGORITHMS[plan.optimizer];
    const mutation = plan.optimizer === "ga" ? [writeMutation(plan), OTHER_VALUE] : [];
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
      search: [...mutation, ...part.search],
    };
  },
};

function writeProblemClass(values: readonly string[]): string {
  const opening = "class Problem(ElementwiseProblem):\n    def _evaluate(self, genes, out, *args, **kwargs):";
  return [opening, ...values].join("\n        ");
}

function writeAlgorithm(plan: Plan<Offered>): string {
  const { name, options } = ALGORITHMS[plan.optimizer];
  const population = ["pop_size=SIZE", startsFeasible(plan) && `sampling=${firstPoints(plan).points}`];
  const isLong = plan.optimizer === "ga";
  const call = isLong
    ? pythonArguments(19, population, [options])
    : pythonArguments(19, [...population, options]);
  return `algorithm = ${name}(${call})`;
}

function withOwnFeature(plan: Plan<Offered>): LibraryPart | undefined {
  const constrained = `Problem(${BOUNDS}, n_ieq_constr=1)`;
  const opening = (problem: string): string =>
    `def search():\n    problem = ${problem}\n    ${writeAlgorithm(plan)}`;
  // pymoo counts the first population as a generation.
  const generations = startsFeasible(plan)
    ? 'max(1, (BUDGET - best["evaluations"]) // SIZE)'
    : "BUDGET // SIZE";
  const run = `minimize(problem, algorithm, ("n_gen", ${generations}), seed=SEED`;
  const watched = (problem: string): string => `${opening(problem)}\n    ${run})\n    return best["genes"]`;
  if (plan.technique.id === "FR") {
    return {
      note: "The feasibility rules are pymoo's default, though its DE keeps the parent in a tie.",
      imports: [],
      needsPackage: false,
      search: [
        writeProblemClass(['out["F"], out["G"] = judge(genes)']),
        `${opening(constrained)}\n    return ${run}, return_least_infeasible=True).X`,
      ],
    };
  }
  if (plan.technique.id === "WP") {
    return {
      note: "pymoo's `ConstraintsAsPenalty` is the technique, given the mean violation as its one constraint.",
      imports: ["from pymoo.constraints.as_penalty import ConstraintsAsPenalty"],
      needsPackage: false,
      search: [
        writeWatch(plan),
        writeProblemClass(['out["F"], out["G"] = watch(genes)']),
        watched(`ConstraintsAsPenalty(${constrained}, penalty=${penaltyWeight(plan)})`),
      ],
    };
  }
  const fitness = scalarFitness(plan);
  if (fitness === undefined) return undefined;
  return {
    note: "The technique is all in the objective, so pymoo's problem declares no constraints.",
    imports: [],
    needsPackage: false,
    search: [
      writeWatch(plan),
      fitness,
      ...firstPoints(plan).definitions,
      writeProblemClass(['out["F"] = fitness(genes)']),
      watched(`Problem(${BOUNDS})`),
    ],
  };
}

function conversionOf(statement: Statement): Conversion {
  const isAsPymooWants = statement.constraints.every(
    ({ lower, upper }) => lower === -Infinity && upper === 0,
  );
  return isAsPymooWants && !isOpen(statement) && statement.computed.length === 0 ? UNCHANGED : BY_SIDES;
}

function withPackage(plan: Plan<Offered>): LibraryPart {
  const { id } = plan.technique;
  const needsTolerance = hasEqualities(plan.statement);
  const { setUp, values, counts } = conversionOf(plan.statement);
  const search = `
def search():
    problem = Problem(${BOUNDS}, ${counts})
    ${writeAlgorithm(plan)}
    algorithm = feasibly.with_technique(${pythonArguments(0, ["algorithm", `"${id}"`, integralityArgument(plan)])})
    return minimize(problem, algorithm, ("n_eval", BUDGET), seed=SEED, return_least_infeasible=True).X`;
  return {
    note: [PACKAGE_NOTE, NEAR_FEATURES[id] ?? []].flat().join(" "),
    imports: needsTolerance ? ["from pymoo.core.individual import Individual"] : [],
    needsPackage: true,
    setUp: [...setUp, ...(needsTolerance ? OWN_TOLERANCE : [])],
    search: [writeProblemClass(values), search],
  };
}
