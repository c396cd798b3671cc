import type { ComparisonResult, Point } from "../../contract/types.js";
import { groupBy } from "../../numeric/group-by.js";
import { finiteOrNull } from "../../numeric/statistics.js";
import { InputError } from "../../text/input-error.js";
import type { Variable } from "../../problem/problem.js";
import { countOf, joinWords } from "../../text/wording.js";

/** A point as users write it, with each categorical variable's value in place of its index. */
export function toUserPoint(variables: readonly Variable[], point: ArrayLike<number>): Point {
  // Adding 0 turns −0, which JSON cannot hold, into 0.
  return variables.map(({ values }, index) => values?.[point[index]] ?? point[index] + 0);
}

export function fromUserPoint(variables: readonly Variable[], point: Point, field: string): number[] {
  if (point.length !== variables.length) {
    throw new InputError(
      `has ${countOf(point.length, "value")}, but the problem has ${countOf(variables.length, "variable")}`,
      { field },
    );
  }
  return variables.map(({ name, values }, index) => {
    const given = point[index];
    const value = values ? values.findIndex((option) => String(option) === String(given)) : Number(given);
    if (values ? value >= 0 : given !== "" && !Number.isNaN(value)) return value;
    const expected = values ? `one of ${joinWords(values.map(String), 10)}` : "a number";
    throw new InputError(`${name} must be ${expected}, but is ${JSON.stringify(given)}`, {
      field: `${field}[${index}]`,
    });
  });
}

/** A point by variable name, with `x[0]`, `x[1]`, … gathered into the list `x`. */
export function namedSolution(
  variables: readonly Variable[],
  point: ArrayLike<number>,
): ComparisonResult["solution"] {
  const values = toUserPoint(variables, point).map((value) =>
    typeof value === "number" ? finiteOrNull(value) : value,
  );
  const stemOf = (index: number): string => variables[index].name.replace(/\[\d+\]$/, "");
  const entries = groupBy([...variables.keys()], stemOf).flatMap((indices): [string, unknown][] => {
    const stem = stemOf(indices[0]);
    return indices.every((index, place) => variables[index].name === `${stem}[${place}]`)
      ? [[stem, indices.map((index) => values[index])]]
      : indices.map((index) => [variables[index].name, values[index]]);
  });
  return Object.fromEntries(entries) as ComparisonResult["solution"];
}
