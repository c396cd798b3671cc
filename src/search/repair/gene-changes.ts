import type { Random } from "../../numeric/random.js";
import { ConstraintBounds } from "../../problem/constraint-bounds.js";
import type { ProblemShape } from "../../problem/problem.js";
import { otherValue } from "../../problem/space.js";
import { changeOf, type GeneEffect, type GeneEffects, objectiveChangeOf } from "./gene-effects.js";

/** A constraint that holds and has real variables counts for little, since they can make up for a change. */
const WEIGHT_WITH_REALS = 0.1;
/**
 * Changes in a row that may pass without a new least violation. An exchange needs one change for the worse, and a
 * chain of them a few.
 */
const PATIENCE = 4;
/** A sample keeps a change cheap where a row has many genes, and keeps the children from being repaired alike. */
const MOST_CHANGES_WEIGHED = 16;
/** A gene with more values than this offers only the one that suits the violated constraint best. */
const MOST_VALUES_WEIGHED = 8;

interface Change {
  gene: GeneEffect;
  value: number;
  /** The fall in the weighted violation. */
  gain: number;
  /** The rise in the objective for each unit of gain. */
  price: number;
}

/** Repairs discrete variables on their separable model, by one-gene changes in the manner of min-conflicts search. */
export class GeneChanges {
  private readonly bounds: ConstraintBounds;
  private readonly weights: Float64Array;
  private readonly violated: Int32Array;
  private readonly isChanged: Uint8Array;

  constructor(
    shape: ProblemShape,
    private readonly effects: GeneEffects,
    private readonly hasReals: (row: number) => boolean,
    private readonly random: Random,
  ) {
    this.bounds = new ConstraintBounds(shape);
    this.weights = new Float64Array(shape.constraints.length);
    this.violated = new Int32Array(shape.constraints.length);
    this.isChanged = new Uint8Array(shape.variables.length);
  }

  /** Changes each gene of the point at most once, and `bodies` with it as the model predicts. Says whether any changed. */
  apply(point: Float64Array, bodies: Float64Array): boolean {
    this.weighRows(bodies);
    const undo: { gene: GeneEffect; value: number }[] = [];
    let kept = 0;
    for (let gain = 0, mostGain = -Infinity; undo.length < kept + PATIENCE;) {
      const row = this.pickViolatedRow(bodies);
      if (row < 0) break;
      const change =
        this.bestChangeFor(row, point, bodies) ??
        (undo.length === 0 ? this.blindChangeFor(row, point) : undefined);
      if (!change) break;
      const { gene } = change;
      undo.push({ gene, value: point[gene.index] });
      this.isChanged[gene.index] = 1;
      setGene(gene, change.value, point, bodies);
      gain += change.gain;
      if (gain <= mostGain) continue;
      mostGain = gain;
      kept = undo.length;
    }
    for (let last = undo.pop(); last; last = undo.pop()) {
      this.isChanged[last.gene.index] = 0;
      if (undo.length >= kept) setGene(last.gene, last.value, point, bodies);
    }
    return kept > 0;
  }

  /** Measures each violation in the largest change that one gene makes to it. */
  private weighRows(bodies: Float64Array): void {
    const { bounds, weights } = this;
    const { largestChange } = this.effects;
    for (let row = 0; row < weights.length; row++) {
      const share = bounds.excess(row, bodies[row]) === 0 && this.hasReals(row) ? WEIGHT_WITH_REALS : 1;
      weights[row] = largestChange[row] > 0 ? share / largestChange[row] : 0;
    }
  }

  /** −1 if no constraint that a gene can change is violated. */
  private pickViolatedRow(bodies: Float64Array): number {
    const { bounds, weights, violated } = this;
    let count = 0;
    for (let row = 0; row < weights.length; row++)
      if (weights[row] > 0 && bounds.excess(row, bodies[row]) > 0) violated[count++] = row;
    return count === 0 ? -1 : violated[this.random.below(count)];
  }

  /** Among changes that relieve the row: the cheapest that lowers the whole violation, or else the least harmful. */
  private bestChangeFor(row: number, point: Float64Array, bodies: Float64Array): Change | undefined {
    const { random, bounds } = this;
    const entries = this.effects.genesOfRow[row];
    const excess = bounds.excess(row, bodies[row]);
    let best: Change | undefined;
    for (
      let turn = 0, weighed = 0, start = random.below(entries.length);
      turn < entries.length && weighed < MOST_CHANGES_WEIGHED;
      turn++
    ) {
      const { gene, place } = entries[(start + turn) % entries.length];
      if (this.isChanged[gene.index]) continue;
      const from = point[gene.index];
      let { lower: first, upper: last } = gene.variable;
      if (last - first >= MOST_VALUES_WEIGHED)
        first = last = this.bestValueFor(row, bodies[row], gene, place, from);
      // Counted from `first`, since adding 1 to a huge value would not change it.
      for (let offset = 0; offset <= last - first; offset++) {
        const value = first + offset;
        if (!(bounds.excess(row, bodies[row] + changeOf(gene, place, from, value)) < excess)) continue;
        weighed++;
        const gain = this.gainOf(gene, from, value, bodies);
        // The noise keeps the children from all being repaired alike.
        const price =
          gain > 0 ? (objectiveChangeOf(gene, from, value) / gain) * (1 + random.next()) : Infinity;
        if (!best || price < best.price || (price === best.price && gain > best.gain))
          best = { gene, value, gain, price };
      }
    }
    return best;
  }

  /** The value that leaves the row least violated; of several, the one that suits the objective. */
  private bestValueFor(row: number, body: number, gene: GeneEffect, place: number, from: number): number {
    const { bounds } = this;
    let { lower: first, upper: last } = gene.variable;
    if (gene.isLinear) {
      const bound = body > bounds.upper[row] ? bounds.upper[row] : bounds.lower[row];
      const exact = Math.min(last, Math.max(first, from + (bound - body) / gene.changes[place]));
      first = Math.floor(exact);
      last = Math.ceil(exact);
    }
    let best = from;
    let least = Infinity;
    for (let turn = 0, count = last - first + 1, start = this.random.below(count); turn < count; turn++) {
      const value = first + ((start + turn) % count);
      const excess = bounds.excess(row, body + changeOf(gene, place, from, value));
      if (excess > least || (excess === least && objectiveChangeOf(gene, best, value) >= 0)) continue;
      best = value;
      least = excess;
    }
    return best;
  }

  /** Where the genes interact, as in `a != b`, the model knows only which of them matter. */
  private blindChangeFor(row: number, point: Float64Array): Change {
    const { gene } = this.random.pick(this.effects.genesOfRow[row]);
    return {
      gene,
      value: otherValue(gene.variable, point[gene.index], this.random),
      gain: 0,
      price: Infinity,
    };
  }

  private gainOf(gene: GeneEffect, from: number, to: number, bodies: Float64Array): number {
    const { bounds, weights } = this;
    let gain = 0;
    for (let place = 0; place < gene.rows.length; place++) {
      const row = gene.rows[place];
      gain +=
        weights[row] *
        (bounds.excess(row, bodies[row]) - bounds.excess(row, bodies[row] + changeOf(gene, place, from, to)));
    }
    return gain;
  }
}

function setGene(gene: GeneEffect, value: number, point: Float64Array, bodies: Float64Array): void {
  for (let place = 0; place < gene.rows.length; place++)
    bodies[gene.rows[place]] += changeOf(gene, place, point[gene.index], value);
  point[gene.index] = value;
}
