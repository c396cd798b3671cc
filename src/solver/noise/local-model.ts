import type { Sample } from "../model-based/history.js";
import type { Smooth } from "../model-based/program.js";
import { zeros } from "../model-based/vectors.js";
import { axisOf, Basis, type BasisTerm, pairTerms, singleTerms } from "./basis.js";
import type { Evidence } from "./evidence.js";
import { type Fit, Regression } from "./regression.js";

/** A lighter point lies beyond twice the widths, and would cost work for nothing. */
const LEAST_WEIGHT = 2e-3;
/**
 * The products of two axes that a model can hold. Where there are more, it takes those that the residuals ask for.
 * This holds all those of 12 axes.
 */
const MOST_PAIRS = 70;
/** In standard errors. Of a few hundred products, chance passes about one. */
const PAIR_SIGNIFICANCE = 3;
/** The multiplications for the normal equations, and for solving them, which keep a fit to tens of milliseconds. */
const WORK = { gram: 8e6, solving: 1.5e7 };
/** The repeats know the noise only roughly, so the residuals may claim as little as this share of it. */
const LEAST_SCATTER = 0.5;

/** How often the priors are revised, as work allows. */
const ROUNDS = { least: 2, most: 6 };

interface Row {
  sample: Sample;
  weight: number;
}

/** A polynomial for each output, fitted to all the evaluations around a centre, the nearer with more weight. */
export class LocalModel {
  readonly fits: Fit[];
  private readonly terms: BasisTerm[];
  private readonly basis: Basis;

  constructor(
    private readonly evidence: Evidence,
    readonly centre: Float64Array,
    readonly widths: Float64Array,
  ) {
    this.basis = new Basis(centre, widths);
    const [singles, pairs] = [singleTerms(evidence.space.axes), pairTerms(evidence.space.axes)];
    const rows = this.nearRows((2 * WORK.gram) / (singles.length + Math.min(MOST_PAIRS, pairs.length)) ** 2);
    const table = zeros(this.basis.values.length, rows.length);
    rows.forEach(({ sample }, row) => {
      this.basis.tabulate(sample.at);
      for (let entry = 0; entry < table.length; entry++) table[entry][row] = this.basis.values[entry];
    });
    const holdsAll = pairs.length <= MOST_PAIRS;
    const wanted = holdsAll
      ? pairs
      : wantedPairs(pairs, this.fitAll(singles, rows, table, ROUNDS.least), rows, table);
    this.terms = [...singles, ...wanted];
    this.fits = this.fitAll(this.terms, rows, table, ROUNDS.most);
  }

  predict(place: Float64Array): Float64Array {
    return Float64Array.from(this.fits, (_, output) => this.smooth(output).at(place));
  }

  smooth(output: number, gain = 1, offset = 0): Smooth {
    const { basis, terms } = this;
    const { values, slopes } = basis;
    const coefficients = this.fits[output].coefficients.map((coefficient) => gain * coefficient);
    return {
      cost: 6 * terms.length,
      at(place, gradient) {
        basis.tabulate(place);
        let sum = offset;
        for (let term = 0; term < terms.length; term++) {
          const { one, other } = terms[term];
          sum += coefficients[term] * values[one] * values[other];
          if (!gradient) continue;
          gradient[axisOf(one)] += coefficients[term] * slopes[one] * values[other];
          gradient[axisOf(other)] += coefficients[term] * values[one] * slopes[other];
        }
        return sum;
      },
    };
  }

  /** Roughly the variance of a prediction, as if the coefficients' errors were independent. */
  doubtAt(output: number, place: Float64Array): number {
    const { values } = this.basis;
    const { doubts } = this.fits[output];
    this.basis.tabulate(place);
    return this.terms.reduce(
      (sum, { one, other }, term) => sum + doubts[term] * (values[one] * values[other]) ** 2,
      0,
    );
  }

