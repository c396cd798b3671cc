// The machine that runs a compiled problem, in AssemblyScript for its SIMD. See docs/development.md.
import { Opcode } from "../src/problem/compiler/opcode";
import { addViolation, choose, elementwise, fill, lookup, multiply, sum } from "./arithmetic";
import { applyFunction } from "./host";
import { exponential, logarithm, power, sine } from "./transcendental";

/** Turns `count` points, one after another, into a column for each variable, padded with the last point. */
export function loadPoints(
  points: usize,
  count: usize,
  dimension: usize,
  columns: usize,
  stride: usize,
  bytes: usize,
): void {
  const row = dimension * 8;
  for (let point: usize = 0; point * 8 < bytes; point += 2) {
    const first = points + min(point, count - 1) * row;
    const second = points + min(point + 1, count - 1) * row;
    let target = columns + point * 8;
    for (let at: usize = 0; at < row; at += 8) {
      v128.store(target, v128.load64_lane(second + at, v128.load64_zero(first + at), 1));
      target += stride;
    }
  }
}

export function run(tape: usize, bytes: usize): void {
  for (let at = tape; load<i32>(at) !== Opcode.End;) at += 4 * execute(at, bytes);
}

/** Executes one instruction and returns its length in words. */
function execute(at: usize, bytes: usize): usize {
  const opcode = load<i32>(at);
  const result = load<usize>(at, 4);
  const a = load<usize>(at, 8);
  const b = load<usize>(at, 12);
  const c = load<usize>(at, 16);
  switch (opcode) {
    case Opcode.Fill:
      fill(result, a, bytes);
      return 3;
    case Opcode.Sum:
      sum(result, a, b, at + 16, bytes);
      return 4 + a;
    case Opcode.Select:
      choose(result, a, b, c, bytes);
      return 5;
    case Opcode.Lookup:
      lookup(result, a, b, c, bytes);
      return 5;
    case Opcode.Host:
      applyFunction(c, result, a, b, bytes);
      return 5;
    case Opcode.AddViolation:
      addViolation(result, a, b, bytes);
      return 4;
    case Opcode.Multiply:
      multiply(result, a, b, bytes);
      return 4;
    case Opcode.Power:
      power(result, a, b, bytes);
      return 4;
    case Opcode.Sin:
    case Opcode.Cos:
      sine(result, a, opcode === Opcode.Sin ? 0 : 0.5, bytes);
      return 4;
    case Opcode.Exp:
      exponential(result, a, bytes);
      return 4;
    case Opcode.Log:
      logarithm(result, a, bytes);
      return 4;
    default:
      elementwise(opcode, result, a, b, bytes);
      return 4;
  }
}
