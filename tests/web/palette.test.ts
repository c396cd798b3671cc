import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { lookOf } from "../../src/plots/palette.js";
import { TECHNIQUE_IDS } from "../../src/search/techniques/index.js";
import { spreadLabels } from "../../src/web/plots/spread-labels.js";
import { contrast, difference, VISIONS } from "./colour.js";

const PAIRS = TECHNIQUE_IDS.flatMap((a, index) => TECHNIQUE_IDS.slice(0, index).map((b) => [a, b] as const));

const pairsWhere = (isAlike: (a: ReturnType<typeof lookOf>, b: ReturnType<typeof lookOf>) => boolean) =>
  PAIRS.filter(([a, b]) => isAlike(lookOf(a), lookOf(b)));

describe("the techniques' looks", () => {
  it("are judged by measures that give known values", () => {
    expect(contrast("#000", "#fff")).toBeCloseTo(21);
    expect(contrast("#767676", "#fff")).toBeCloseTo(4.54);
    expect(difference("#000", "#fff", "normal")).toBeCloseTo(100, 1);
    expect(difference("#be4500", "#6e781c", "normal")).toBeGreaterThan(50);
    expect(difference("#be4500", "#6e781c", "deuteranopia")).toBeLessThan(20);
  });

  it("stand out from the light and the dark page, at the 3 to 1 that WCAG asks of graphics", () => {
    const theme = readFileSync("src/web/styles/theme.css", "utf8");
    const [, light, dark] = /--surface: light-dark\((#\w+), (#\w+)\)/.exec(theme)!;
    for (const id of TECHNIQUE_IDS)
      for (const surface of [light, dark])
        expect(contrast(lookOf(id).colour, surface), id).toBeGreaterThan(3);
  });

  it("have colours that are far apart", () =>
    expect(pairsWhere((a, b) => difference(a.colour, b.colour, "normal") < 25)).toEqual([]));

  it("never share a marker", () =>
    expect(pairsWhere((a, b) => a.symbol === b.symbol && a.isHollow === b.isHollow)).toEqual([]));

  it.each(VISIONS)("differ in colour or else in dash, with %s", (vision) =>
    expect(pairsWhere((a, b) => a.dash === b.dash && difference(a.colour, b.colour, vision) < 20)).toEqual(
      [],
    ),
  );
});

it("keeps the labels of curves apart, in order and within the plot", () => {
  const property = fc.property(fc.array(fc.integer({ min: 0, max: 240 }), { maxLength: 15 }), (wanted) => {
    const places = spreadLabels(wanted, 16, 240);
    places.forEach((place, index) => {
      expect(Math.abs(place - 120)).toBeLessThanOrEqual(120);
      places.slice(0, index).forEach((other, earlier) => {
        expect(wanted[earlier] <= wanted[index] ? place - other : other - place).toBeGreaterThanOrEqual(16);
      });
    });
  });
  fc.assert(property, { seed: 1 });
  expect(spreadLabels([200, 10], 16, 240)).toEqual([200, 10]);
});
