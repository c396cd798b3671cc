import { hypervolume } from "./hypervolume.js";

type Point = readonly number[];
/** The minimised objectives of each of its points. */
export type Front = readonly Point[];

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
  const ideal = points[0].map((_, at) =>
    points.reduce((least, point) => Math.min(least, point[at]), Infinity),
  );
  const range = nadirOf(points).map((worst, at) => {
    const size = Math.abs(ideal[at]);
    const own = worst - ideal[at];
    return own > FLAT.below * size ? Math.min(own, Number.MAX_VALUE) : FLAT.range * size || 1;
  });
  return { ideal, range, volume: hypervolumeShare(points, { ideal, range, volume: 1 }) };
}

/** Each objective's worst value among the non-dominated points. With many objectives, sifting them all takes quadratic time. */
function nadirOf(points: Front): number[] {
  // A point that has dominated one candidate usually dominates the next too.
  const strong: Point[] = [];
  const isNonDominated = (point: Point): boolean => {
    if (strong.some((other) => dominates(other, point))) return false;
    const strongest = points.reduce((best, other) => (dominates(other, best) ? other : best), point);
    if (strongest !== point) strong.push(strongest);
    return strongest === point;
  };
  return points[0].map(
    (_, at) => (points.toSorted((a, b) => b[at] - a[at]).find(isNonDominated) as Point)[at],
  );
}

function dominates(own: Point, other: Point): boolean {
  return own.every((value, at) => value <= other[at]) && own.some((value, at) => value < other[at]);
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
