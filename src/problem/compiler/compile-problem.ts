import { type Formulation, objectivesOf } from "../formulation.js";
import type { Problem, Values } from "../problem.js";
import { storeObjectives } from "../violation.js";
import { createMachine } from "./machine.js";
import { compileTape } from "./tape.js";

/** Turns a formulation's graph into a batch evaluator. */
export function compileProblem(formulation: Formulation): Problem {
  const { name, variables, constraints, maximize, objectives, equalityTolerance } = formulation;
  const tape = compileTape(formulation);
  const { memory, run } = createMachine(tape, variables.length);
  const objectiveColumns = tape.objectivesAt.map((address) => address >> 3);
  const totals = tape.totalViolationAt >> 3;
  const bodyColumns = Int32Array.from(tape.bodiesAt, (address) => address >> 3);
  const directions = objectivesOf(formulation).map((objective) => (objective.maximize ? -1 : 1));
  const divisor = Math.max(1, constraints.length);

  function copyBodies(bodies: Float64Array, first: number, count: number): void {
    const width = bodyColumns.length;
    for (let row = 0; row < width; row++) {
      for (
        let from = bodyColumns[row], end = from + count, to = first * width + row;
        from < end;
        from++, to += width
      )
        bodies[to] = memory[from];
    }
  }

  /** `storePoint`, written out, as this is the hottest loop outside the kernels. */
  function storeOne({ objective, violation }: Values, first: number, count: number): void {
    const direction = directions[0];
    const column = objectiveColumns[0];
    for (let lane = 0; lane < count; lane++) {
      const own = direction * memory[column + lane];
      const mean = memory[totals + lane] / divisor;
      const isDefined = Math.abs(own) < Infinity && mean < Infinity;
      objective[first + lane] = isDefined ? own : Infinity;
      violation[first + lane] = isDefined ? mean : Infinity;
    }
  }

  function storeSeveral(values: Values, first: number, count: number): void {
    const row = directions.map(() => NaN);
    for (let lane = 0; lane < count; lane++) {
      for (let at = 0; at < row.length; at++) row[at] = directions[at] * memory[objectiveColumns[at] + lane];
      storeObjectives(values, first + lane, row, memory[totals + lane] / divisor);
    }
  }

  function evaluate(points: Float64Array, count: number, values: Values): void {
    for (let first = 0; first < count; first += tape.lanes) {
      const lanes = Math.min(tape.lanes, count - first);
      run(first === 0 ? points : points.subarray(first * variables.length), lanes);
      (objectives ? storeSeveral : storeOne)(values, first, lanes);
      if (values.bodies) copyBodies(values.bodies, first, lanes);
    }
  }

  return {
    name,
    variables,
    constraints,
    maximize,
    objectives,
    equalityTolerance,
    operations: tape.instructions.length,
    evaluate,
  };
}
