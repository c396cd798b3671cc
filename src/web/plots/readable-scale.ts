import { number } from "../ui/format.js";

/** Options for one of Plot's position scales. */
export interface ReadableScale {
  type: "linear" | "symlog";
  constant?: number;
  domain: [number, number];
  ticks: number[];
  tickFormat: (value: number) => string;
}

/** Beyond this ratio between large and small magnitudes, a linear axis crowds most points into a corner. */
const WIDEST_LINEAR_RATIO = 100;
/** Smaller sizes count as 0. With a limit on the decades too, a value divided by the scale's constant stays finite. */
const NEGLIGIBLE = 1e-100;
const MOST_DECADES = 100;

/**
 * A scale with about `tickCount` round ticks. It is linear where that shows the values well, and otherwise
 * logarithmic on both sides of a linear stretch, so that 0 and negative values keep a place.
 */
export function readableScale(values: readonly number[], tickCount: number): ReadableScale {
  const [least, most] = values.length === 0 ? [0, 0] : [Math.min(...values), Math.max(...values)];
  if (most - least <= 1e-13 * Math.abs(most) + 2 * NEGLIGIBLE) return constantScale(least);
  const sizes = values
    .map(Math.abs)
    .filter((size) => size > NEGLIGIBLE)
    .sort((a, b) => a - b);
  const sizeAt = (share: number): number => sizes[Math.floor(share * (sizes.length - 1))];
  return sizeAt(1) > WIDEST_LINEAR_RATIO * sizeAt(0.1)
    ? logarithmicScale([least, most], sizeAt(0.01), sizeAt(1), tickCount)
    : linearScale([least, most], tickCount);
}

function constantScale(value: number): ReadableScale {
  const margin = Math.max(1, Math.abs(value) / 2);
  return {
    type: "linear",
    domain: [value === 0 ? 0 : value - margin, value + margin],
    ticks: [value],
    tickFormat: (tick) => number(tick, 6),
  };
}

function linearScale([least, most]: [number, number], tickCount: number): ReadableScale {
  const roughStep = most / tickCount - least / tickCount;
  const decade = 10 ** Math.floor(Math.log10(roughStep));
  const step = decade * ([1, 2, 5].find((factor) => 1.4 * factor * decade >= roughStep) ?? 10);
  const first = Math.ceil(least / step);
  const ticks = Array.from(
    { length: Math.floor(most / step) - first + 1 },
    (_, index) => (first + index) * step,
  );
  const digits = Math.ceil(Math.log10(Math.max(-least, most) / step)) + 2;
  return { type: "linear", domain: [least, most], ticks, tickFormat: (tick) => number(tick, digits) };
}

function logarithmicScale(
  [least, most]: [number, number],
  small: number,
  large: number,
  tickCount: number,
): ReadableScale {
  const top = Math.floor(Math.log10(large));
  const bottom = Math.max(Math.floor(Math.log10(small)), top - MOST_DECADES);
  const decadesTo = (end: number): number => Math.max(0, Math.log10(Math.max(0, end)) - bottom + 1);
  const stride = Math.ceil((decadesTo(most) + decadesTo(-least)) / (tickCount + 1));
  // The lowest tick lies a whole stride above the linear stretch, and so is as far from 0 as from the next.
  const count = Math.ceil((top - bottom + 1) / stride);
  const powers = Array.from({ length: count }, (_, index) => Number(`1e${top - index * stride}`));
  const ticks = [...powers.map((power) => -power), 0, ...powers.toReversed()];
  return {
    type: "symlog",
    constant: Number(`1e${top - count * stride}`),
    domain: [least, most],
    ticks: ticks.filter((tick) => tick >= least && tick <= most),
    tickFormat: (tick) =>
      Math.abs(tick) >= 1e4
        ? `${number(Math.sign(tick))}e${Math.round(Math.log10(Math.abs(tick)))}`
        : number(tick),
  };
}
