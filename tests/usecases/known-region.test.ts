import { expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { writeRandomPoint } from "../../src/problem/space.js";
import { KnownConstraints } from "../../src/solver/model-based/known.js";
import { Space } from "../../src/solver/model-based/space.js";
import { readBlackBox } from "../../src/usecases/black-box/black-box.js";

const reals = (size: number, lower = 0, upper = 1) => ({ name: "x", size, lower, upper });
const wholes = (size: number, upper: number) => ({ name: "n", size, type: "integer", lower: 0, upper });
const range = (count: number) => [...Array(count).keys()];
const once = (place: (line: number, at: number) => number) =>
  range(6).map(
    (line) =>
      `${range(6)
        .map((at) => `n[${place(line, at)}]`)
        .join(" + ")} == 1`,
  );

/** Random points with their projections. */
function project(variables: any[], knownConstraints: string[]) {
  const { problem } = readBlackBox({ variables, knownConstraints }, DEFAULT_LIMITS).known!;
  const space = new Space(problem.variables);
  const known = new KnownConstraints(space, problem);
  const random = new Random(1);
  const pairs = range(20).map(() => {
    const point = new Float64Array(problem.variables.length);
    writeRandomPoint(problem.variables, random, point);
    return { point, placed: known.admit(point)! };
  });
  return { space, known, pairs };
}

it.each([
  ["a sum of whole numbers", [wholes(30, 20)], ["sum(n) == 100"]],
  ["coins", [wholes(3, 30)], ["7*n[0] + 11*n[1] + 13*n[2] == 200"]],
  [
    "an assignment",
    [wholes(36, 1)],
    [...once((row, at) => 6 * row + at), ...once((column, at) => 6 * at + column)],
  ],
  ["a bound that rounding breaks", [wholes(3, 9)], ["0.1*n[0] + 0.1*n[1] + 0.1*n[2] <= 0.3"]],
  ["multiples", [wholes(2, 256)], ["n[0] % 8 == 0"]],
  [
    "switches",
    [wholes(8, 1), reals(8)],
    [...range(8).map((at) => `x[${at}] <= n[${at}]`), "sum(n) <= 3", "sum(x) == 2"],
  ],
  ["a catalogue", [{ name: "c", size: 4, values: [8, 1, 2, 16, 4, 32] }], ["sum(c) <= 20"]],
  ["an order", [reals(30)], range(29).map((at) => `x[${at}] <= x[${at + 1}]`)],
  ["a small ball", [reals(10, -100, 100)], ["sum(x**2) <= 1"]],
  ["log scales", [{ ...reals(3, 1e-9), scale: "log" }], ["sum(x) >= 2.5"]],
])("projects onto %s, whatever was projected before", (_, variables, knownConstraints) => {
  const { space, known, pairs } = project(variables, knownConstraints);
  for (const { point, placed } of pairs.toReversed()) {
    expect(space.contains(placed) && known.holdAt(placed)).toBe(true);
    expect(known.admit(point)).toEqual(placed);
  }
});

it("finds the nearest point of a simplex, which lowers all values alike until they reach 0", () => {
  for (const { point, placed } of project([reals(30)], ["sum(x) == 1"]).pairs) {
    const shift = Math.max(...point) - Math.max(...placed);
    expect(placed.reduce((sum, value) => sum + value)).toBeCloseTo(1, 6);
    point.forEach((value, at) => expect(placed[at]).toBeCloseTo(Math.max(0, value - shift), 6));
  }
});

it("changes whole variables only if the real ones are not enough", () => {
  for (const { point, placed } of project([wholes(2, 9), reals(1, 0, 20)], ["sum(n) + sum(x) == 19"]).pairs)
    expect(placed.subarray(0, 2)).toEqual(point.subarray(0, 2));
});
