// The dual active-set method of Goldfarb and Idnani (1983) for the shortest step. A constraint's number is that of its
// row, or, for a variable's bounds, the count of rows plus the variable's. A bound in force takes its variable out of the factor.
import {
  changeByRankOne,
  copyFactor,
  ELASTICITY,
  factorRow,
  removeFromFactor,
  solveBackward,
  solveForward,
} from "./cholesky";
import { addRow, dotRow } from "./rows";
import {
  activeRows,
  activeSides,
  backward,
  columns,
  direction,
  earliestRow,
  entries,
  equalityFactor,
  factor,
  firstColumns,
  forward,
  heldMultipliers,
  heldSides,
  high,
  inverseLength,
  isActive,
  low,
  mostActive,
  multipliers,
  rowCount,
  rowLower,
  rowStart,
  rowUpper,
  scale,
  step,
  variableCount,
} from "./state";

const NEGLIGIBLE: f64 = 1e-15;
/** Roughly the entries that one projection may visit. It ends there, with the step as far as it got. */
const MOST_WORK = 4_000_000;

let activeCount = 0;
/** The equalities are the first active rows, and never leave. */
let equalityCount = 0;

/** Factors the equalities, once for all the points that are projected with these rows. */
export function factorEqualities(): void {
  activeCount = 0;
  releaseAll();
  for (let row = 0; row < rowCount && activeCount < mostActive; row++) {
    if (rowLower[row] !== rowUpper[row] || inverseLength[row] === 0) continue;
    appendRow(row, 1, 0, solveAgainstActive(row, 1));
  }
  equalityCount = activeCount;
  copyFactor(equalityCount, factor, equalityFactor);
}

/** Extends `step` by the shortest move that keeps every row and variable within `low` and `high`. */
export function findShortestStep(): void {
  activeCount = equalityCount;
  releaseAll();
  copyFactor(equalityCount, equalityFactor, factor);
  for (let at = 0; at < activeCount; at++) backward[at] = low[activeRows[at]] - dotRow(activeRows[at], step);
  solveForward(activeCount, backward);
  solveBackward(activeCount, backward);
  for (let at = 0; at < activeCount; at++) addRow(activeRows[at], backward[at], step);

  const mostTurns = min(3 * (rowCount + variableCount), MOST_WORK / (rowStart[rowCount] + variableCount));
  for (let turn = 0; turn < mostTurns; turn++) if (!enforceMostViolated()) return;
}

function releaseAll(): void {
  for (let row = 0; row < rowCount; row++) isActive[row] = 0;
  for (let at = 0; at < activeCount; at++) isActive[activeRows[at]] = 1;
  for (let variable = 0; variable < variableCount; variable++) heldSides[variable] = 0;
  findEarliestRows();
}

/** False once nothing is violated. */
function enforceMostViolated(): bool {
  let worst = -1;
  let worstValue: f64 = 0;
  let shortfall = NEGLIGIBLE;
  for (
    let constraint = activeCount < mostActive ? 0 : rowCount;
    constraint < rowCount + variableCount;
    constraint++
  ) {
    const variable = constraint - rowCount;
    if (
      variable < 0
        ? isActive[constraint] !== 0 || inverseLength[constraint] === 0
        : heldSides[variable] !== 0 || scale[variable] === 0
    )
      continue;
    const value = variable < 0 ? dotRow(constraint, step) : step[variable];
    const below = low[constraint] - value;
    const above = value - high[constraint];
    if (!(below > shortfall || above > shortfall)) continue;
    shortfall = max(below, above);
    worst = constraint;
    worstValue = value;
  }
  if (worst >= 0) enforce(worst, worstValue < low[worst] ? 1 : -1, shortfall);
  return worst >= 0;
}

/** Moves until the constraint is met, keeping the active ones met, and releasing each whose multiplier falls to 0 on the way. */
function enforce(constraint: i32, side: f64, shortfall: f64): void {
  for (let multiplier: f64 = 0; ;) {
    const pivot = solveAgainstActive(constraint, side);
    findDirection(constraint, side);
    let length = shortfall / pivot;
    let blockingPlace = -1;
    let blockingVariable = -1;
    for (let at = equalityCount; at < activeCount; at++) {
      if (!(backward[at] > 0 && multipliers[at] < length * backward[at])) continue;
      length = multipliers[at] / backward[at];
      blockingPlace = at;
    }
    for (let variable = 0; variable < variableCount; variable++) {
      const rate = heldSides[variable] * direction[variable];
      if (!(rate > 0 && heldMultipliers[variable] < length * rate)) continue;
      length = heldMultipliers[variable] / rate;
      blockingVariable = variable;
    }
    advance(length);
    multiplier += length;
    shortfall -= length * pivot;

    if (blockingVariable >= 0) holdVariable(blockingVariable, 0, 0);
    else if (blockingPlace >= 0) removeRow(blockingPlace);
    else {
      if (constraint < rowCount) appendRow(constraint, side, multiplier, pivot);
      else holdVariable(constraint - rowCount, side, multiplier);
      return;
    }
  }
}

