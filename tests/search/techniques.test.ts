import { describe, expect, it } from "vitest";
import { mean } from "../../src/numeric/statistics.js";
import { precedes } from "../../src/problem/quality.js";
import { TECHNIQUE_BY_ID, TECHNIQUE_IDS, type TechniqueId } from "../../src/search/techniques/index.js";
import { type Solution, startRanking } from "../support/search.js";

/** Their violations are 1 to 100. */
const PARENTS = Array.from({ length: 100 }, (_, at) => [1e9, 100 - at]);

/** Which of two children wins. */
function winner(id: TechniqueId, first: Solution, second: Solution, progress = 0.9, parents = PARENTS) {
  const [a, b] = startRanking(id, parents)([first, second], progress).keys.slice(-2);
  return precedes(a[0], a[1], b[0], b[1]) ? "first" : precedes(b[0], b[1], a[0], a[1]) ? "second" : "tie";
}

describe.each(TECHNIQUE_IDS)("%s, like every technique,", (id) => {
  const UNDEFINED: Solution = [Infinity, Infinity];

  it.each([0, 0.5, 0.95])("puts an undefined point last at progress %f", (progress) => {
    for (const parents of [PARENTS, PARENTS.map(() => UNDEFINED)]) {
      expect(winner(id, [1e308, 1e308], UNDEFINED, progress, parents)).toBe("first");
      expect(winner(id, UNDEFINED, UNDEFINED, progress, parents)).toBe("tie");
    }
  });

  it("prefers the lower objective of two feasible points", () => {
    expect(winner(id, [2, 0], [1, 0])).toBe("second");
  });

  it("says beforehand if it pools parents and children", () => {
    const { selection } = startRanking(id, PARENTS)([], 0.95);
    expect(selection).toBe(TECHNIQUE_BY_ID[id].ranksWholePopulation ? "pooled" : "pairwise");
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

describe("the normalised violation", () => {
  // The median distances from the bounds are 2 and 2000, and the objective's interquartile range is 10.
  const parents = [
    [0, 1, -1000],
    [10, 2, 2000],
    [20, -3, 3000],
  ];

  it("measures each constraint against its size in the first population", () => {
    const { keys } = startRanking("neFR", parents)(
      [
        [0, 1, 0],
        [0, -5, 500],
        [0, 4, 4000],
      ],
      0.9,
    );
    expect(keys.slice(3).map(([major]) => major)).toEqual([0.5, 0.25, 4]);
  });

  it.each(["neFR", "AP"] as const)("makes %s blind to the constraints' units", (id) => {
    const children = [
      [3, 1, 0],
      [4, -5, 500],
      [-9, 4, 4000],
    ];
    const rescaled = (solutions: Solution[]) => solutions.map(([f, g, h]) => [f, g * 1024, h / 4096]);
    expect(startRanking(id, rescaled(parents))(rescaled(children), 0.1)).toEqual(
      startRanking(id, parents)(children, 0.1),
    );
  });

  describe("under AP", () => {
    // The parents' normalised violations are 0.5, 2 and 1.5, whose upper quartile is 1.75.
    const FIRST_WEIGHT = 10 / 1.75;
    const weightsWith = (best: Solution) => {
      const rank = startRanking("AP", parents, 1200);
      return [0.1, 0.2].map((progress) => rank([best, [0, 2, 0]], progress).keys[4][0] / FIRST_WEIGHT);
    };

    it("weighs more while the best is infeasible, and less while it is feasible", () => {
      expect(weightsWith([-99, 1, 0])).toEqual([expect.closeTo(1, 12), expect.closeTo(Math.exp(0.1), 12)]);
      expect(weightsWith([-99, 0, 0])).toEqual([expect.closeTo(1, 12), expect.closeTo(Math.exp(-0.1), 12)]);
    });

    it("gives way to feasibility rules for the last tenth", () => {
      const duel = (progress: number) => winner("AP", [-99, 1e-6, 0], [5, 0, 0], progress, parents);
      expect([duel(0.89), duel(0.9)]).toEqual(["first", "second"]);
    });
  });
});

it("APM follows the formula of Barbosa and Lemonge", () => {
  // ⟨f⟩ = −10 and ⟨v⟩ = (1, 2), so the weights are 2 and 4.
  const rank = startRanking("APM", [
    [-4, 2, 0],
    [-16, -1, 4],
  ]);
  expect(
    rank(
      [
        [-50, 0, -1],
        [-50, 1, 1],
      ],
      0,
    ).keys.map(([major]) => major),
  ).toEqual([0, 6, -50, -4]);
});

it("SR compares by objective with probability 0.45, so that a crowd ends sorted by violation on the whole", () => {
  const rank = startRanking("SR", [
    [1, 2],
    [2, 1],
  ]);
  const objectiveWins = Array.from({ length: 4000 }, () => 1 - rank([], 0).keys[0][0]);
  expect(mean(objectiveWins)).toSatisfy((share: number) => Math.abs(share - 0.45) < 0.02);
  const crowd = startRanking(
    "SR",
    PARENTS.map((_, at) => [at, 100 - at]),
  )([], 0).keys.map(([place]) => place);
  expect(mean(crowd.slice(0, 20))).toBeGreaterThan(mean(crowd.slice(-20)));
});
