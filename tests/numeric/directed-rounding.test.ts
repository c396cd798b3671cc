import { describe, expect, it } from "vitest";
import { addTowards, invertTowards, multiplyTowards } from "../../src/numeric/directed-rounding.js";
import { Random } from "../../src/numeric/random.js";

describe("directed rounding", () => {
  it("encloses the exact result, and leaves an exact one alone", () => {
    const random = new Random("rounding");
    const draw = () => Math.round(random.normal() * 2 ** random.below(70));
    for (let trial = 0; trial < 2000; trial++) {
      const [a, b] = [draw(), draw()];
      for (const [round, exact] of [
        [addTowards, BigInt(a) + BigInt(b)],
        [multiplyTowards, BigInt(a) * BigInt(b)],
      ] as const) {
        const [lower, upper] = [BigInt(round(-1, a, b)), BigInt(round(1, a, b))];
        expect(lower <= exact && exact <= upper).toBe(true);
        expect(lower === upper).toBe(BigInt(Number(exact)) === exact);
      }
    }
  });

  it("stays on the safe side of overflow, underflow and inexact inverses", () => {
    expect(addTowards(-1, 1e308, 1e308)).toBeLessThan(Infinity);
    expect(multiplyTowards(1, 1e-200, 1e-200)).toBeGreaterThan(0);
    expect(invertTowards(-1, 3)).toBeLessThan(invertTowards(1, 3));
    expect(invertTowards(1, 4)).toBe(0.25);
  });
});
