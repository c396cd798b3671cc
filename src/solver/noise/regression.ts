import { inner, zeros } from "../model-based/vectors.js";

/**
 * A term's prior leans on its group as on this many terms like itself. With none, a term that was shrunk by chance
 * could never return, and with many, one large term would free its whole group.
 */
const POOLING = 0.5;
/** No output is taken to be more exact than this share of its variance, which keeps the equations solvable. */
const LEAST_VARIANCE = 1e-12;
/** The constant's prior variance, over the output's. That leaves it as good as free. */
const FREE = 1e3;

/**
 * Terms that move together, as categories do or the variables of a known equality, are each in doubt though their sum is
 * not. So a variance is reported as at most this many times what it would be alone.
 */
const MOST_INFLATION = 4;

export interface Fit {
  coefficients: Float64Array;
  /** The variance of each coefficient. */
  doubts: Float64Array;
  /** The variance of what the terms leave unexplained: noise and misfit. */
  scatter: number;
  /** Each times the root of its row's weight. */
  residuals: Float64Array;
}

/** A term's group, and the share of an output's variance that it is first expected to explain. */
export interface Prior {
  group: number;
  share: number;
}

/**
 * Weighted least squares in which each coefficient is shrunk as far as the evidence suggests (MacKay 1992, Tipping
 * 2001). So there may be more terms than rows, and a term that is not needed adds little error.
 */
export class Regression {
  private readonly gram: Float64Array[];
  private readonly factor: Float64Array[];
  private readonly inverse: Float64Array[];
  private readonly weight: number;

  /** The first column is the constant. Every row is already multiplied by the root of its weight. */
  constructor(
    private readonly columns: readonly Float64Array[],
    private readonly priors: readonly Prior[],
  ) {
    [this.gram, this.factor, this.inverse] = [0, 1, 2].map(() => zeros(columns.length, columns.length));
    columns.forEach((column, row) => {
      for (let at = 0; at <= row; at++) this.gram[row][at] = inner(column, columns[at]);
    });
    this.weight = this.gram[0][0];
  }

  /** `values` are not yet weighted. The scatter is never put below `noise`. */
  fit(values: Float64Array, noise: number, rounds: number): Fit {
    const { columns, priors, weight } = this;
    const [roots] = columns;
    const mean = values.reduce((sum, value, row) => sum + roots[row] ** 2 * (value - values[0]), 0) / weight;
    const target = values.map((value, row) => roots[row] * (value - values[0] - mean));
    const variance = Math.max(inner(target, target) / weight, noise) || 1e-100;
    const moments = Float64Array.from(columns, (column) => inner(column, target));
    const usualWeight = roots.reduce((sum, root) => sum + root ** 4, 0) / weight;
    const spreads = Float64Array.from(priors, ({ share }, term) => variance * (term === 0 ? FREE : share));
    for (let round = 1, scatter = Math.max(noise, variance / 100); ; round++) {
      const { coefficients, doubts } = this.solve(moments, spreads, scatter);
      const residuals = target.slice();
      columns.forEach((column, term) => {
        for (let row = 0; row < column.length; row++) residuals[row] -= coefficients[term] * column[row];
      });
      const determined = doubts.map((doubt, term) => Math.max(1e-6, 1 - doubt / spreads[term]));
      const freedom = Math.max(0.5, weight - usualWeight * determined.reduce((sum, own) => sum + own));
      scatter = Math.max(inner(residuals, residuals) / freedom, noise, LEAST_VARIANCE * variance);
      if (round >= rounds) {
        coefficients[0] += values[0] + mean;
        const capped = doubts.map((doubt, term) =>
          Math.min(doubt, (MOST_INFLATION * scatter) / this.gram[term][term]),
        );
        return { coefficients, doubts: capped, scatter, residuals };
      }
      this.revise(spreads, coefficients, determined, variance);
    }
  }

  private revise(spreads: Float64Array, fitted: Float64Array, determined: Float64Array, most: number): void {
    const groups: { size: number; squares: number; determined: number }[] = [];
    this.priors.forEach(({ group }, term) => {
      const sums = (groups[group] ??= { size: 0, squares: 0, determined: 0 });
      sums.size++;
      sums.squares += fitted[term] ** 2;
      sums.determined += determined[term];
    });
    for (let term = 1; term < spreads.length; term++) {
      const sums = groups[this.priors[term].group];
      const share = POOLING / sums.size;
      const spread =
        (fitted[term] ** 2 + share * sums.squares) / (determined[term] + share * sums.determined);
      spreads[term] = Math.min(FREE * most, Math.max(spread, LEAST_VARIANCE ** 2 * most));
    }
  }

  /** The posterior, by Cholesky's factor and its inverse, whose columns are kept as rows. */
  private solve(
    moments: Float64Array,
    spreads: Float64Array,
    scatter: number,
  ): Pick<Fit, "coefficients" | "doubts"> {
    const { gram, factor, inverse } = this;
    const size = gram.length;
    const forward = new Float64Array(size);
    for (let row = 0; row < size; row++) {
      const own = factor[row];
      for (let at = 0; at < row; at++)
        own[at] = (gram[row][at] - inner(own, factor[at], at)) / factor[at][at];
      const left = Math.max(gram[row][row] - inner(own, own, row), LEAST_VARIANCE * gram[row][row]);
      own[row] = Math.sqrt(left + scatter / spreads[row]);
      forward[row] = (moments[row] - inner(own, forward, row)) / own[row];
    }
    for (let term = 0; term < size; term++) {
      const column = inverse[term];
      for (let row = term; row < size; row++) {
        const own = factor[row];
        let sum = +(row === term);
        for (let at = term; at < row; at++) sum -= own[at] * column[at];
        column[row] = sum / own[row];
      }
    }
    return {
      coefficients: Float64Array.from(inverse, (column) => inner(column, forward)),
      doubts: Float64Array.from(inverse, (column) => scatter * inner(column, column)),
    };
  }
}
