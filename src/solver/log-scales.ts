import type { ProblemShape, Variable } from "../problem/problem.js";
import { relay } from "../problem/relay.js";
import type { Batch, Search } from "../problem/search.js";

/** More steps than this could not be counted exactly. */
const MOST_STEPS = 2 ** 50;

/** Shows a search each variable with `scale: log` as its logarithm. */
export class LogScales {
  readonly shape: ProblemShape;
  /** A coordinate is the logarithm of a value's ratio to its lower bound, times `steps`. */
  private readonly scaled: { index: number; variable: Variable; steps: number }[] = [];

  constructor(written: ProblemShape) {
    const { name, constraints, maximize, objectives, equalityTolerance, operations } = written;
    const variables = written.variables.map((variable, index) => this.scale(variable, index));
    this.shape =
      this.scaled.length === 0
        ? written
        : { name, variables, constraints, maximize, objectives, equalityTolerance, operations };
  }

  coordinatesOf(point: Float64Array): Float64Array {
    const coordinates = point.slice();
    for (const { index, variable, steps } of this.scaled)
      coordinates[index] = coordinateOf(point[index], variable, steps);
    return coordinates;
  }

  /** Passes on the batches of a search over `shape` as values. Those of the point `exact` keep their last digits. */
  translate<Result>(search: Search<Result>, exact?: Float64Array): Search<Result> {
    return this.scaled.length === 0 ? search : relay(search, { onAsk: (batch) => this.values(batch, exact) });
  }

  private values(batch: Batch, exact?: Float64Array): Batch {
    const dimension = this.shape.variables.length;
    const points = batch.points.slice(0, batch.count * dimension);
    for (const { index, variable, steps } of this.scaled) {
      const { lower, upper, type } = variable;
      const exactCoordinate = exact && coordinateOf(exact[index], variable, steps);
      for (let at = index; at < points.length; at += dimension) {
        const value = Math.min(upper, Math.max(lower, Math.exp(Math.log(lower) + points[at] / steps)));
        if (exact && points[at] === exactCoordinate) points[at] = exact[index];
        else points[at] = type === "real" ? value : Math.round(value);
      }
    }
    return { ...batch, points };
  }

  private scale(variable: Variable, index: number): Variable {
    const { name, type, lower, upper, values, scale } = variable;
    if (!scale || values || !(lower > 0 && lower < upper)) return variable;
    // An integer stays one, with steps so fine that even its largest values are all reached.
    const steps = type === "real" ? 1 : Math.min(upper + 1, MOST_STEPS / Math.log(upper / lower));
    this.scaled.push({ index, variable, steps });
    return { name, type, lower: 0, upper: coordinateOf(upper, variable, steps) };
  }
}

function coordinateOf(value: number, { type, lower }: Variable, steps: number): number {
  const coordinate = steps * (Math.log(value) - Math.log(lower));
  return type === "real" ? coordinate : Math.round(coordinate);
}
