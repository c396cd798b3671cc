// Every kernel reads and writes columns: one value for each point of the batch, `bytes` long.
import { BLOCK, Opcode } from "../src/problem/compiler/opcode";

export function fill(result: usize, number: usize, bytes: usize): void {
  const value = v128.load64_splat(number);
  for (let at: usize = 0; at < bytes; at += 16) v128.store(result + at, value);
}

/** Keeps a block of running totals in registers while it walks the terms. */
export function sum(result: usize, terms: usize, weights: usize, columns: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += BLOCK * 8) {
    let weight = v128.load64_splat(weights);
    let column = load<usize>(columns) + at;
    let total0 = f64x2.mul(weight, v128.load(column, 0));
    let total1 = f64x2.mul(weight, v128.load(column, 16));
    let total2 = f64x2.mul(weight, v128.load(column, 32));
    let total3 = f64x2.mul(weight, v128.load(column, 48));
    let total4 = f64x2.mul(weight, v128.load(column, 64));
    for (let term: usize = 1; term < terms; term++) {
      weight = v128.load64_splat(weights + term * 8);
      column = load<usize>(columns + term * 4) + at;
      total0 = f64x2.add(total0, f64x2.mul(weight, v128.load(column, 0)));
      total1 = f64x2.add(total1, f64x2.mul(weight, v128.load(column, 16)));
      total2 = f64x2.add(total2, f64x2.mul(weight, v128.load(column, 32)));
      total3 = f64x2.add(total3, f64x2.mul(weight, v128.load(column, 48)));
      total4 = f64x2.add(total4, f64x2.mul(weight, v128.load(column, 64)));
    }
    v128.store(result + at, total0, 0);
    v128.store(result + at, total1, 16);
    v128.store(result + at, total2, 32);
    v128.store(result + at, total3, 48);
    v128.store(result + at, total4, 64);
  }
}

/** The commonest operation after sums, so it has an unrolled loop of its own. */
export function multiply(result: usize, a: usize, b: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += BLOCK * 8) {
    v128.store(result + at, f64x2.mul(v128.load(a + at, 0), v128.load(b + at, 0)), 0);
    v128.store(result + at, f64x2.mul(v128.load(a + at, 16), v128.load(b + at, 16)), 16);
    v128.store(result + at, f64x2.mul(v128.load(a + at, 32), v128.load(b + at, 32)), 32);
    v128.store(result + at, f64x2.mul(v128.load(a + at, 48), v128.load(b + at, 48)), 48);
    v128.store(result + at, f64x2.mul(v128.load(a + at, 64), v128.load(b + at, 64)), 64);
  }
}

export function elementwise(opcode: i32, result: usize, a: usize, b: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(result + at, apply(opcode, v128.load(a + at), v128.load(b + at)));
  }
}

function apply(opcode: i32, a: v128, b: v128): v128 {
  switch (opcode) {
    case Opcode.Divide:
      return f64x2.div(a, b);
    case Opcode.Min:
      return f64x2.min(a, b);
    case Opcode.Max:
      return f64x2.max(a, b);
    case Opcode.Less:
      return asNumber(f64x2.lt(a, b));
    case Opcode.LessOrEqual:
      return asNumber(f64x2.le(a, b));
    case Opcode.Equal:
      return asNumber(f64x2.eq(a, b));
    case Opcode.NotEqual:
      return asNumber(f64x2.ne(a, b));
    case Opcode.Abs:
      return f64x2.abs(a);
    case Opcode.Sqrt:
      return f64x2.sqrt(a);
    case Opcode.Floor:
      return f64x2.floor(a);
    case Opcode.Ceil:
      return f64x2.ceil(a);
    case Opcode.Trunc:
      return f64x2.trunc(a);
    case Opcode.Round:
      return f64x2.nearest(a);
    default:
      return unreachable();
  }
}

function asNumber(mask: v128): v128 {
  return v128.and(mask, f64x2.splat(1));
}

export function choose(result: usize, condition: usize, ifTrue: usize, ifFalse: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const holds = f64x2.ne(v128.load(condition + at), f64x2.splat(0));
    v128.store(result + at, v128.bitselect(v128.load(ifTrue + at), v128.load(ifFalse + at), holds));
  }
}

export function lookup(result: usize, indices: usize, table: usize, length: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 8) {
    const index = load<f64>(indices + at);
    const inTable = index >= 0 && index < f64(length) && index === floor(index);
    store<f64>(result + at, inTable ? load<f64>(table + usize(index) * 8) : NaN);
  }
}

/** Follows `constraintViolation`, but leaves NaN in the total where a body is undefined. */
export function addViolation(total: usize, bodies: usize, bounds: usize, bytes: usize): void {
  const lower = v128.load64_splat(bounds, 0);
  const upper = v128.load64_splat(bounds, 8);
  const tolerance = v128.load64_splat(bounds, 16);
  for (let at: usize = 0; at < bytes; at += 16) {
    const body = v128.load(bodies + at);
    const above = v128.andnot(f64x2.sub(body, upper), f64x2.le(body, upper));
    const below = v128.and(f64x2.sub(lower, body), f64x2.lt(body, lower));
    const distance = f64x2.add(above, below);
    const counted = v128.andnot(distance, f64x2.le(distance, tolerance));
    v128.store(total + at, f64x2.add(v128.load(total + at), counted));
  }
}
