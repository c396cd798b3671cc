/** How a task reaches the program that asked for it. */
export interface Caller {
  signal: AbortSignal;
  onProgress(progress: number, soFar?: object): void;
  /** Sends so many points, and gives their values, or undefined once the task is to stop. */
  evaluate(points: Uint8Array, count: number): Promise<Uint8Array | undefined>;
}
