import { expect, it } from "vitest";
import { suspectTwins } from "../../training/fitting/twins.js";

const measured = (name: string, family: string, objective: number, landscape: number, variables = 5) => ({
  instance: { name, family, variables, constraints: 3 },
  surveys: [
    {
      evaluations: 9,
      features: { scatterFeasible: landscape, fvc: landscape, iz4: landscape, iz25: landscape },
    },
  ],
  runs: [{ best: { objective, violation: 0 } }, { best: { objective: -99, violation: 1 } }],
});

it("suspects problems of one size in different families that share an optimum or a landscape", () => {
  const twins = suspectTwins([
    measured("a", "first", 7.66718, 0),
    measured("a again", "second", 7.66692, 1),
    measured("a in its family", "first", 7.66718, 0),
    measured("larger", "third", 7.66718, 0, 6),
    measured("round", "fourth", 100, 2),
    measured("round too", "fifth", 100, 3),
    measured("turned", "sixth", 5.123, 3.01),
  ] as any);
  expect(twins.map((pair) => pair.map(({ name }) => name))).toEqual([
    ["a", "a again"],
    ["round too", "turned"],
  ]);
});
