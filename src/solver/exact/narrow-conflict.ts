import type { Answer } from "./branch.js";
import type { Program } from "./program.js";

/** The program with the rows of these constraints alone, and nothing to minimise. */
export function restrictTo({ columns, rows }: Program, constraints: readonly number[]): Program {
  const kept = new Set(constraints);
  return {
    columns,
    rows: rows.filter(({ constraint }) => constraint === undefined || kept.has(constraint)),
    cost: new Map(),
  };
}

/**
 * The constraints of an infeasible program that conflict, none of which can be left out; undefined if `solve` is
 * stopped. This is Chinneck and Dravnieks' deletion filter (1991), on groups that halve in size.
 */
export function narrowConflict(program: Program, solve: (part: Program) => Answer): number[] | undefined {
  let conflict = [...new Set(program.rows.flatMap(({ constraint }) => constraint ?? []))];
  for (let size = conflict.length; size > 1;) {
    size = Math.ceil(size / 2);
    for (let at = 0; at < conflict.length && size < conflict.length;) {
      const others = conflict.toSpliced(at, size);
      const { status, values } = solve(restrictTo(program, others));
      if (status === "infeasible") conflict = others;
      else if (values) at += size;
      else return undefined;
    }
  }
  return conflict;
}
