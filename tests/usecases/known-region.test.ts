import { afterEach, expect, it, vi } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { KnownConstraints } from "../../src/solver/model-based/known.js";
import { readBlackBox } from "../../src/usecases/black-box/black-box.js";

const counts = { name: "n", size: 4, type: "integer" as const, lower: 0, upper: 40 };
const sum = (values: Float64Array) => values.reduce((total, value) => total + value, 0);

afterEach(() => void vi.restoreAllMocks());

it.each([
  [["n[0] + 2*n[1] + 3*n[2] <= 30"], (x: Float64Array) => x[0] + 2 * x[1] + 3 * x[2] <= 30],
  [["sum(n) == 37"], (x: Float64Array) => sum(x.subarray(0, 4)) === 37],
  [["sum(n) <= 50", "r >= 0.7"], (x: Float64Array) => sum(x.subarray(0, 4)) <= 50 && x[4] >= 0.7],
])("places whole variables within %j without a projection that branches", (knownConstraints, holds) => {
  const variables = [counts, { name: "r", lower: 0, upper: 1 }];
  const known = readBlackBox({ variables, knownConstraints }, DEFAULT_LIMITS).known!;
  const admit = vi.spyOn(KnownConstraints.prototype, "admit");
  const random = new Random(1);
  for (let trial = 0; trial < 50; trial++) {
    const whole = Array.from({ length: 4 }, () => Math.floor(41 * random.next()));
    const point = Float64Array.of(...whole, random.next());
    const placed = known.place(point)!;
    expect(holds(placed)).toBe(true);
    expect(placed.subarray(0, 4).every((value) => Number.isInteger(value) && value >= 0 && value <= 40)).toBe(
      true,
    );
    expect(known.place(point)).toEqual(placed);
  }
  expect(admit).not.toHaveBeenCalled();
});
