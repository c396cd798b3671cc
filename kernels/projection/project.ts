// Repair's step: the shortest move that meets the linearised constraints within the bounds. See docs/techniques.md.
import { factorEqualities, findShortestStep } from "./active-set";
import { relax } from "./relaxation";
import {
  bodies,
  columns,
  entries,
  heldSides,
  high,
  inverseLength,
  low,
  mostActive,
  point,
  rowCount,
  rowLower,
  rowStart,
  rowUpper,
  scale,
  step,
  variableCount,
  variableLower,
  variableUpper,
} from "./state";

/** A step aims inside an inequality by this share of its distance from the bound, for the error of the differences. */
const DIFFERENCE_MARGIN: f64 = 1e-7;
/** And by this share of the size of its terms, for rounding. */
const ROUNDING_MARGIN: f64 = 1e-13;
/** With more violated inequalities than this, relaxation goes first. */
const MOST_VIOLATED_FOR_EXACT_STEP = 32;

/** Call after writing `entries` or `scale`. */
export function prepareProjection(): void {
  for (let row = 0; row < rowCount; row++) {
    const start = rowStart[row];
    const end = rowStart[row + 1];
    let squares: f64 = 0;
    for (let at = start; at < end; at++) {
      const entry = entries[at] * scale[columns[at]];
      entries[at] = entry;
      squares += entry * entry;
    }
    // A row without a usable slope is left out.
    const inverse = squares > 0 ? 1 / sqrt(squares) : 0;
    inverseLength[row] = inverse;
    for (let at = start; at < end; at++) entries[at] *= inverse;
  }
  factorEqualities();
}

/** Moves `point`, whose constraints have the values `bodies`. */
export function project(): void {
  for (let variable = 0; variable < variableCount; variable++) {
    const inverse = scale[variable] > 0 ? 1 / scale[variable] : 0;
    low[rowCount + variable] = (variableLower[variable] - point[variable]) * inverse;
    high[rowCount + variable] = (variableUpper[variable] - point[variable]) * inverse;
    // For now, the size of each variable in steps.
    step[variable] = abs(point[variable]) * inverse;
  }
  const isCrowded = aimAtRows();
  for (let variable = 0; variable < variableCount; variable++) step[variable] = 0;
  if (isCrowded) relax();
  findShortestStep();

  for (let variable = 0; variable < variableCount; variable++) {
    const moved = point[variable] + step[variable] * scale[variable];
    if (heldSides[variable] > 0 || moved < variableLower[variable]) point[variable] = variableLower[variable];
    else if (heldSides[variable] < 0 || moved > variableUpper[variable])
      point[variable] = variableUpper[variable];
    else if (!isNaN(moved)) point[variable] = moved;
  }
}

/** Writes the range of the step along each row, and says whether too many rows are violated for an exact step alone. */
function aimAtRows(): bool {
  let inequalities = 0;
  let equalities = 0;
  for (let row = 0; row < rowCount; row++) {
    if (inverseLength[row] === 0) continue;
    const toLower = (rowLower[row] - bodies[row]) * inverseLength[row];
    const toUpper = (rowUpper[row] - bodies[row]) * inverseLength[row];
    let size = abs(bodies[row]) * inverseLength[row];
    for (let at = rowStart[row], end = rowStart[row + 1]; at < end; at++)
      size += abs(entries[at]) * step[columns[at]];
    const distance = abs(toLower) < abs(toUpper) ? abs(toLower) : abs(toUpper);
    const margin = min((toUpper - toLower) / 2, DIFFERENCE_MARGIN * distance + ROUNDING_MARGIN * size);
    low[row] = toLower + margin;
    high[row] = toUpper - margin;
    if (rowLower[row] === rowUpper[row]) equalities++;
    else inequalities += i32(toLower > 0 || toUpper < 0);
  }
  return inequalities > MOST_VIOLATED_FOR_EXACT_STEP || equalities > mostActive;
}
