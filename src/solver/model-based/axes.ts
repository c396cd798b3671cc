import type { Variable } from "../../problem/problem.js";
import { placesByRank } from "../catalogues.js";

/**
 * A range beyond this mostly says that the variable has no real bound. It is above the starts' own, since here a
 * wrong guess shortens every step.
 */
const LOOSE_RANGE = 1e6;
/** A unit of such a variable is this many times its size. So it is in the polish. */
const SIZES_PER_UNIT = 10;
/**
 * A positive range is tried on a logarithmic scale if its ends are this many times apart. A linear scale then
 * squeezes two of its three decades into a tenth. Without the guess, runs took 17% more evaluations, and the rates of
 * a network were not tuned.
 */
const WIDE_RATIO = 1e3;
/** Unless its end is as high as this, which stands for none. */
const NO_BOUND = 1e8;

/** One coordinate of the models. */
export interface Axis {
  variable: number;
  /** No value lies between two of an unordered axis, so steps along it are tried and not solved for. */
  kind: "real" | "whole" | "unordered";
  lower: number;
  upper: number;
  log?: "asked" | "guessed";
  /** The category for which this coordinate is 1. */
  level?: number;
  /** For a catalogue of numbers, the place in its list of each rank. */
  places?: number[];
}

export function axesOf(own: Variable, variable: number): Axis[] {
  const { type, lower, upper, scale } = own;
  if (lower === upper) return [];
  if (type === "permutation") return [{ variable, kind: "unordered", lower, upper }];
  const places = placesByRank(own);
  if (places) return [{ variable, kind: "whole", lower, upper, places }];
  if (type === "categorical")
    return Array.from({ length: upper + 1 }, (_, level) => ({
      variable,
      kind: "unordered",
      lower: 0,
      upper: 1,
      level,
    }));
  const kind = type === "real" ? "real" : "whole";
  const isWide = upper >= WIDE_RATIO * lower && upper < NO_BOUND;
  if (lower <= 0 || !(scale || isWide)) return [{ variable, kind, lower, upper }];
  return [
    { variable, kind, lower: Math.log(lower), upper: Math.log(upper), log: scale ? "asked" : "guessed" },
  ];
}

type Range = Pick<Axis, "lower" | "upper">;

export function isLoose({ lower, upper }: Range): boolean {
  return upper - lower > LOOSE_RANGE;
}

export function unitOf(range: Range, value: number): number {
  const width = range.upper - range.lower;
  return isLoose(range) ? Math.min(width, SIZES_PER_UNIT * Math.max(1, Math.abs(value))) : width;
}

/** The coordinate of a whole value near this one. */
export function roundOn({ log }: Axis, value: number, round = Math.round): number {
  return log ? Math.log(round(Math.exp(value))) : round(value);
}
