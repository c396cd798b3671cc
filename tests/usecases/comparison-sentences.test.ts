import { expect, it } from "vitest";
import { comparisonOutcome } from "../../src/usecases/compare/outcome.js";

/** FR's runs, DP's and so on, each as its objective or as null if it was infeasible. DP was advised. */
function outcomeOf(objectives: Record<string, (number | null)[]>, maximize = false) {
  const runs = Object.entries(objectives).flatMap(([technique, values]) =>
    values.map((objective, number) => {
      const best = { objective: objective ?? 0, violation: objective === null ? 1 : 0 };
      return { technique, number, best, final: best, curve: [] };
    }),
  );
  const plan = {
    techniques: Object.keys(objectives),
    runs: objectives.FR.length,
    optimizer: "de",
    maximize,
    spread: 1,
    verdict: { status: "feasible" },
    warnings: [],
    advice: { technique: "DP" },
  };
  return comparisonOutcome(plan as any, "done", runs as any);
}

it.each([
  ["FR ended feasible more often", [5, 5, 5, 5, 5], [4, 4, 4, null, null]],
  ["the other runs of FR win more often", [5, 5, 5, 5, 5], [4, 4, 4, 9, 9]],
  ["so small a difference counts as a tie", [5.0001, 5.0001, 5.0001, 5.0001, 5.0001], [5, 5, 5, 5, 9]],
])("says why a better median ranks lower: %s", (reason, FR, DP) => {
  for (const maximize of [false, true]) {
    const { results, summary } = outcomeOf({ FR, DP, WP: [6, 6, 6, 6, 6], BO: [7, 7, 7, 7, 7] }, maximize);
    expect(results.map(({ technique }) => technique).slice(0, 2)).toEqual(["FR", "DP"]);
    expect(summary).toMatch(
      new RegExp(`DP has a better median than FR but a lower score, because .*${reason}`),
    );
  }
});

it("explains nothing where the medians agree with the ranks, as far as they are shown", () => {
  expect(outcomeOf({ FR: [1 + 1e-12, 1 + 1e-12, 2], DP: [1, 1, 3] }).summary).not.toContain("better median");
});

it("never says that the advice came 0.00 behind", () => {
  const ones = Array<number>(250).fill(1);
  expect(outcomeOf({ FR: ones, DP: ones.with(0, 2) }).advice.text).toMatch(
    /^We advised DP, which scored almost the same as FR, at rank 2\./,
  );
  expect(outcomeOf({ FR: [1, 1], DP: [1, 2] }).advice.text).toContain("came 0.50 behind FR");
});
