import type { Samples } from "../formats/table/read-samples.js";
import { objectivesAt, orientObjectives } from "../problem/objectives.js";
import { createDetailedValues } from "../problem/problem.js";
import { meanViolation, storeObjectives } from "../problem/violation.js";
import { InputError } from "../text/input-error.js";
import { quote } from "../text/shorten.js";
import type { TradeOffSample } from "./compromise.js";
import { tallyPoint } from "./constraint-tally.js";
import { createObservations, type Observations, observePoint } from "./observations.js";
import type { Sample } from "./sample.js";

export interface TableSample {
  /** With several objectives it holds the first, and `tradeOff` holds all. */
  sample: Sample;
  tradeOff?: TradeOffSample;
  observations: Observations;
}

/** Takes a table's rows as a survey takes the points that it evaluates. */
export function observeTable(table: Samples): TableSample {
  const { rows } = table.reading;
  const values = createDetailedValues(rows, 0, table.objectiveValues.length);
  const observations = createObservations(table);
  const bodies = new Float64Array(table.constraints.length);
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < bodies.length; at++) bodies[at] = table.bodies[at][row];
    storeObjectives(
      values,
      row,
      orientObjectives(
        table,
        table.objectiveValues.map((column) => column[row]),
      ),
      table.violation?.[row] ?? meanViolation(table, bodies),
    );
    observePoint(observations, values, row);
    tallyPoint(observations.constraints, bodies, 0);
  }

  const { objective, violation } = table.reading;
  table.objectiveValues.forEach((column, at) => {
    if (!column.every(Number.isFinite))
      observations.undefinedColumns.push(table.objectives?.[at].name ?? objective);
  });
  if (violation !== null && !table.violation?.every(Number.isFinite))
    observations.undefinedColumns.push(violation);

  if (observations.undefined === rows) {
    const empty = observations.constraints.find((tally) => tally.undefined === rows)?.constraint.name;
    throw new InputError(
      empty ? `the column ${quote(empty)} holds no number` : "every row has an empty, NaN or infinite value",
    );
  }
  const sample = {
    objective: Array.from(values.objective),
    violation: Array.from(values.violation),
    walk: table.walk,
  };
  return {
    sample,
    ...(table.objectives && {
      tradeOff: {
        objectives: sample.violation.map((_, row) => objectivesAt(values, row)),
        violation: sample.violation,
      },
    }),
    observations,
  };
}
