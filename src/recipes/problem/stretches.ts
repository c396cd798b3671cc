/** Neighbours that have something in common. */
export interface Stretch<Item> {
  first: number;
  items: Item[];
}

export function stretchesOf<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Stretch<Item>[] {
  const stretches: Stretch<Item>[] = [];
  const keys = items.map(keyOf);
  items.forEach((item, index) => {
    if (index > 0 && keys[index] === keys[index - 1]) stretches[stretches.length - 1].items.push(item);
    else stretches.push({ first: index, items: [item] });
  });
  return stretches;
}

/** `x` for `x[2][0]`. */
export function stemOf({ name }: { name: string }): string {
  return name.replace(/(\[\d+\]){1,32}$/, "");
}
