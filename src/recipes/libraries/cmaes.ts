import type { Library, Plan } from "../plan.js";
import { pythonArguments } from "../python-text.js";
import { CACHE_IMPORT, PACKAGE_NOTE, toleranceArgument } from "../search-parts.js";
import { hasWholeGenes, searchedVariables } from "../statement.js";

export const cmaes: Library<"cma-es"> = {
  id: "cmaes",
  name: "cmaes",
  nearest: () => "cma-es",
  write: (plan) => ({
    note: `${PACKAGE_NOTE} It also restarts the library's \`CMA\` with twice the population, until the budget is spent.`,
    imports: [CACHE_IMPORT, "from cmaes import CMA"],
    needsPackage: true,
    search: [writeSearch(plan)],
  }),
};

function writeSearch(plan: Plan): string {
  const { statement, technique } = plan;
  // A statement without variables leaves them to the user, who may fill in only one.
  const mayBeAlone = searchedVariables(statement).length < 2;
  const padded = (array: string): string => (mayBeAlone ? `np.resize(${array}, count)` : array);
  const own = (genes: string): string => (mayBeAlone ? `${genes}[:len(LOWER)]` : genes);
  const measured = `remembered(tuple(${own("genes")}))`;
  const options = pythonArguments(
    40,
    ["plain", `"${technique.id}"`, "budget=BUDGET", "constraints=constraints"],
    [hasWholeGenes(statement) && `integrality=${padded("INTEGRALITY")}`, toleranceArgument(plan)],
  );
  return `
def search():
    remembered = lru_cache(maxsize=1)(measure)  # one evaluation serves the objective and the constraints
    constraints = feasibly.Constraint(lambda genes: ${measured}[1], LEAST, MOST)${
      mayBeAlone
        ? "\n    count = max(2, len(LOWER))  # cmaes refuses a single variable, so that gets an idle twin"
        : ""
    }
    lower, upper = ${padded("LOWER")}, ${padded("UPPER")}
    # Each variable starts with a fifth of its range as its deviation.
    plain = CMA(mean=rng.uniform(lower, upper), sigma=0.2, cov=np.diag((upper - lower) ** 2.0),
                bounds=np.column_stack([lower, upper]), seed=SEED)
    optimizer = feasibly.with_technique(${options})
    while not optimizer.should_stop():
        solutions = []
        for _ in range(optimizer.population_size):  # a generation, or the points that its repair needs
            genes = optimizer.ask()
            solutions.append((genes, ${measured}[0]))
        optimizer.tell(solutions)
    return ${own("optimizer.best.x")}`;
}
