import type { Values } from "./messages.js";

export interface Answer extends Omit<Values, "kind"> {
  values: Uint8Array;
}

/** How a task reaches the program that asked for it. */
export interface Caller {
  signal: AbortSignal;
  onProgress(progress: number, soFar?: object): void;
  /** Sends so many points, and gives their values, or undefined once the task is to stop. */
  evaluate(points: Uint8Array, count: number): Promise<Answer | undefined>;
}