/**
 * Leaves in `forward` what would be the constraint's row of the factor, and returns the square of its diagonal entry:
 * how much of the constraint the active ones leave free to move.
 */
function solveAgainstActive(constraint: i32, side: f64): f64 {
  let squares: f64 = 1;
  if (constraint >= rowCount) {
    gatherColumn(constraint - rowCount, side);
  } else {
    squares = ELASTICITY;
    for (let at = rowStart[constraint], end = rowStart[constraint + 1]; at < end; at++) {
      if (heldSides[columns[at]] !== 0) continue;
      direction[columns[at]] = side * entries[at];
      squares += entries[at] * entries[at];
    }
    multiplyActiveRows(firstOverlap(constraint));
    for (let at = rowStart[constraint], end = rowStart[constraint + 1]; at < end; at++)
      direction[columns[at]] = 0;
  }
  const pivot = squares - solveForward(activeCount, forward);
  return pivot > ELASTICITY ? pivot : ELASTICITY;
}

/** Writes the active rows' entries for one variable, times `side`, into `forward`. */
function gatherColumn(variable: i32, side: f64): void {
  direction[variable] = side;
  multiplyActiveRows(earliestRow[variable]);
  direction[variable] = 0;
}

/** Writes each active row's product with `direction` into `forward`. Those before `first` are known to be 0. */
function multiplyActiveRows(first: i32): void {
  for (let at = 0; at < activeCount; at++)
    forward[at] = at < first ? 0 : activeSides[at] * dotRow(activeRows[at], direction);
}

/** The constraint's normal less its part along the active rows, whose weights are left in `backward`. */
function findDirection(constraint: i32, side: f64): void {
  for (let at = 0; at < activeCount; at++) backward[at] = forward[at];
  solveBackward(activeCount, backward);
  if (constraint < rowCount) addRow(constraint, side, direction);
  else direction[constraint - rowCount] = side;
  for (let at = 0; at < activeCount; at++)
    if (backward[at] !== 0) addRow(activeRows[at], -backward[at] * activeSides[at], direction);
}

/** Goes along `direction`, and leaves that all zeros again. */
function advance(length: f64): void {
  for (let at = equalityCount; at < activeCount; at++) multipliers[at] -= length * backward[at];
  for (let variable = 0; variable < variableCount; variable++) {
    const move = length * direction[variable];
    if (heldSides[variable] === 0) step[variable] += move;
    else heldMultipliers[variable] -= heldSides[variable] * move;
    direction[variable] = 0;
  }
}

function appendRow(row: i32, side: f64, multiplier: f64, pivot: f64): void {
  const place = activeCount;
  const values = factorRow(place);
  firstColumns[place] = firstOverlap(row);
  for (let column = firstColumns[place]; column < place; column++) values[column] = forward[column];
  values[place] = sqrt(pivot);
  activeRows[place] = row;
  activeSides[place] = side;
  multipliers[place] = multiplier;
  isActive[row] = 1;
  activeCount++;
  noteVariablesOf(place);
}

function removeRow(place: i32): void {
  isActive[activeRows[place]] = 0;
  removeFromFactor(place, activeCount--, forward);
  for (let at = place; at < activeCount; at++) {
    activeRows[at] = activeRows[at + 1];
    activeSides[at] = activeSides[at + 1];
    multipliers[at] = multipliers[at + 1];
  }
  findEarliestRows();
}

/** A side of 0 frees the variable. */
function holdVariable(variable: i32, side: f64, multiplier: f64): void {
  heldSides[variable] = side;
  heldMultipliers[variable] = multiplier;
  gatherColumn(variable, 1);
  changeByRankOne(earliestRow[variable], activeCount, forward, side === 0 ? 1 : -1);
}

/** The place of the first active row that shares a variable with this one; with none, the count of active rows. */
function firstOverlap(row: i32): i32 {
  let first = activeCount;
  for (let at = rowStart[row], end = rowStart[row + 1]; at < end; at++)
    first = min(first, earliestRow[columns[at]]);
  return first;
}

function findEarliestRows(): void {
  for (let variable = 0; variable < variableCount; variable++) earliestRow[variable] = mostActive;
  for (let place = 0; place < activeCount; place++) noteVariablesOf(place);
}

function noteVariablesOf(place: i32): void {
  const row = activeRows[place];
  for (let at = rowStart[row], end = rowStart[row + 1]; at < end; at++)
    earliestRow[columns[at]] = min(place, earliestRow[columns[at]]);
}
