import { pythonNumber } from "../python/literals.js";
import type { Variable } from "../../problem/problem.js";
import { pythonList, pythonValue } from "../python-text.js";
import type { Statement } from "../statement.js";
import { stretchesOf } from "./stretches.js";

const MOST_LISTED_STEPS = 8;
const MOST_DECIMALS = 15;

const WHOLE_NUMBERS = "[int(value) if value.is_integer() else value for value in x.tolist()]";

/** Whether an array of floats is already the point as the user would write it. */
export function isPlainPoint({ variables }: Statement): boolean {
  return variables.every(({ type }) => type === "real");
}

/** Defines `own_values(x)`, unless the point is plain. */
export function writeOwnValues(statement: Statement): string[] {
  if (isPlainPoint(statement)) return [];
  const opening = `def own_values(x):\n    """A point as you would write it."""`;
  const entries = stretchesOf(statement.variables, ({ values }) => values).flatMap(({ first, items }) => {
    const list = writeValues(items[0]);
    if (list === undefined) return [];
    return items.length === 1
      ? `    ${first}: ${list},`
      : `    **dict.fromkeys(range(${first}, ${first + items.length}), ${list}),`;
  });
  if (entries.length === 0) return [`${opening}\n    return ${WHOLE_NUMBERS}`];
  return [
    `# What the variables at these places in x stand for.\nVALUES = {\n${entries.join("\n")}\n}`,
    `${opening}
    values = ${WHOLE_NUMBERS}
    return [VALUES[at][value] if at in VALUES else value for at, value in enumerate(values)]`,
  ];
}

function writeValues({ type, values }: Variable): string | undefined {
  if (!values) return undefined;
  const isLongGrid = type === "integer" && values.length > MOST_LISTED_STEPS;
  return isLongGrid ? writeGrid(values as readonly number[]) : pythonList(values.map(pythonValue), 1);
}

function writeGrid(grid: readonly number[]): string {
  const [first, second, last] = [grid[0], grid[1], grid[grid.length - 1]];
  if ([first, second, last].every(Number.isSafeInteger))
    return `range(${first}, ${last + 1}, ${second - first})`;
  const spaced = `np.linspace(${pythonNumber(first)}, ${pythonNumber(last)}, ${grid.length})`;
  for (let decimals = 1; decimals <= MOST_DECIMALS; decimals++) {
    if ([first, second].every((value) => Number(value.toFixed(decimals)) === value))
      return `${spaced}.round(${decimals}).tolist()`;
  }
  return `${spaced}.tolist()`;
}
