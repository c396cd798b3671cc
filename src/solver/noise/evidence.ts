import { Random } from "../../numeric/random.js";
import type { EvaluatedPoint } from "../../problem/evaluated-point.js";
import type { Problem, ProblemShape } from "../../problem/problem.js";
import { History, keyOf, type Sample } from "../model-based/history.js";
import { KnownConstraints } from "../model-based/known.js";
import { Space } from "../model-based/space.js";
import { NoiseLevel, Tally } from "./repeats.js";

/** All that has been told, repeats included. */
export class Evidence {
  /** Every evaluation counts. */
  spent = 0;
  readonly space: Space;
  readonly known: KnownConstraints;
  readonly history: History;
  readonly noise: NoiseLevel;
  private readonly tallies = new Map<string, Tally>();

  constructor(
    readonly shape: ProblemShape,
    private readonly seed: number,
    known?: Problem,
  ) {
    this.space = new Space(shape.variables);
    this.known = new KnownConstraints(this.space, known);
    this.history = new History(shape, this.space);
    this.noise = new NoiseLevel(this.history.outputs);
  }

  /** Gives the new sample, unless the point failed or lies outside the space. */
  add(evaluated: EvaluatedPoint): Sample | undefined {
    const { point, violation } = evaluated;
    this.spent++;
    if (!this.space.contains(point)) return undefined;
    const tally = this.tallyAt(point) ?? this.newTally(point);
    this.tallies.set(keyOf(point), tally);
    // A failure at a point that has given values is chance, and marks no edge.
    const isChance = tally.count > 0 && !(violation < Infinity);
    const sample = isChance ? undefined : this.history.add(evaluated, this.known.holdAt(point));
    const squares = tally.add(sample?.outputs);
    if (squares && tally.count > 1) this.noise.add(tally, squares);
    return sample;
  }

  tallyAt(point: Float64Array): Tally | undefined {
    return this.tallies.get(keyOf(point));
  }

  /** An empty one, for evaluations that had no part in choosing the point. */
  newTally(point: Float64Array): Tally {
    return new Tally(point.slice(), this.history.outputs);
  }

  randomFor(...purpose: (string | number)[]): Random {
    return new Random(this.seed, "noise", this.spent, ...purpose);
  }

  /** The largest share of an output's range, among all the points, that its noise takes. */
  noiseShare(): number {
    const { samples } = this.history;
    const shares = this.noise.variances.map((variance, output) => {
      const sorted = Float64Array.from(samples, ({ outputs }) => outputs[output]).sort();
      // The ends are left out, as a few wild values would make any noise seem small.
      const cut = Math.floor(sorted.length / 20);
      return variance && Math.sqrt(variance) / (sorted[sorted.length - 1 - cut] - sorted[cut]);
    });
    return Math.max(...shares);
  }
}
