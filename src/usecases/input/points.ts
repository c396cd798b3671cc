import type { ComparisonResult, Point } from "../../contract/types.js";
import { groupBy } from "../../numeric/group-by.js";
import { finiteOrNull } from "../../numeric/statistics.js";
import { InputError } from "../../text/input-error.js";
import type { Variable } from "../../problem/problem.js";
import { countOf, joinWords } from "../../text/wording.js";

/** A point as users write it, with the value of each categorical or stepped variable in place of its index. */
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
  return variables.map(({ name, type, values }, index) => {
    const given = point[index];
    const isListed = values !== undefined && (type === "categorical" || values.length === 1);
    const value = isListed ? values.findIndex((option) => String(option) === String(given)) : Number(given);
    if (isListed && value >= 0) return value;
    if (!isListed && given !== "" && !Number.isNaN(value)) return values ? countSteps(values, value) : value;
    const expected = isListed ? `one of ${joinWords(values.map(String), 10)}` : "a number";
    throw new InputError(`${name} must be ${expected}, but is ${JSON.stringify(given)}`, {
      field: `${field}[${index}]`,
    });
  });
}

/** How many steps along its grid a value lies; between two of the grid's values, a fraction. */
function countSteps(grid: readonly (number | string)[], value: number): number {
  const [first, last] = [Number(grid[0]), Number(grid.at(-1))];
  const steps = ((value - first) / (last - first)) * (grid.length - 1);
  return grid[Math.round(steps)] === value ? Math.round(steps) : steps;
}

/** A point by variable name, with `x[0]`, `x[1]`, … gathered into the list `x`, and `W[0][0]`, … into lists of lists. */
export function namedSolution(
  variables: readonly Variable[],
  point: ArrayLike<number>,
): ComparisonResult["solution"] {
  const values = toUserPoint(variables, point).map((value) =>
    typeof value === "number" ? finiteOrNull(value) : value,
  );
  const stemOf = (index: number): string => variables[index].name.replace(/(\[\d+\]){1,32}$/, "");
  const entries = groupBy([...variables.keys()], stemOf).flatMap((indices): [string, unknown][] => {
    const stem = stemOf(indices[0]);
    const elements = indices.map((index): [string, unknown] => [variables[index].name, values[index]]);
    const nested = gather(stem, elements);
    return nested === undefined ? elements : [[stem, nested]];
  });
  return Object.fromEntries(entries) as ComparisonResult["solution"];
}

/** The elements as nested lists, if they are all those of `stem` in order. */
function gather(stem: string, elements: readonly [name: string, value: unknown][]): unknown {
  if (elements.some(([name]) => name === stem)) return elements.length === 1 ? elements[0][1] : undefined;
  const rowOf = ([name]: readonly [string, unknown]): string =>
    name.slice(0, name.indexOf("]", stem.length) + 1);
  const rows = groupBy(elements, rowOf).map((row, at) =>
    rowOf(row[0]) === `${stem}[${at}]` ? gather(rowOf(row[0]), row) : undefined,
  );
  return rows.includes(undefined) ? undefined : rows;
}
