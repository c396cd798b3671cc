import type { Samples } from "../formats/table/read-samples.js";
import { createValues, orientObjective } from "../problem/problem.js";
import { meanViolation, storePoint } from "../problem/violation.js";
import { InputError } from "../text/input-error.js";
import { quote } from "../text/shorten.js";
import { tallyPoint } from "./constraint-tally.js";
import { createObservations, type Observations, observePoint } from "./observations.js";
import type { Sample } from "./sample.js";

export interface TableSample {
  sample: Sample;
  observations: Observations;
}

/** Takes a table's rows as a survey takes the points that it evaluates. */
export function observeTable(table: Samples): TableSample {
  const { rows } = table.reading;
  const values = createValues(rows);
  const observations = createObservations(table);
  const bodies = new Float64Array(table.constraints.length);
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < bodies.length; at++) bodies[at] = table.bodies[at][row];
    storePoint(
      values,
      row,
      orientObjective(table.reading, table.objective[row]),
      table.violation?.[row] ?? meanViolation(table, bodies),
    );
    observePoint(observations, values, row);
    tallyPoint(observations.constraints, bodies, 0);
  }

  const { objective, violation } = table.reading;
  if (!table.objective.every(Number.isFinite)) observations.undefinedColumns.push(objective);
  if (violation !== null && !table.violation?.every(Number.isFinite))
    observations.undefinedColumns.push(violation);

  if (observations.undefined === rows) {
    const empty = observations.constraints.find((tally) => tally.undefined === rows)?.constraint.name;
    throw new InputError(
      empty ? `the column ${quote(empty)} holds no number` : "every row has an empty, NaN or infinite value",
    );
  }
  return {
    sample: {
      objective: Array.from(values.objective),
      violation: Array.from(values.violation),
      walk: table.walk,
    },
    observations,
  };
}
