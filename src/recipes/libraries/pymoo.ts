import type { TechniqueId } from "../../search/techniques/index.js";
import { type Library, type LibraryPart, type Plan, startsFeasible, nearestOffered } from "../plan.js";
import { WATCH_FRONT } from "../problem/front.js";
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
import { hasEqualities } from "../statement.js";
import { conversionOf, OWN_TOLERANCE } from "./pymoo-constraints.js";

type Offered = ReturnType<typeof nearestOffered> | "nsga2";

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
  nsga2: {
    note: "NSGA-II has pymoo's defaults.",
    imports: ["from pymoo.algorithms.moo.nsga2 import NSGA2"],
    name: "NSGA2",
    options: "",
  },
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

export const pymoo: Library<Offered> = {
  id: "pymoo",
  name: "pymoo",
  takesSeveralObjectives: true,
  nearest: (optimizer) => (optimizer === "nsga2" ? optimizer : nearestOffered(optimizer)),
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
      search: [...mutation, ...(plan.statement.objectives ? [WATCH_FRONT] : []), ...part.search],
    };
  },
};

function sizesOf({ statement }: Plan): string {
  return `n_var=len(LOWER), ${statement.objectives ? "n_obj=len(SIGNS), " : ""}xl=LOWER, xu=UPPER`;
}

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
  const constrained = `Problem(${sizesOf(plan)}, n_ieq_constr=1)`;
  const opening = (problem: string): string =>
    `def search():\n    problem = ${problem}\n    ${writeAlgorithm(plan)}`;
  // pymoo counts the first population as a generation.
  const generations = startsFeasible(plan)
    ? 'max(1, (BUDGET - best["evaluations"]) // SIZE)'
    : "BUDGET // SIZE";
  const run = `minimize(problem, algorithm, ("n_gen", ${generations}), seed=SEED`;
  const watched = (problem: string): string => `${opening(problem)}\n    ${run})\n    return best["genes"]`;
  if (plan.statement.objectives) {
    if (plan.technique.id !== "FR") return undefined;
    return {
      note: "The feasibility rules are pymoo's default.",
      imports: [],
      needsPackage: false,
      search: [
        writeProblemClass(['out["F"], out["G"] = judge(*watch(genes))']),
        `${opening(constrained)}\n    ${run})\n    return best`,
      ],
    };
  }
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
      watched(`Problem(${sizesOf(plan)})`),
    ],
  };
}

function withPackage(plan: Plan<Offered>): LibraryPart {
  const { id } = plan.technique;
  const needsTolerance = hasEqualities(plan.statement);
  const { objectives } = plan.statement;
  const { setUp, values, counts } = conversionOf(plan.statement, objectives ? "watch" : "measure");
  const run = 'minimize(problem, algorithm, ("n_eval", BUDGET), seed=SEED';
  const search = `
def search():
    problem = Problem(${sizesOf(plan)}, ${counts})
    ${writeAlgorithm(plan)}
    algorithm = feasibly.with_technique(${pythonArguments(0, ["algorithm", `"${id}"`, integralityArgument(plan)])})
    ${objectives ? `${run})\n    return best` : `return ${run}, return_least_infeasible=True).X`}`;
  return {
    note: [PACKAGE_NOTE, (objectives ? undefined : NEAR_FEATURES[id]) ?? []].flat().join(" "),
    imports: needsTolerance ? ["from pymoo.core.individual import Individual"] : [],
    needsPackage: true,
    setUp: [...setUp, ...(needsTolerance ? OWN_TOLERANCE : [])],
    search: [writeProblemClass(values), search],
  };
}
