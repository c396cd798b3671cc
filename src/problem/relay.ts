import type { Values } from "./problem.js";
import type { Batch, Search } from "./search.js";

export interface Relay {
  /** Gives the batch to pass on in place of the one that was asked for. */
  onAsk?(batch: Batch): Batch;
  /** Sees the values of the batch that was passed on, before the search is told them. */
  onTell?(batch: Batch, values: Required<Values>): void;
}

/** Stands between a search and whoever evaluates its batches. */
export function* relay<Result>(search: Search<Result>, { onAsk, onTell }: Relay): Search<Result> {
  try {
    let step = search.next();
    while (!step.done) {
      const batch = onAsk ? onAsk(step.value) : step.value;
      const values = yield batch;
      onTell?.(batch, values);
      step = search.next(values);
    }
    return step.value;
  } finally {
    // Lets a search that is ended early give back its memory.
    search.return(undefined as Result);
  }
}
