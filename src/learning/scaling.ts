/** The mean and the deviation of each column, after asinh. */
export interface Scaling {
  centres: number[];
  scales: number[];
}

const LARGEST_DEVIATION = 3;

/** asinh and the cap keep counts and outliers from ruling a regression. */
export function standardize({ centres, scales }: Scaling, row: readonly number[]): number[] {
  return row.map((value, at) =>
    Math.max(-LARGEST_DEVIATION, Math.min(LARGEST_DEVIATION, (Math.asinh(value) - centres[at]) / scales[at])),
  );
}
