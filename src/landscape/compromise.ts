// Probes and most features need one value for each point. With several objectives that is a compromise among them.
import { dot, mean } from "../numeric/statistics.js";
import { spread } from "./features/scales.js";

/** Points with several objectives, which are minimised. Undefined points hold Infinity. */
export interface TradeOffSample {
  /** A row for each point. */
  objectives: number[][];
  violation: number[];
}

/** A weighted mean in which each objective counts alike over these points, and whose scale is that of the typical one. */
export function compromiseFor(
  objectives: readonly (readonly number[])[],
): (point: readonly number[]) => number {
  const spreads = objectives[0].map((_, at) =>
    spread(objectives.map((row) => row[at]).filter(Number.isFinite)),
  );
  const scales = spreads.map((own) => (own > 0 && own < Infinity ? own : 1));
  const typical = Math.exp(mean(scales.map(Math.log)));
  const weights = scales.map((scale) => typical / scale / scales.length);
  return (point) => dot(weights, point);
}

export function firstObjective({ objectives, violation }: TradeOffSample): {
  objective: number[];
  violation: number[];
} {
  return { objective: objectives.map(([first]) => first), violation };
}
