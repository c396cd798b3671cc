import { createHash } from "node:crypto";
import { WorkerPool } from "../pool.js";
import type { Settings } from "../settings.js";

/** Threads that start when first needed and then stay. A session always meets the same one, which keeps its search. */
export class SessionThreads {
  private readonly pools = new Map<number, WorkerPool>();

  constructor(private readonly settings: Settings) {}

  of(sessionId: string): WorkerPool {
    const { settings, pools } = this;
    const place = this.placeOf(sessionId);
    const pool =
      pools.get(place) ?? new WorkerPool(settings, { threads: 1, seconds: settings.sessionReplaySeconds });
    pools.set(place, pool);
    return pool;
  }

  /** Nobody waits for this, since a search that stays is dropped when its room is needed. */
  forget(sessionId: string): void {
    const pool = this.pools.get(this.placeOf(sessionId));
    pool?.run("forgetSession", sessionId).catch(() => {});
  }

  async close(): Promise<void> {
    await Promise.all([...this.pools.values()].map((pool) => pool.close()));
  }

  private placeOf(sessionId: string): number {
    return createHash("sha256").update(sessionId).digest().readUInt32BE() % this.settings.sessionWorkers;
  }
}
