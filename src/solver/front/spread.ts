import { nonDominated, toColumns } from "../../numeric/pareto-fronts.js";
import { thinFront } from "../../numeric/thin-front.js";

/** At most `most` of the points that no other dominates, well spread and by ascending first objective. */
export function spreadOf<Point extends { objectives: number[] }>(
  points: readonly Point[],
  most: number,
): Point[] {
  if (points.length === 0) return [];
  const rows = points.map(({ objectives }) => objectives);
  const columns = toColumns(rows, rows[0].length);
  return thinFront(columns, nonDominated(columns, rows.length), most).map((index) => points[index]);
}
