import type { Problem } from "../../problem/problem.js";
import { Population } from "../population.js";
import { type Optimizer, POPULATION_SIZE as SIZE, type RunOptions, type RunResult } from "../run.js";

const SCALE_FACTOR = 0.5;
/** Gives an integer's two end values as much room as the others, without rounding past them. */
const INTEGER_MARGIN = 0.499999;

/** DE/rand/1/bin, generational. */
export const differentialEvolution: Optimizer = {
  name: "differential evolution",
  engine: `de-1 rand/1/bin NP=${SIZE} F=${SCALE_FACTOR} CR=0.5`,
  paperBudget: (variables) => 20_000 * variables,
  run,
};

function run(problem: Problem, options: RunOptions): RunResult {
  const { random, technique } = options;
  const population = new Population(problem, options);
  const { workspace, dimension } = population;
  const { kernels, parents, children, rounded, lower, upper, isWhole } = workspace;
  problem.variables.forEach((variable, index) => {
    isWhole[index] = Number(variable.type !== "real");
    lower[index] = variable.lower - INTEGER_MARGIN * isWhole[index];
    upper[index] = variable.upper + INTEGER_MARGIN * isWhole[index];
  });
  const needsRounding = isWhole.includes(1);

  function evaluate(count: number): void {
    if (needsRounding)
      kernels.roundWhole(children.byteOffset, rounded.byteOffset, isWhole.byteOffset, SIZE, dimension);
    population.evaluateChildren(count, needsRounding ? rounded : children);
  }

  for (let at = 0; at < children.length; at++)
    children[at] = random.between(lower[at % dimension], upper[at % dimension]);
  evaluate(SIZE);
  population.promoteAll();

  for (let count = population.nextBatchSize(); count > 0; count = population.nextBatchSize()) {
    kernels.makeTrials(
      parents.byteOffset,
      children.byteOffset,
      lower.byteOffset,
      upper.byteOffset,
      SIZE,
      dimension,
      SCALE_FACTOR,
      random.bits(),
      random.bits(),
    );
    evaluate(count);
    population.rank(count);
    if (technique.ranksWholePopulation) population.keepBestOfAll();
    else population.keepBetterOfEachPair();
  }
  return population.result();
}
