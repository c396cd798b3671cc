import type { ProblemShape, Variable } from "../problem/problem.js";
import { relay } from "../problem/relay.js";
import type { Batch, Search } from "../problem/search.js";

/** For a catalogue of numbers, the place in its list of each rank. */
export function placesByRank({ values }: Variable): number[] | undefined {
  if (!values?.every((value) => typeof value === "number")) return undefined;
  return [...values.keys()].sort((a, b) => values[a] - values[b]);
}

/**
 * Shows a search each catalogue of numbers as an integer, the rank of its value, whatever order it is listed in. As
 * unordered categories, the truss of tests/cases took 1.8 times the evaluations.
 */
export class OrderedCatalogues {
  readonly shape: ProblemShape;
  /** For each catalogue that is not listed in ascending order, the place in the list of each rank. */
  private readonly shuffled: { variable: number; places: number[] }[] = [];

  constructor(listed: ProblemShape) {
    const { name, constraints, maximize, objectives, equalityTolerance, operations } = listed;
    const variables = listed.variables.map((variable, index) => this.order(variable, index));
    this.shape = { name, variables, constraints, maximize, objectives, equalityTolerance, operations };
    if (listed.constructFeasible) {
      this.shape.constructFeasible = (point, random) => {
        listed.constructFeasible?.(point, random);
        point.set(this.ranksOf(point));
      };
    }
  }

  ranksOf(point: Float64Array): Float64Array {
    const ranks = point.slice();
    for (const { variable, places } of this.shuffled) ranks[variable] = places.indexOf(point[variable]);
    return ranks;
  }

  /** Passes on the batches of a search over ranks, in the terms of the problem as it was listed. */
  translate<Result>(search: Search<Result>): Search<Result> {
    return this.shuffled.length === 0 ? search : relay(search, { onAsk: (batch) => this.asListed(batch) });
  }

  private asListed(batch: Batch): Batch {
    const dimension = this.shape.variables.length;
    const points = batch.points.slice(0, batch.count * dimension);
    for (const { variable, places } of this.shuffled)
      for (let at = variable; at < points.length; at += dimension) points[at] = places[points[at]];
    return { ...batch, points };
  }

  private order(variable: Variable, index: number): Variable {
    const { name, lower, upper } = variable;
    const places = placesByRank(variable);
    if (!places) return variable;
    if (places.some((place, rank) => place !== rank)) this.shuffled.push({ variable: index, places });
    return { name, type: "integer", lower, upper };
  }
}
