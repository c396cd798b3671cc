// The relaxation method of Agmon (1954) and of Motzkin and Schoenberg (1954): meet one row at a time, and repeat.
import { addRow, dotRow } from "./rows";
import { high, inverseLength, low, rowCount, rowLower, rowUpper, scale, step, variableCount } from "./state";

const MOST_SWEEPS = 50;
/** Going past an inequality ends in a finite number of sweeps wherever the feasible set has an interior. */
const OVERSHOOT: f64 = 1.5;

/** Brings `step` near the rows, at a cost linear in their entries, where finding the shortest step would cost too much. */
export function relax(): void {
  for (let sweep = 0, violated = 1; sweep < MOST_SWEEPS && violated > 0; sweep++) {
    violated = 0;
    for (let row = 0; row < rowCount; row++) {
      if (inverseLength[row] === 0) continue;
      const value = dotRow(row, step);
      if (value >= low[row] && value <= high[row]) continue;
      const move = (value < low[row] ? low[row] : high[row]) - value;
      const past = min((OVERSHOOT - 1) * abs(move), (high[row] - low[row]) / 2);
      addRow(row, move + copysign(past, move), step);
      violated += i32(rowLower[row] !== rowUpper[row]);
    }
    for (let variable = 0; variable < variableCount; variable++)
      if (scale[variable] > 0)
        step[variable] = min(high[rowCount + variable], max(low[rowCount + variable], step[variable]));
  }
}
