import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { selectKth } from "../../src/numeric/select-kth.js";
import { averageRanks, mean, quantile } from "../../src/numeric/statistics.js";

const tied = fc.oneof(
  fc.integer({ min: 0, max: 6 }),
  fc.double({ min: -5, max: 5, noNaN: true }).map((x) => x + 0),
  fc.constant(Infinity),
);
const SEEDED = { seed: 1, numRuns: 300 };

describe("selectKth", () => {
  it("finds what sorting finds", () => {
    fc.assert(
      fc.property(fc.array(tied, { minLength: 1, maxLength: 60 }), fc.nat(), (values, place) => {
        const k = place % values.length;
        expect(selectKth(Float64Array.from(values), values.length, k)).toBe(
          Float64Array.from(values).sort()[k],
        );
      }),
      SEEDED,
    );
  });
});

describe("Random", () => {
  const draw = (count: number, next: () => number) => Array.from({ length: count }, next);

  it("repeats for a seed, and differs between seeds that are nearly alike", () => {
    const first = (...seed: (string | number)[]) => new Random(...seed).next();
    expect(first("a", 1)).toBe(first("a", 1));
    expect(new Set([first("a", 1), first("a", 2), first("a1"), first(1, "a")]).size).toBe(4);
  });

  it("draws uniform and normal values with the right moments", () => {
    const random = new Random(7);
    const uniform = draw(100_000, () => random.next());
    const normal = draw(100_000, () => random.normal());
    expect(mean(uniform)).toBeCloseTo(0.5, 2);
    expect(quantile(uniform, 0.1)).toBeCloseTo(0.1, 2);
    expect(mean(normal.map((x) => x * x))).toBeCloseTo(1, 1);
    expect(quantile(normal, 0.975)).toBeCloseTo(1.96, 1);
  });
});

it("gives tied values the mean of their ranks", () => {
  expect([...averageRanks([5, 1, 5, Infinity, -0, 0])]).toEqual([4.5, 3, 4.5, 6, 1.5, 1.5]);
});
