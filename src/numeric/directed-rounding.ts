// Sums and products rounded towards one side. An exact result stays exact, so that terms can cancel to nothing.

/** −1 rounds down, and 1 up. */
export type Side = -1 | 1;

const SPLITTER = 2 ** 27 + 1;
/** Below this a product's rounding error may itself underflow. */
const SMALLEST_CHECKED = 1e-280;

function step(value: number, side: Side): number {
  const moved = value + side * (Math.abs(value) * Number.EPSILON + Number.MIN_VALUE);
  return Number.isNaN(moved) ? side * Infinity : moved;
}

/** Finds the rounding error by Knuth's TwoSum. */
export function addTowards(side: Side, a: number, b: number): number {
  const sum = a + b;
  const part = sum - a;
  const error = a - (sum - part) + (b - part);
  return side * error <= 0 ? sum : step(sum, side);
}

/** Finds the rounding error by Dekker's TwoProduct. Zero times anything is zero. */
export function multiplyTowards(side: Side, a: number, b: number): number {
  if (a === 0 || b === 0) return 0;
  const product = a * b;
  if (!Number.isFinite(a) || !Number.isFinite(b)) return product;
  const [aHigh, bHigh] = [highHalf(a), highHalf(b)];
  const [aLow, bLow] = [a - aHigh, b - bHigh];
  const error = aLow * bLow - (product - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
  const isChecked = Number.isFinite(error) && Math.abs(product) > SMALLEST_CHECKED;
  return isChecked && side * error <= 0 ? product : step(product, side);
}

export function invertTowards(side: Side, a: number): number {
  const inverse = 1 / a;
  const isExact = multiplyTowards(-1, inverse, a) === 1 && multiplyTowards(1, inverse, a) === 1;
  return isExact ? inverse : step(inverse, side);
}

function highHalf(value: number): number {
  const scaled = SPLITTER * value;
  return scaled - (scaled - value);
}
