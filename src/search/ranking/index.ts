import type { ProblemShape } from "../../problem/problem.js";
import { createFrontRanker } from "./by-fronts.js";
import { createValueRanker } from "./by-value.js";
import type { Ranker } from "./ranker.js";

/** `capacity` is the length of the columns and keys that it will be given. */
export function createRanker({ objectives }: ProblemShape, capacity: number): Ranker {
  return objectives ? createFrontRanker(capacity, objectives.length) : createValueRanker(capacity);
}
