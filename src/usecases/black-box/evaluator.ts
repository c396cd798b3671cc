import type { Point, PointResult } from "../../contract/types.js";
import { countOf } from "../../text/wording.js";
import type { Warning } from "../../text/warning.js";
import { forEachConcurrently } from "../concurrently.js";
import type { BatchEvaluator } from "./driver.js";

/** A user's function or command, as we call it. */
export interface Evaluator {
  /** Must leave the point as it is. */
  evaluate(point: Point): PointResult | Promise<PointResult>;
  /** How many points it evaluates at once, if the user has said. */
  workers?: number;
  /** How many it may be given at once by a search that has them ready anyway. */
  capacity: number;
  crashes: Crashes;
}

/** The errors that were counted as failed points. They may be a mistake in the user's code, so they are reported. */
export class Crashes {
  private count = 0;
  private first = "";

  /** Gives the result that stands for it. */
  note(error: unknown): null {
    if (this.count++ === 0) this.first = error instanceof Error ? error.message : String(error);
    return null;
  }

  warnings(): Warning[] {
    const message = `${countOf(this.count, "evaluation")} ended with an error, and counted as failed. The first error was: ${this.first}`;
    return this.count === 0 ? [] : [{ code: "caught-errors", message }];
  }
}

export function inBatches({ evaluate, capacity }: Evaluator): BatchEvaluator {
  return async (points) => {
    const results: PointResult[] = [];
    await forEachConcurrently([...points.keys()], Math.min(capacity, points.length), async (index) => {
      results[index] = await evaluate(points[index]);
    });
    return results;
  };
}
