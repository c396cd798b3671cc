import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { foldOfGroup, groupedFolds, stratifiedFolds } from "../../src/learning/cross-validation.js";
import { Random } from "../../src/numeric/random.js";

function forAnyNames(check: (names: string[], foldCount: number) => void) {
  const names = fc.array(fc.constantFrom("__proto__", ..."abcdefg"), { minLength: 1, size: "medium" });
  fc.assert(fc.property(names, fc.integer({ min: 2, max: 10 }), check), { seed: 1 });
}

function sizeSpread(folds: number[], foldCount: number) {
  const sizes = Array.from({ length: foldCount }, (_, fold) => folds.filter((at) => at === fold).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBe(folds.length);
  return Math.max(...sizes) - Math.min(...sizes);
}

const foldsByName = (names: string[], folds: number[]) =>
  [...new Set(names)].map((name) => folds.filter((_, row) => names[row] === name));

it("spreads the rows, and each class, evenly over stratified folds", () => {
  forAnyNames((labels, foldCount) => {
    const folds = stratifiedFolds(labels, foldCount, new Random(1));
    for (const part of [folds, ...foldsByName(labels, folds)]) {
      expect(sizeSpread(part, foldCount)).toBeLessThanOrEqual(1);
    }
  });
});

it("keeps groups whole, in folds that differ by no more than the largest group", () => {
  forAnyNames((groups, foldCount) => {
    const folds = groupedFolds(groups, foldCount, new Random(1));
    const parts = foldsByName(groups, folds);
    for (const part of parts) expect(new Set(part).size).toBe(1);
    expect(sizeSpread(folds, foldCount)).toBeLessThanOrEqual(Math.max(...parts.map((part) => part.length)));
  });
});

describe.each([
  ["stratifiedFolds", stratifiedFolds],
  ["groupedFolds", groupedFolds],
])("%s", (_, assign) => {
  const names = [..."abcdefgh".repeat(5)];

  it("depends on the seed alone", () => {
    expect(assign(names, 4, new Random(1))).toEqual(assign(names, 4, new Random(1)));
    expect(assign(names, 4, new Random(1))).not.toEqual(assign(names, 4, new Random(2)));
  });

  it.each([1, 2.5, NaN])("refuses %d folds", (foldCount) => {
    expect(() => assign(names, foldCount, new Random(1))).toThrow("foldCount: must be a whole number");
  });
});

it("spreads names evenly over folds that follow from each name alone", () => {
  const folds = Array.from({ length: 2000 }, (_, at) => foldOfGroup(`family ${at}`, 10));
  for (let fold = 0; fold < 10; fold++)
    expect(Math.abs(folds.filter((own) => own === fold).length - 200)).toBeLessThan(50);
  expect(foldOfGroup("family 7", 10)).toBe(folds[7]);
});
