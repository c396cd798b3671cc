import { addTimes, inner, norm, zeros } from "./vectors.js";

/**
 * A node spans a new direction if this share of its length lies outside those so far. With less, its slope would
 * magnify the errors of the others over 10,000 times.
 */
const LEAST_ANGLE = 1e-4;

/** The nodes around an origin that settle a linear model best. There are fewer than axes if the nodes lie in a plane. */
export class LinearBase {
  readonly nodes: number[] = [];
  /** Orthonormal directions, one for each node of the base, and every node's coordinates along them. */
  private readonly directions: Float64Array[] = [];
  private readonly along: Float64Array[];

  /**
   * Gram and Schmidt's method, taking next the node whose slope curvature would spoil least. One that is nearer than
   * `near` is no better for that.
   */
  constructor(
    places: readonly Float64Array[],
    private readonly size: number,
    near: number,
  ) {
    const { nodes, directions } = this;
    const along = (this.along = zeros(places.length, size));
    const squares = places.map((place) => inner(place, place));
    const outside = squares.slice();
    while (nodes.length < size) {
      let [chosen, highest] = [-1, 0];
      for (let node = 0; node < places.length; node++) {
        const score = outside[node] / (squares[node] + near ** 2) ** 2;
        if (score > highest && outside[node] > LEAST_ANGLE ** 2 * squares[node])
          [chosen, highest] = [node, score];
      }
      if (chosen < 0) break;
      const direction = places[chosen].slice();
      for (let pass = 0; pass < 2; pass++)
        for (const earlier of directions) addTimes(direction, -inner(direction, earlier), earlier);
      const length = norm(direction);
      for (let at = 0; at < size; at++) direction[at] /= length;
      for (let node = 0; node < places.length; node++)
        outside[node] -= (along[node][nodes.length] = inner(places[node], direction)) ** 2;
      nodes.push(chosen);
      directions.push(direction);
    }
  }

  /** Writes a node as a combination of the base. */
  writeShares(node: number, shares: Float64Array): void {
    const { nodes, along } = this;
    for (let at = nodes.length - 1; at >= 0; at--) {
      let rest = along[node][at];
      for (let later = at + 1; later < nodes.length; later++) rest -= shares[later] * along[nodes[later]][at];
      shares[at] = rest / along[nodes[at]][at];
    }
  }

  /** The least slopes that give these values on the base. */
  slopesThrough(values: Float64Array): Float64Array {
    const slopes = new Float64Array(this.size);
    const rates = new Float64Array(values.length);
    this.nodes.forEach((node, at) => {
      rates[at] = (values[at] - inner(rates, this.along[node], at)) / this.along[node][at];
      addTimes(slopes, rates[at], this.directions[at]);
    });
    return slopes;
  }
}
