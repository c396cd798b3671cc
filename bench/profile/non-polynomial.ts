import { Random } from "../../src/numeric/random.js";
import type { FormulatedConstraint, Formulation } from "../../src/problem/formulation.js";
import type { NodeId } from "../../src/problem/graph/graph.js";

/** A variable with a wider range than this counts by its order of magnitude. */
const LOOSE_RANGE = 1e4;
/** A factor lies within e to the power of plus or minus this. */
const DEPTH = 0.5;

/**
 * A copy in which each constraint's distance from its bound, and the objective's from `optimum`, is multiplied by a
 * positive wave through all the variables. The feasible set and the optimum stay, up to the equalities' tolerance, but
 * no function is a polynomial, and each depends on every variable.
 */
export function nonPolynomial(model: Formulation, optimum: number, seed: string): Formulation {
  const { graph, variables } = model;
  const random = new Random("waves", seed);
  const scaled = variables.map(({ lower, upper }, index) =>
    upper - lower > LOOSE_RANGE
      ? graph.scale(graph.unary("asinh", graph.variable(index)), 0.2)
      : graph.scale(graph.variable(index), 1 / (upper - lower || 1)),
  );
  const bend = (body: NodeId, level: number): NodeId => {
    const rates = variables.map(() => (2 * random.normal()) / Math.sqrt(variables.length));
    const angle = graph.add(graph.sum(scaled, rates), graph.constant(random.between(0, 2 * Math.PI)));
    const factor = graph.unary("exp", graph.scale(graph.unary("sin", angle), DEPTH));
    return graph.binary("multiply", factor, graph.subtract(body, graph.constant(level)));
  };
  const constraints = model.constraints.flatMap(({ name, body, lower, upper }): FormulatedConstraint[] => {
    if (lower === upper) return [{ name, body: bend(body, lower), lower: 0, upper: 0 }];
    return [
      ...(lower > -Infinity ? [{ name, body: bend(body, lower), lower: 0, upper: Infinity }] : []),
      ...(upper < Infinity ? [{ name, body: bend(body, upper), lower: -Infinity, upper: 0 }] : []),
    ];
  });
  return {
    ...model,
    constraints,
    objective: graph.add(bend(model.objective, optimum), graph.constant(optimum)),
  };
}