  /** For each axis, the variance of the slope over one width, in a weighted sum of the outputs. */
  slopeDoubts(weights: Float64Array): Float64Array {
    const sums = new Float64Array(this.centre.length);
    this.terms.forEach(({ one, group }, term) => {
      if (group !== 1) return;
      this.fits.forEach(({ doubts }, output) => (sums[axisOf(one)] += weights[output] ** 2 * doubts[term]));
    });
    return sums;
  }

  /** For each axis, the size of the terms of at least a degree, in a weighted sum of the outputs. */
  sizes(weights: Float64Array, degree: number): Float64Array {
    const squares = new Float64Array(this.centre.length);
    this.terms.forEach(({ one, other, group }, term) => {
      if (other !== 0 || group < degree) return;
      squares[axisOf(one)] +=
        this.fits.reduce((sum, { coefficients }, output) => sum + weights[output] * coefficients[term], 0) **
        2;
    });
    return squares.map(Math.sqrt);
  }

  private nearRows(most: number): Row[] {
    const { centre, widths } = this;
    const rows = this.evidence.history.samples.map((sample) => {
      let sum = 0;
      for (let axis = 0; axis < centre.length; axis++) {
        const offset = (sample.at[axis] - centre[axis]) / widths[axis];
        sum += offset * offset * offset * offset;
      }
      // A polynomial's error grows steeply outside the region: at twice the widths, a point counts for 0.5%.
      return { sample, weight: 1 / (1 + (sum / (centre.length || 1)) ** 3) };
    });
    const heaviest = rows.reduce((largest, { weight }) => Math.max(largest, weight), 0);
    for (const row of rows) row.weight /= heaviest;
    const near = rows.filter(({ weight }) => weight >= LEAST_WEIGHT);
    // The latest are kept, since the heaviest are the repeats at the centre, which say nothing of slopes.
    return near.slice(-Math.max(Math.floor(most), 4 * centre.length));
  }

  private fitAll(
    terms: BasisTerm[],
    rows: readonly Row[],
    table: readonly Float64Array[],
    mostRounds: number,
  ): Fit[] {
    const { variances } = this.evidence.noise;
    const roots = Float64Array.from(rows, ({ weight }) => Math.sqrt(weight));
    const columns = zeros(terms.length, rows.length);
    terms.forEach(({ one, other }, term) => {
      const [column, first, second] = [columns[term], table[one], table[other]];
      for (let row = 0; row < roots.length; row++) column[row] = roots[row] * first[row] * second[row];
    });
    const regression = new Regression(columns, terms);
    const rounds = Math.min(
      mostRounds,
      Math.max(ROUNDS.least, (3 * WORK.solving) / (variances.length * terms.length ** 3)),
    );
    return Array.from(variances, (variance, output) => {
      const values = Float64Array.from(rows, ({ sample }) => sample.outputs[output]);
      return regression.fit(values, LEAST_SCATTER * variance, rounds);
    });
  }
}

/** The products that go with some output's residuals, by a score that allows for uneven noise. */
function wantedPairs(
  pairs: BasisTerm[],
  fits: readonly Fit[],
  rows: readonly Row[],
  table: readonly Float64Array[],
): BasisTerm[] {
  const scores = new Float64Array(pairs.length);
  for (const { residuals } of fits) {
    const weighted = residuals.map((residual, row) => residual * Math.sqrt(rows[row].weight));
    pairs.forEach(({ one, other }, pair) => {
      const [first, second] = [table[one], table[other]];
      let [sum, squares] = [0, 0];
      for (let row = 0; row < weighted.length; row++) {
        const product = weighted[row] * first[row] * second[row];
        sum += product;
        squares += product * product;
      }
      scores[pair] = Math.max(scores[pair], Math.abs(sum) / Math.sqrt(squares) || 0);
    });
  }
  return [...scores.keys()]
    .filter((pair) => scores[pair] > PAIR_SIGNIFICANCE)
    .sort((a, b) => scores[b] - scores[a])
    .slice(0, MOST_PAIRS)
    .map((pair) => pairs[pair]);
}
