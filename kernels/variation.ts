// The optimisers' inner loops. A population is rows of doubles, one row for each point.

/** For each pair of row numbers in `moves`, copies that row of `from` over that row of `to`. */
export function copyRows(from: usize, to: usize, dimension: usize, moves: usize, count: usize): void {
  const row = dimension * 8;
  for (let move: usize = 0; move < count; move++) {
    const source = from + load<usize>(moves + move * 8, 0) * row;
    const target = to + load<usize>(moves + move * 8, 4) * row;
    let at: usize = 0;
    for (; at + 32 <= row; at += 32) {
      v128.store(target + at, v128.load(source + at, 0), 0);
      v128.store(target + at, v128.load(source + at, 16), 16);
    }
    for (; at < row; at += 8) store<u64>(target + at, load<u64>(source + at));
  }
}

const SEED_STEP: u64 = 0x9e3779b97f4a7c15;

/** SplitMix64's output function. */
function scramble(state: u64): u64 {
  let bits = (state ^ (state >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

/** Scales the lowest 16 bits to a number below `count`. */
function below(bits: u64, count: usize): usize {
  return (usize(bits & 0xffff) * count) >> 16;
}

/**
 * DE/rand/1/bin with CR = 0.5, so that one random bit decides each component. A component that leaves its
 * bounds lands halfway between the parent and that bound. With an odd dimension each row overruns by one
 * value, which the next row overwrites; every array needs that much room after its end.
 */
export function makeTrials(
  parents: usize,
  trials: usize,
  lower: usize,
  upper: usize,
  size: usize,
  dimension: usize,
  scaleFactor: f64,
  seedHigh: u32,
  seedLow: u32,
): void {
  const row = dimension * 8;
  const scale = f64x2.splat(scaleFactor);
  let state = (u64(seedHigh) << 32) | seedLow;
  for (let target: usize = 0; target < size; target++) {
    let first: usize, second: usize, third: usize;
    let draw: u64;
    do {
      draw = scramble((state += SEED_STEP));
      first = below(draw, size);
      second = below(draw >> 16, size);
      third = below(draw >> 32, size);
    } while (
      i32(first === target) |
      i32(second === target) |
      i32(third === target) |
      i32(first === second) |
      i32(first === third) |
      i32(second === third)
    );
    const forced = below(draw >> 48, dimension);
    const parent = parents + target * row;
    const base = parents + first * row;
    const plus = parents + second * row;
    const minus = parents + third * row;
    const trial = trials + target * row;
    for (let start: usize = 0; start < dimension; start += 64) {
      const crossed = scramble((state += SEED_STEP)) | (u64(forced - start < 64) << u64(forced - start));
      let choices = i64x2(crossed, crossed >> 1);
      for (let at = start * 8, end = min(row, at + 512); at < end; at += 16) {
        const own = v128.load(parent + at);
        const step = f64x2.mul(scale, f64x2.sub(v128.load(plus + at), v128.load(minus + at)));
        const mutant = f64x2.add(v128.load(base + at), step);
        const clamped = f64x2.pmin(f64x2.pmax(mutant, v128.load(lower + at)), v128.load(upper + at));
        const halfway = f64x2.mul(f64x2.splat(0.5), f64x2.add(own, clamped));
        const repaired = v128.bitselect(mutant, halfway, f64x2.eq(mutant, clamped));
        const keepsOwn = i64x2.eq(i64x2.shl(choices, 63), i64x2.splat(0));
        v128.store(trial + at, v128.bitselect(own, repaired, keepsOwn));
        choices = i64x2.shr_u(choices, 2);
      }
    }
  }
}

/** Copies the points, rounding each variable that is not 0 in `isWhole`. Overruns like `makeTrials`. */
export function roundWhole(
  points: usize,
  rounded: usize,
  isWhole: usize,
  size: usize,
  dimension: usize,
): void {
  const row = dimension * 8;
  for (let start: usize = 0; start < size * row; start += row) {
    for (let at: usize = 0; at < row; at += 16) {
      const value = v128.load(points + start + at);
      const nearest = f64x2.floor(f64x2.add(value, f64x2.splat(0.5)));
      const mask = f64x2.ne(v128.load(isWhole + at), f64x2.splat(0));
      v128.store(rounded + start + at, v128.bitselect(nearest, value, mask));
    }
  }
}
