import type { Column, Program, Row } from "./program.js";
import { isLopsided, sizesOf, TRUSTED_SPREAD, TRUSTED_VALUE } from "./ranges.js";
import { rangeOfTerm } from "./tighten.js";

/**
 * A program that holds every point of this one, in numbers that HiGHS can be trusted with: a lopsided row gives up
 * its light terms, and huge limits and bounds are left out. Rows and columns that need no change are the same objects.
 */
export function relax({ columns, rows, cost }: Program): Program {
  return {
    columns: columns.map((column) =>
      column.lower === column.upper ? column : opened(column, TRUSTED_VALUE),
    ),
    rows: rows.map((row) => {
      const heavy = isLopsided(row) ? withoutLightTerms(row, columns) : row;
      return opened(heavy, TRUSTED_VALUE * sizesOf(heavy.weights)[0]);
    }),
    cost,
  };
}

function withoutLightTerms(row: Row, columns: readonly Column[]): Row {
  const heaviest = sizesOf(row.weights)[1];
  const weights = new Map(row.weights);
  let { lower, upper } = row;
  for (const [at, weight] of row.weights) {
    if (Math.abs(weight) * TRUSTED_SPREAD >= heaviest) continue;
    const [least, most] = rangeOfTerm(weight, columns[at]);
    [lower, upper] = [lower - most, upper - least];
    weights.delete(at);
  }
  return { ...row, weights, lower, upper };
}

function opened<Range extends Column | Row>(range: Range, largest: number): Range {
  const lower = range.lower <= -largest ? -Infinity : range.lower;
  const upper = range.upper >= largest ? Infinity : range.upper;
  return lower === range.lower && upper === range.upper ? range : { ...range, lower, upper };
}
