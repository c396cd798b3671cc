/** Works through the items in order on several lanes. After a failure nothing new starts, but work under way ends. */
export async function forEachConcurrently<Item>(
  items: readonly Item[],
  lanes: number,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  let next = 0;
  async function lane(): Promise<void> {
    try {
      while (next < items.length) await work(items[next++]);
    } finally {
      next = items.length;
    }
  }
  const outcomes = await Promise.allSettled(Array.from({ length: lanes }, lane));
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
}
