/** A ridge regression of several targets. It carries a tendency on to problems where trees have no examples. */
export interface Trend {
  centres: number[];
  scales: number[];
  intercepts: number[];
  /** For each target. */
  weights: number[][];
}

const LARGEST_DEVIATION = 3;

/** asinh and the cap keep counts and outliers from ruling a linear model. */
export function standardize(
  { centres, scales }: Pick<Trend, "centres" | "scales">,
  row: readonly number[],
): number[] {
  return row.map((value, at) =>
    Math.max(-LARGEST_DEVIATION, Math.min(LARGEST_DEVIATION, (Math.asinh(value) - centres[at]) / scales[at])),
  );
}

export function predictTrend(trend: Trend, row: readonly number[]): number[] {
  const inputs = standardize(trend, row);
  return trend.weights.map((weights, target) =>
    weights.reduce((total, weight, at) => total + weight * inputs[at], trend.intercepts[target]),
  );
}
