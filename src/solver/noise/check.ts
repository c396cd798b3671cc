import type { EvaluatedPoint } from "../../problem/evaluated-point.js";

type Outputs = Pick<EvaluatedPoint, "objective" | "objectives" | "bodies">;

/** A difference below this share of an output's size is rounding. */
const ROUNDING = 1e-9;
/** So is one that is small both as a share and in itself, since outputs can be huge far from the optimum. */
const SMALL = { share: 1e-6, amount: 1e-5 };

/**
 * Whether two evaluations of one point differ by more than a solver's rounding. Values at `others` show how large each
 * output usually is, which matters where it is near 0. A failed evaluation shows nothing, so it gives false.
 */
export function showsNoise(first: Outputs, repeat: Outputs, others: readonly Outputs[] = []): boolean {
  if (!Number.isFinite(first.objective - repeat.objective)) return false;
  const [before, after] = [outputsOf(first), outputsOf(repeat)];
  const usual = others.map(outputsOf);
  return before.some((value, output) => {
    const difference = Math.abs(after[output] - value);
    const sizes = usual.map((own) => Math.abs(own[output])).filter(Number.isFinite);
    const size = Math.max(Math.abs(value), sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? 0);
    return difference > Math.max(ROUNDING * size, Math.min(SMALL.share * size, SMALL.amount));
  });
}

export function outputsOf({ objective, objectives = [objective], bodies }: Outputs): number[] {
  return [...objectives, ...bodies];
}
