import type { Formulation } from "../formulation.js";
import type { Problem, Values } from "../problem.js";
import { storePoint } from "../violation.js";
import { createMachine } from "./machine.js";
import { compileTape } from "./tape.js";

/** Turns a formulation's graph into a batch evaluator. */
export function compileProblem(formulation: Formulation): Problem {
  const { name, variables, constraints, maximize, equalityTolerance } = formulation;
  const tape = compileTape(formulation);
  const { memory, run } = createMachine(tape, variables.length);
  const objectives = tape.objectiveAt >> 3;
  const totals = tape.totalViolationAt >> 3;
  const bodyColumns = Int32Array.from(tape.bodiesAt, (address) => address >> 3);
  const direction = maximize ? -1 : 1;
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

  function evaluate(points: Float64Array, count: number, values: Values): void {
    for (let first = 0; first < count; first += tape.lanes) {
      const lanes = Math.min(tape.lanes, count - first);
      run(first === 0 ? points : points.subarray(first * variables.length), lanes);
      for (let lane = 0; lane < lanes; lane++) {
        storePoint(
          values,
          first + lane,
          direction * memory[objectives + lane],
          memory[totals + lane] / divisor,
        );
      }
      if (values.bodies) copyBodies(values.bodies, first, lanes);
    }
  }

  return {
    name,
    variables,
    constraints,
    maximize,
    equalityTolerance,
    operations: tape.instructions.length,
    evaluate,
  };
}
