// Equations are numbered as in Hansen, The CMA Evolution Strategy: A Tutorial (2016).

/** The constants of one descent. */
export interface Parameters {
  /** For each place in the ranking, best first. Those of the worse half are negative. */
  weights: Float64Array;
  /** μ_eff, the number of points that the positive weights are worth. */
  mass: number;
  /** c_σ and d_σ. */
  sigmaRate: number;
  sigmaDamping: number;
  /** c_c, c_1 and c_μ. */
  pathRate: number;
  rankOneRate: number;
  rankMuRate: number;
  /** E‖N(0, I)‖. */
  expectedLength: number;
}

/** Equation 48. */
export function defaultSize(dimension: number): number {
  return 4 + Math.floor(3 * Math.log(dimension));
}

/** Equations 49 to 58, for `size` points in `n` dimensions. */
export function parametersFor(n: number, size: number, isDiagonal: boolean): Parameters {
  const raw = Array.from({ length: size }, (_, place) => Math.log((size + 1) / 2) - Math.log(place + 1));
  const better = raw.slice(0, size >> 1);
  const worse = raw.slice(size >> 1);
  const mass = massOf(better);
  // A diagonal has fewer entries to learn (Ros and Hansen 2008).
  const haste = isDiagonal ? (n + 2) / 3 : 1;
  const rankOneRate = (haste * 2) / ((n + 1.3) ** 2 + mass);
  const rankMuRate = Math.min(
    1 - rankOneRate - 1e-8,
    (haste * 2 * (mass - 2 + 1 / mass)) / ((n + 2) ** 2 + mass),
  );
  const negativeSum = Math.min(
    1 + rankOneRate / rankMuRate,
    1 + (2 * massOf(worse)) / (mass + 2),
    (1 - rankOneRate - rankMuRate) / (n * rankMuRate),
  );
  const [gain, loss] = [1 / sumOf(better), -negativeSum / sumOf(worse)];
  const sigmaRate = (mass + 2) / (n + mass + 5);
  return {
    weights: Float64Array.from(raw, (weight) => weight * (weight > 0 ? gain : loss)),
    mass,
    sigmaRate,
    sigmaDamping: 1 + 2 * Math.max(0, Math.sqrt((mass - 1) / (n + 1)) - 1) + sigmaRate,
    pathRate: (4 + mass / n) / (n + 4 + (2 * mass) / n),
    rankOneRate,
    rankMuRate,
    expectedLength: Math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n)),
  };
}

function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

function massOf(weights: readonly number[]): number {
  return sumOf(weights) ** 2 / sumOf(weights.map((weight) => weight * weight));
}
