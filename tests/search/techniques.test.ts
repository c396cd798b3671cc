import { describe, expect, it } from "vitest";
import { precedes } from "../../src/search/population.js";
import { TECHNIQUE_BY_ID, TECHNIQUE_IDS, type TechniqueId } from "../../src/search/techniques/index.js";

type Solution = [objective: number, violation: number];

/** Which of two children wins, among parents whose violations are 1 to 100. */
function winner(id: TechniqueId, first: Solution, second: Solution, progress = 0.9) {
  const all = [...Array.from({ length: 100 }, (_, at) => [1e9, 100 - at]), first, second];
  const { major, minor } = { major: new Float64Array(102), minor: new Float64Array(102) };
  const column = (at: number) => Float64Array.from(all, (solution) => solution[at]);
  TECHNIQUE_BY_ID[id].createRanker(102)(
    { objective: column(0), violation: column(1), parents: 100, count: 102, progress },
    { major, minor },
  );
  const beats = (a: number, b: number) => precedes(major[a], minor[a], major[b], minor[b]) === 1;
  return beats(100, 101) ? "first" : beats(101, 100) ? "second" : "tie";
}

describe.each(TECHNIQUE_IDS)("%s, like every technique,", (id) => {
  const UNDEFINED: Solution = [Infinity, Infinity];

  it.each([0, 0.9])("puts an undefined point last at progress %f", (progress) => {
    expect(winner(id, [1e308, 1e308], UNDEFINED, progress)).toBe("first");
    expect(winner(id, UNDEFINED, UNDEFINED, progress)).toBe("tie");
  });

  it("prefers the lower objective of two feasible points", () => {
    expect(winner(id, [2, 0], [1, 0])).toBe("second");
  });
});

it.each<[TechniqueId, Solution, Solution, number, string]>([
  ["NCH", [1, 50], [2, 0], 0, "first"],
  ["DP", [1, 1e-9], [1e300, 0], 0, "second"],
  ["DP", [1, 1], [2, 50], 0, "tie"],
  ["WP", [1, 2], [2.5, 0], 0, "second"],
  ["WP", [1, 1], [2.5, 0], 0, "first"],
  ["FR", [1, 1e-9], [2, 0], 0, "second"],
  ["FR", [1, 3], [2, 2], 0, "second"],
  ["FR", [1, 3], [2, 3], 0, "tie"],
  // ε is 80 at the start, 80 / 2⁵ at 0.4 of the budget, and 0 from 0.8.
  ["eFR", [1, 80], [2, 0], 0, "first"],
  ["eFR", [1, 80.1], [2, 0], 0, "second"],
  ["eFR", [1, 2.5], [2, 0], 0.4, "first"],
  ["eFR", [1, 2.51], [2, 0], 0.4, "second"],
  ["eFR", [1, 1e-300], [2, 0], 0.8, "second"],
  ["eFR", [1, 3], [2, 3], 0.9, "first"],
  ["BO", [1, 0.5], [2, 0], 0, "tie"],
  ["BO", [1, 0.5], [2, 0.5], 0, "first"],
])("%s: %j against %j at progress %f goes to the %s", (id, first, second, progress, expected) => {
  expect(winner(id, first, second, progress)).toBe(expected);
});
