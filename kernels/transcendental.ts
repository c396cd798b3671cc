// Sine, cosine, exp and log for two points at once: reduce the argument, then sum a Taylor series long enough
// for double precision. A value outside the range of the reduction goes to JavaScript, alone, so that no
// point's result depends on its neighbour in the batch.
import * as host from "./host";

// π and ln 2 in pieces, the first ones short enough that a whole multiple of them is exact.
const PI_HIGH = 3.1415926218032837;
const PI_MIDDLE = 3.1786509424591713e-8;
const PI_LOW = 1.2246467991473532e-16;
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
const LARGEST_ANGLE = 1e6;
const LARGEST_EXPONENT = 700.0;
/** Adding this rounds to a whole number, and leaves that number in the lowest bits. */
const ROUNDER = 6755399441055744.0;

/** One step of Horner's scheme. */
function step(total: v128, x: v128, coefficient: f64): v128 {
  return f64x2.add(f64x2.mul(total, x), f64x2.splat(coefficient));
}

function times(x: v128, factor: f64): v128 {
  return f64x2.mul(x, f64x2.splat(factor));
}

function isWithin(x: v128, limit: f64): v128 {
  return f64x2.le(f64x2.abs(x), f64x2.splat(limit));
}

/** sin(x + shift·π), with a shift of 0 or ½. */
export function sine(result: usize, angles: usize, shift: f64, bytes: usize): void {
  let allInRange = i64x2.splat(-1);
  for (let at: usize = 0; at < bytes; at += 16) {
    const x = v128.load(angles + at);
    allInRange = v128.and(allInRange, isWithin(x, LARGEST_ANGLE));
    const rounded = f64x2.add(step(x, f64x2.splat(1 / Math.PI), shift), f64x2.splat(ROUNDER));
    const halfTurns = f64x2.sub(f64x2.sub(rounded, f64x2.splat(ROUNDER)), f64x2.splat(shift));
    let rest = f64x2.sub(x, times(halfTurns, PI_HIGH));
    rest = f64x2.sub(f64x2.sub(rest, times(halfTurns, PI_MIDDLE)), times(halfTurns, PI_LOW));
    v128.store(result + at, v128.xor(rest, i64x2.shl(rounded, 63)));
  }
  // Two short loops run faster than one long one, as more of their iterations overlap.
  for (let at: usize = 0; at < bytes; at += 16) v128.store(result + at, sineSeries(v128.load(result + at)));
  if (i64x2.all_true(allInRange)) return;
  for (let at: usize = 0; at < bytes; at += 8) {
    const x = load<f64>(angles + at);
    if (!(abs(x) <= LARGEST_ANGLE)) store<f64>(result + at, shift === 0 ? host.sin(x) : host.cos(x));
  }
}

function sineSeries(x: v128): v128 {
  const square = f64x2.mul(x, x);
  const fourth = f64x2.mul(square, square);
  let plus = step(f64x2.splat(1 / 51090942171709440000.0), fourth, 1 / 355687428096000.0);
  plus = step(step(step(plus, fourth, 1 / 6227020800.0), fourth, 1 / 362880.0), fourth, 1 / 120.0);
  let minus = step(f64x2.splat(1 / 121645100408832000.0), fourth, 1 / 1307674368000.0);
  minus = step(step(step(minus, fourth, 1 / 39916800.0), fourth, 1 / 5040.0), fourth, 1 / 6.0);
  const sum = f64x2.add(x, f64x2.mul(f64x2.mul(x, square), f64x2.sub(f64x2.mul(plus, square), minus)));
  // Rounding must not carry a sine past 1, where asin and sqrt(1 − s²) are undefined.
  return f64x2.pmax(f64x2.pmin(sum, f64x2.splat(1)), f64x2.splat(-1));
}

export function exponential(result: usize, exponents: usize, bytes: usize): void {
  let allInRange = i64x2.splat(-1);
  for (let at: usize = 0; at < bytes; at += 16) {
    const x = v128.load(exponents + at);
    allInRange = v128.and(allInRange, isWithin(x, LARGEST_EXPONENT));
    v128.store(result + at, exponentialSeries(x));
  }
  if (i64x2.all_true(allInRange)) return;
  for (let at: usize = 0; at < bytes; at += 8) {
    const x = load<f64>(exponents + at);
    if (!(abs(x) <= LARGEST_EXPONENT)) store<f64>(result + at, host.exp(x));
  }
}

