/** In the order in which each key first occurs. */
export function groupBy<Item>(
  items: readonly Item[],
  keyOf: (item: Item, index: number) => unknown,
): Item[][] {
  const groups = new Map<unknown, Item[]>();
  items.forEach((item, index) => {
    const key = keyOf(item, index);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  });
  return [...groups.values()];
}
