import { hypervolume } from "./hypervolume.js";
import { nonDominated, toColumns } from "./pareto-fronts.js";

/** The minimised objectives of each of its points. */
export type Front = readonly (readonly number[])[];

/** The scale on which a problem's fronts are measured, taken from the best known one. Plain JSON. */
export interface FrontFrame {
  /** The best value of each objective, and its range over that front. */
  ideal: number[];
  range: number[];
  /** That front's own hypervolume on this scale. */
  volume: number;
}

/** A little beyond the front's worst values, so that its ends count too (Ishibuchi et al. 2018). */
export const REFERENCE = 1.1;
/** A range below this share of the values is rounding, and the objective is then judged against a hundredth of them. */
const FLAT = { below: 1e-6, range: 0.01 };

/** The frame of the best front that these hold between them. Undefined if all are empty. */
export function frameOf(fronts: readonly Front[]): FrontFrame | undefined {
  const points = fronts.flat();
  if (points.length === 0) return undefined;
  const pooled = nonDominated(toColumns(points, points[0].length), points.length).map(
    (index) => points[index],
  );
  const columns = toColumns(pooled, points[0].length);
  const ideal = columns.map((column) => column.reduce((a, b) => Math.min(a, b)));
  const range = columns.map((column, at) => {
    const size = Math.abs(ideal[at]);
    const own = column.reduce((a, b) => Math.max(a, b)) - ideal[at];
    return own > FLAT.below * size ? Math.min(own, Number.MAX_VALUE) : FLAT.range * size || 1;
  });
  return { ideal, range, volume: hypervolumeShare(pooled, { ideal, range, volume: 1 }) };
}

/** How much of the best known front's hypervolume a front has. */
export function hypervolumeShare(front: Front, frame: FrontFrame): number {
  return (
    hypervolume(
      scaled(front, frame),
      frame.ideal.map(() => REFERENCE),
    ) / frame.volume
  );
}

export function scaled(front: Front, { ideal, range }: FrontFrame): number[][] {
  return front.map((point) => point.map((value, at) => (value - ideal[at]) / range[at]));
}
