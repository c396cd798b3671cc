/** J48 takes numbers this close as equal. That settles ties, so agreeing with it needs the same margin. */
export const TOLERANCE = 1e-6;

export function exceeds(value: number, bound: number): boolean {
  return value - bound > TOLERANCE;
}

export function isAtMost(value: number, bound: number): boolean {
  return value - bound < TOLERANCE;
}

/** The first wins a tie. */
export function indexOfLargest(values: readonly number[]): number {
  return values.reduce((best, value, index) => (exceeds(value, values[best]) ? index : best), 0);
}
