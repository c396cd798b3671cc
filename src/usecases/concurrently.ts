import { InputError } from "../text/input-error.js";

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

/** Refuses a number of lanes that a caller of the library gave as `field`, and that makes no sense. */
export function requireLanes(lanes: number, field: string): void {
  if (!Number.isInteger(lanes) || lanes < 1)
    throw new InputError("must be a whole number of at least 1", { field });
}
