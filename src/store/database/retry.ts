import { setTimeout as sleep } from "node:timers/promises";
import { storageFailureOf } from "../failures.js";

const LONGEST_PAUSE_MS = 25;

/** Waits for another process's lock by trying again, so that the thread is free in between. */
export async function retryWhileLocked<Result>(
  attempt: () => Result,
  mayWait: () => boolean,
): Promise<Result> {
  for (let pause = 1; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return attempt();
    } catch (error) {
      if (storageFailureOf(error) !== "locked" || !mayWait()) throw error;
    }
    await sleep(pause);
  }
}

export function forSeconds(seconds: number): () => boolean {
  const deadline = performance.now() + 1000 * seconds;
  return () => performance.now() < deadline;
}
