/** Where a value lies among the training problems, given their least value, nine deciles and greatest. */
export function describePlacement(value: number | null, deciles: readonly number[]): string {
  if (value === null) return "Not measurable from this sample";
  if (deciles.length === 0) return "No training problem to compare with";
  const below = deciles.filter((decile) => decile < value).length;
  const equal = deciles.filter((decile) => decile === value).length;
  if (equal > 1) return `The same as at least ${10 * (equal - 1)}% of training problems`;
  if (below === deciles.length) return "Higher than in any training problem";
  if (below + equal === 0) return "Lower than in any training problem";
  if (below <= 1) return "Among the lowest 10% of training problems";
  if (below === deciles.length - 1) return "Among the highest 10% of training problems";
  return `Higher than about ${10 * (below - 1)}% of training problems`;
}