function exponentialSeries(x: v128): v128 {
  const rounded = step(x, f64x2.splat(Math.LOG2E), ROUNDER);
  const doublings = f64x2.sub(rounded, f64x2.splat(ROUNDER));
  const rest = f64x2.sub(f64x2.sub(x, times(doublings, LN2_HIGH)), times(doublings, LN2_LOW));
  const square = f64x2.mul(rest, rest);
  let even = step(step(f64x2.splat(1 / 479001600.0), square, 1 / 3628800.0), square, 1 / 40320.0);
  even = step(step(step(even, square, 1 / 720.0), square, 1 / 24.0), square, 0.5);
  let odd = step(step(f64x2.splat(1 / 6227020800.0), square, 1 / 39916800.0), square, 1 / 362880.0);
  odd = step(step(step(odd, square, 1 / 5040.0), square, 1 / 120.0), square, 1 / 6.0);
  const tail = f64x2.mul(square, f64x2.add(even, f64x2.mul(odd, rest)));
  return i64x2.add(f64x2.add(f64x2.add(tail, rest), f64x2.splat(1)), i64x2.shl(rounded, 52));
}

export function logarithm(result: usize, values: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16)
    v128.store(result + at, logarithmSeries(v128.load(values + at)));
  for (let at: usize = 0; at < bytes; at += 8) {
    const x = load<f64>(values + at);
    if (!isPositiveNormal(x)) store<f64>(result + at, x < 0 ? NaN : host.log(x));
  }
}

function isPositiveNormal(x: f64): bool {
  return x >= f64.MIN_NORMAL_VALUE && x <= f64.MAX_VALUE;
}

/** With x = m·2^k and m between √½ and √2, ln x = k·ln 2 + 2·atanh((m − 1) / (m + 1)). */
function logarithmSeries(x: v128): v128 {
  const exponent = i64x2.shr_s(i64x2.sub(x, f64x2.splat(Math.SQRT1_2)), 52);
  const excess = f64x2.sub(i64x2.sub(x, i64x2.shl(exponent, 52)), f64x2.splat(1));
  const doublings = f64x2.sub(i64x2.add(exponent, f64x2.splat(ROUNDER)), f64x2.splat(ROUNDER));
  const ratio = f64x2.div(excess, f64x2.add(excess, f64x2.splat(2)));
  const square = f64x2.mul(ratio, ratio);
  let tail = step(step(step(f64x2.splat(2 / 21.0), square, 2 / 19.0), square, 2 / 17.0), square, 2 / 15.0);
  tail = step(step(step(tail, square, 2 / 13.0), square, 2 / 11.0), square, 2 / 9.0);
  tail = step(step(step(tail, square, 2 / 7.0), square, 2 / 5.0), square, 2 / 3.0);
  const ofMantissa = f64x2.sub(excess, f64x2.mul(ratio, f64x2.sub(excess, f64x2.mul(tail, square))));
  return f64x2.add(times(doublings, LN2_HIGH), f64x2.add(ofMantissa, times(doublings, LN2_LOW)));
}

/**
 * exp(b·ln a), which is good to about 1e-14. Where both are short binary fractions, as in 2^3 or 4^1.5, the
 * power may be exact and a user may floor or compare it, so JavaScript computes it.
 */
export function power(result: usize, bases: usize, exponents: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(result + at, f64x2.mul(logarithmSeries(v128.load(bases + at)), v128.load(exponents + at)));
  }
  for (let at: usize = 0; at < bytes; at += 16) {
    const product = v128.load(result + at);
    const inRange = isWithin(product, LARGEST_EXPONENT);
    v128.store(result + at, v128.bitselect(exponentialSeries(product), f64x2.splat(NaN), inRange));
  }
  for (let at: usize = 0; at < bytes; at += 8) {
    const base = load<f64>(bases + at);
    const exponent = load<f64>(exponents + at);
    const mayBeExact = f64(f32(base)) === base && f64(f32(exponent)) === exponent;
    if (mayBeExact || !isPositiveNormal(base) || isNaN(load<f64>(result + at))) {
      store<f64>(result + at, host.power(base, exponent));
    }
  }
}
