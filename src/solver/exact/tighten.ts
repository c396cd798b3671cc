// Restates a program with smaller numbers and the same solutions (Savelsbergh, 1994).
import type { Column, Program, Row } from "./program.js";
import { TRUSTED_VALUE } from "./ranges.js";

/** A bound moves along one row in a pass, and may creep for ever around a cycle. Stopping early is always sound. */
const PASSES = 8;
/** An implied bound on a real column stays this far out, so that the rows decide and not its rounding. */
const ROOM = 1e-2;
/** Well above the rounding of a sum, as a share of its terms. */
const ROUNDING = 1e-13;

/** Moves the terms of fixed columns into the rows' limits, where a big-M does no harm. */
export function withoutFixed({ columns, rows, cost }: Program): Program {
  const isFixed = (at: number): boolean => columns[at].lower === columns[at].upper;
  const shorten = (row: Row): Row => {
    const fixed = [...row.weights]
      .filter(([at]) => isFixed(at))
      .map(([at, weight]) => weight * columns[at].lower);
    if (fixed.length === 0) return row;
    // The largest go first, to cancel before they can round the others away.
    fixed.sort((a, b) => Math.abs(b) - Math.abs(a));
    const move = (limit: number): number =>
      fixed.reduce((rest, term) => rest - term, limit) + (row.residue ?? 0);
    const weights = new Map([...row.weights].filter(([at]) => !isFixed(at)));
    const [lower, upper] = [move(row.lower), move(row.upper)];
    // With no weights left, nothing would bring the row to the scale of the solver's tolerance.
    const scale = weights.size === 0 ? Math.abs(fixed.findLast((term) => term !== 0) ?? 0) : 0;
    const unit = scale || 1;
    return { constraint: row.constraint, weights, lower: lower / unit, upper: upper / unit };
  };
  return {
    columns: columns.map((column, at) => (isFixed(at) ? { ...column, isWhole: false } : column)),
    rows: rows.map(shorten),
    cost,
  };
}

/** The program with the bounds that its rows and a cap on its cost imply, and each big-M cut to them. Undefined if they leave no point. */
export function tighten(program: Program, mostCost: number): Program | undefined {
  const columns = program.columns.map((column) => ({ ...column }));
  const sides = [...program.rows, { weights: program.cost, lower: -Infinity, upper: mostCost }].flatMap(
    sidesOf,
  );
  for (let pass = 0; pass < PASSES; pass++) {
    if (sides.filter((side) => narrow(side, columns)).length === 0) break;
    if (columns.some(({ lower, upper }) => lower > upper)) return undefined;
  }
  const narrowed = withoutFixed({ ...program, columns });
  const rows = narrowed.rows.flatMap((row) =>
    row.lower === row.upper ? [row] : sidesOf(row).flatMap((side) => cutWeights(side, narrowed.columns)),
  );
  return { ...narrowed, rows };
}

/** The least and the most that a term can be. */
export function rangeOfTerm(weight: number, { lower, upper }: Column): [least: number, most: number] {
  if (weight === 0) return [0, 0];
  return weight > 0 ? [weight * lower, weight * upper] : [weight * upper, weight * lower];
}

/** A row as rows that have only an upper limit. */
function sidesOf(row: Row): Row[] {
  const sides = [{ ...row, lower: -Infinity }];
  if (row.lower > -Infinity) {
    const weights = new Map([...row.weights].map(([at, weight]) => [at, -weight]));
    sides.push({ ...row, weights, lower: -Infinity, upper: -row.lower, residue: -(row.residue ?? 0) });
  }
  return sides.filter(({ upper }) => upper < Infinity);
}

/** Narrows each column to what the least of the other terms leave it, and says whether any changed. */
function narrow({ weights, upper }: Row, columns: Column[]): boolean {
  const terms = [...weights].map(([at, weight]) => ({
    at,
    weight,
    least: rangeOfTerm(weight, columns[at])[0],
  }));
  const open = terms.filter(({ least }) => least === -Infinity);
  if (open.length > 1) return false;
  let [left, size] = [upper, Math.abs(upper)];
  for (const { least } of terms) if (least > -Infinity) [left, size] = [left - least, size + Math.abs(least)];
  let hasChanged = false;
  for (const { at, weight, least } of open.length > 0 ? open : terms) {
    const column = columns[at];
    if (weight === 0 || column.lower === column.upper) continue;
    const reach = (left + (least > -Infinity ? least : 0) + ROUNDING * size) / Math.abs(weight);
    const bound = column.isWhole ? Math.floor(reach + ROOM) : reach + ROOM;
    if (Math.abs(bound) >= TRUSTED_VALUE || bound >= (weight > 0 ? column.upper : -column.lower)) continue;
    if (weight > 0) column.upper = bound;
    else column.lower = -bound;
    hasChanged = true;
  }
  return hasChanged;
}

/** Where one step of a whole column makes the row hold whatever the others do, a smaller weight does the same. */
function cutWeights(row: Row, columns: readonly Column[]): Row[] {
  const terms = [...row.weights].map(([at, weight]) => ({
    at,
    weight,
    most: rangeOfTerm(weight, columns[at])[1],
  }));
  terms.sort((a, b) => Math.abs(b.most) - Math.abs(a.most));
  const excess = terms.reduce((total, { most }) => total + most, -row.upper) - (row.residue ?? 0);
  if (!Number.isFinite(excess) || terms.length === 0) return [row];
  if (excess <= 0) return [];
  const cut =
    excess + ROOM * terms.reduce((least, { weight }) => Math.min(least, Math.abs(weight) || least), Infinity);
  const weights = new Map(row.weights);
  let [upper, regained] = [row.upper, row.residue ?? 0];
  for (const { at, weight, most } of terms) {
    if (!columns[at].isWhole || Math.abs(weight) <= 2 * cut) continue;
    weights.set(at, Math.sign(weight) * cut);
    upper -= most;
    regained += (most / Math.abs(weight)) * cut;
  }
  return [
    upper === row.upper ? { ...row, weights } : { ...row, weights, upper: upper + regained, residue: 0 },
  ];
}
