import { Random } from "../../src/numeric/random.js";
import { type Formulation, objectivesOf, withObjectiveBodies } from "../../src/problem/formulation.js";

/**
 * Turns a model with finite bounds into a problem with two objectives. The second is to stay near today's design: the
 * mean squared distance from a point that is drawn with `seed`, each variable scaled to its range.
 */
export function withSecondObjective(model: Formulation, seed: string): Formulation {
  const { graph, variables } = model;
  const random = new Random("today's design", seed);
  const squares = variables.flatMap(({ lower, upper }, index) => {
    const today = graph.constant(random.between(lower, upper));
    if (lower === upper) return [];
    const offset = graph.scale(graph.subtract(graph.variable(index), today), 1 / (upper - lower));
    return graph.binary("multiply", offset, offset);
  });
  const body = graph.scale(graph.sum(squares), 1 / variables.length);
  return {
    ...model,
    ...withObjectiveBodies([...objectivesOf(model), { name: "distance", maximize: false, body }]),
  };
}
