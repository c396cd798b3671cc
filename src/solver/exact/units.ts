// The tolerances of HiGHS are absolute, so each real column is given a unit in which its values are near 1.
import type { Column, Program, Row } from "./program.js";
import { sizesOf } from "./ranges.js";

/** Too large a unit hides values below the tolerances, which nothing detects. So the smallest hint has a veto. */
const MOST_ABOVE_SMALLEST_HINT = 2 ** 8;
/** Lets a column learn from neighbours that got their units at the same time. */
const REFINEMENTS = 2;
/** The big-Ms of one row are usually equal, and otherwise of one size. */
const SWITCH_SPREAD = 16;

/**
 * A power of two for each column, so that rescaling rounds nothing. It is read from the rows, as bounds are often
 * missing or stand in for infinity. Columns that no row speaks of take it from the costs, bounds and switches.
 */
export function findUnits({ columns, rows, cost }: Program): number[] {
  const units = columns.map(({ isWhole }) => (isWhole ? 1 : Infinity));
  const rowsOf = columns.map((): number[] => []);
  rows.forEach(({ weights }, row) => weights.forEach((weight, at) => weight && rowsOf[at].push(row)));
  const switches = rows.map((row) => switchesOf(row, columns));
  const typicalTerm = (weights: Map<number, number>, skipped?: Set<number>): number =>
    lowerMedian([...weights].map(([at, weight]) => (skipped?.has(at) ? 0 : Math.abs(weight) * units[at])));
  const grainOf = (row: number): number =>
    Math.min(switches[row].limit, typicalTerm(rows[row].weights, switches[row].columns));
  const hintsFor = (at: number, sizeOf: (row: number) => number): number[] =>
    rowsOf[at].map((row) => sizeOf(row) / Math.abs(rows[row].weights.get(at) as number));

  const spread = (start: Iterable<number>): void => {
    for (let reached = new Set(start); reached.size > 0;) {
      const grains = new Map([...reached].map((row) => [row, grainOf(row)]));
      const waiting = new Set([...reached].flatMap((row) => [...rows[row].weights.keys()]));
      reached = new Set();
      for (const at of waiting) {
        if (units[at] < Infinity) continue;
        const hints = hintsFor(at, (row) => grains.get(row) ?? Infinity);
        units[at] = choose(hints, columns[at]);
        if (units[at] < Infinity) for (const row of rowsOf[at]) if (!grains.has(row)) reached.add(row);
      }
    }
  };
  spread(rows.keys());
  const typicalCost = typicalTerm(cost);
  const lastResorts = [
    (at: number) => [
      typicalCost / Math.abs(cost.get(at) ?? 0),
      reachOf(columns[at]),
      ...hintsFor(at, (row) => switches[row].weight),
    ],
    (at: number) => [1 / Math.abs(cost.get(at) || 1)],
  ];
  for (const hintsOf of lastResorts)
    for (const at of columns.keys()) {
      if (units[at] < Infinity) continue;
      units[at] = choose(hintsOf(at), columns[at]);
      if (units[at] < Infinity) spread(rowsOf[at]);
    }
  for (let pass = 0; pass < REFINEMENTS; pass++) {
    const grains = switches.map(({ limit }, row) => (limit < Infinity ? limit : grainOf(row)));
    for (const at of columns.keys()) {
      const hints = hintsFor(at, (row) => grains[row]);
      if (!columns[at].isWhole) units[at] = Math.min(units[at], choose(hints, columns[at]));
    }
  }
  return units.map((unit) => 2 ** Math.round(Math.log2(unit)));
}

/** The same program, with each column counted in its unit. */
export function inUnits({ columns, rows, cost }: Program, units: readonly number[]): Program {
  const scale = (weights: Map<number, number>): Map<number, number> =>
    new Map([...weights].map(([at, weight]) => [at, weight * units[at]]));
  return {
    columns: columns.map(({ lower, upper, isWhole }, at) => ({
      lower: lower / units[at],
      upper: upper / units[at],
      isWhole,
    })),
    rows: rows.map((row) => ({ ...row, weights: scale(row.weights) })),
    cost: scale(cost),
  };
}

/** A row's heaviest whole columns may bear a big-M, which says nothing of the others' sizes; nor does a limit that they cancel. */
function switchesOf(
  row: Row,
  columns: readonly Column[],
): { columns: Set<number>; weight: number; limit: number } {
  const wholes = [...row.weights].filter(([at]) => columns[at].isWhole);
  const heaviest = sizesOf(new Map(wholes))[1];
  const heavy = wholes.filter(([, weight]) => SWITCH_SPREAD * Math.abs(weight) > heaviest);
  const leftOf = (limit: number): number => {
    let left = limit;
    for (const [, weight] of heavy) if (Math.abs(left - weight) < Math.abs(left)) left -= weight;
    return Math.abs(left) || Infinity;
  };
  return {
    columns: new Set(heavy.map(([at]) => at)),
    weight: heaviest || Infinity,
    limit: Math.min(leftOf(row.lower), leftOf(row.upper)),
  };
}

/** The typical hint, and no more than the bounds allow. Infinite if there is no hint. */
function choose(hints: number[], column: Column): number {
  const smallest = hints.reduce((least, hint) => Math.min(least, hint || least), Infinity);
  if (smallest === Infinity) return Infinity;
  return Math.min(lowerMedian(hints), MOST_ABOVE_SMALLEST_HINT * smallest, reachOf(column));
}

/** Of the sizes that are neither zero nor infinite. */
function lowerMedian(sizes: number[]): number {
  const sorted = sizes.filter((size) => size > 0 && size < Infinity).sort((a, b) => a - b);
  return sorted[(sorted.length - 1) >> 1] ?? Infinity;
}

function reachOf({ lower, upper }: Column): number {
  return Math.max(Math.abs(lower), Math.abs(upper)) || Infinity;
}
