/**
 * Places for labels along a line, each as near to where it is wanted as it can be while they keep their order,
 * stay `gap` apart and lie between 0 and `length`.
 */
export function spreadLabels(wanted: readonly number[], gap: number, length: number): number[] {
  const order = [...wanted.keys()].sort((a, b) => wanted[a] - wanted[b]);
  const places = [...wanted];
  let least = 0;
  for (const index of order) {
    places[index] = Math.max(places[index], least);
    least = places[index] + gap;
  }
  let most = length;
  for (const index of order.toReversed()) {
    places[index] = Math.min(places[index], most);
    most = places[index] - gap;
  }
  return places;
}
