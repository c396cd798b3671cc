import { InputError } from "../../text/input-error.js";
import type { Variable } from "../problem.js";
import type { Warning } from "../../text/warning.js";
import { countOf, formatNumber, joinWords } from "../../text/wording.js";
import type { Interval } from "./intervals.js";

export interface InferredBound {
  variable: string;
  side: "lower" | "upper";
  value: number;
  origin: "constraints" | "defaultBounds";
}

export interface Bounded {
  variables: Variable[];
  bounds: InferredBound[];
  warnings: Warning[];
}

const SIDES = ["lower", "upper"] as const;
const MOST_NAMES = 10;
/** Steps and differences across a wider range would overflow. */
const LARGEST_BOUND = 1e300;

export function isBounded({ lower, upper }: Variable): boolean {
  return Number.isFinite(lower) && Number.isFinite(upper);
}

/** Gives each missing bound a value, from `implied` or else from `defaultBounds`. Given bounds never change. */
export function completeBounds(
  variables: readonly Variable[],
  implied: readonly Interval[],
  defaultBounds?: readonly number[],
): Bounded {
  if (defaultBounds && !(defaultBounds[0] < defaultBounds[1])) {
    throw new InputError(
      `the lower bound must be less than the upper, but they are ${joinWords(defaultBounds.map(String))}`,
      { field: "defaultBounds" },
    );
  }
  const bounds: InferredBound[] = [];
  const completed = variables.map((variable, index) => {
    const known = implied[index] ?? [variable.lower, variable.upper];
    const result = { ...variable };
    SIDES.forEach((side, at) => {
      if (Number.isFinite(variable[side])) return;
      const isImplied = Math.abs(known[at]) <= LARGEST_BOUND;
      const value = isImplied ? known[at] : defaultBounds?.[at];
      if (value === undefined) return;
      result[side] = (variable.type === "real" ? value : [Math.ceil, Math.floor][at](value)) + 0;
      bounds.push({
        variable: variable.name,
        side,
        value: result[side],
        origin: isImplied ? "constraints" : "defaultBounds",
      });
    });
    return result;
  });
  checkSearchable(completed, bounds);
  return { variables: completed, bounds, warnings: describeBounds(bounds) };
}

function checkSearchable(variables: readonly Variable[], bounds: readonly InferredBound[]): void {
  const unbounded = variables.filter((variable) => !isBounded(variable)).map(({ name }) => name);
  if (unbounded.length > 0) {
    throw new InputError(
      `sampling needs finite bounds, and none are given or can be inferred for ${joinWords(unbounded, MOST_NAMES)}; ` +
        "add them, or set defaultBounds (--default-bounds=-100,100 on the command line)",
    );
  }
  for (const { name, lower, upper } of variables) {
    if (lower > upper) {
      const hint = bounds.some(({ variable, origin }) => variable === name && origin === "defaultBounds")
        ? "; widen defaultBounds"
        : "";
      throw new InputError(`${name} can take no value, as its bounds are ${lower} and ${upper}${hint}`);
    }
    if (Math.max(-lower, upper) > LARGEST_BOUND)
      throw new InputError(`${name} has a bound beyond ±${LARGEST_BOUND}, too large to sample`);
  }
}

function describeBounds(bounds: readonly InferredBound[]): Warning[] {
  const kinds = [
    { origin: "constraints", code: "inferred-bounds", opening: "Inferred from the constraints" },
    { origin: "defaultBounds", code: "default-bounds", opening: "Taken from defaultBounds" },
  ];
  return kinds.flatMap(({ origin, code, opening }) => {
    const own = bounds.filter((bound) => bound.origin === origin);
    const listed = own.map(
      ({ variable, side, value }) => `${variable} ${side === "lower" ? "≥" : "≤"} ${formatNumber(value, 6)}`,
    );
    return own.length === 0
      ? []
      : [{ code, message: `${opening}, ${countOf(own.length, "bound")}: ${joinWords(listed, MOST_NAMES)}.` }];
  });
}
