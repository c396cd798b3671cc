// What every optimiser and technique in the catalogues must keep to, whichever they are combined with.
import { describe, expect, it } from "vitest";
import { createDetailedValues, type Problem } from "../../src/problem/problem.js";
import { feasibilityFirst } from "../../src/problem/quality.js";
import { runSearch } from "../../src/problem/search.js";
import { evolve } from "../../src/search/evolve.js";
import { OPTIMIZER_IDS } from "../../src/search/optimizers/index.js";
import { TECHNIQUE_IDS } from "../../src/search/techniques/index.js";
import {
  AWKWARD,
  evaluateAt,
  isValidPoint,
  MIXED as MIXED_DOCUMENT,
  ORDERS,
  problemOf,
} from "../support/problems.js";
import { planOf, runOn, watchRun } from "../support/search.js";

const MIXED = problemOf(MIXED_DOCUMENT);
const WITH_PERMUTATIONS = problemOf(ORDERS);

describe.each(
  OPTIMIZER_IDS.flatMap((optimizer) => TECHNIQUE_IDS.map((technique) => [optimizer, technique] as const)),
)("%s with %s", (optimizer, technique) => {
  it("spends its budget exactly, on valid points, and reports the best of them", () => {
    const { batches, evaluations, best, bestPoint } = watchRun(MIXED, optimizer, technique, 1234);
    const points = batches.flat();
    expect([points.length, evaluations]).toEqual([1234, 1234]);
    expect(points.filter((point) => !isValidPoint(MIXED, point))).toEqual([]);
    expect(points.map((point) => evaluateAt(MIXED, point)).sort(feasibilityFirst)[0]).toMatchObject(best);
    expect(points.map(String)).toContain(String(bestPoint));
    expect(evaluateAt(MIXED, bestPoint)).toMatchObject(best);
  });

  it("keeps every permutation valid beside other variables, and tries many orders", () => {
    const points = watchRun(WITH_PERMUTATIONS, optimizer, technique, 1234).batches.flat();
    expect(points.filter((point) => !isValidPoint(WITH_PERMUTATIONS, point))).toEqual([]);
    expect(new Set(points.slice(300).map((point) => String(point.slice(1, 7)))).size).toBeGreaterThan(5);
  });

  it("keeps to any budget and to the bounds on awkward problems", () => {
    for (const [name, document] of Object.entries(AWKWARD)) {
      const problem = problemOf(document);
      for (const budget of [1, 7, 101, 333]) {
        const points = watchRun(problem, optimizer, technique, budget).batches.flat();
        expect([name, points.length, points.filter((point) => !isValidPoint(problem, point))]).toEqual([
          name,
          budget,
          [],
        ]);
      }
    }
  });

  it("gives the same result for the same seed, even with another run inside each batch", () => {
    const alone = runOn(MIXED, optimizer, technique, 450);
    const evaluate: Problem["evaluate"] = (points, count, values) => {
      runOn(MIXED, "de", "FR", 150);
      MIXED.evaluate(points, count, values);
    };
    expect(runOn({ ...MIXED, evaluate }, optimizer, technique, 450)).toEqual(alone);
    expect(runOn(MIXED, optimizer, technique, 450, 2)).not.toEqual(alone);
  });

  it("ends with a defined member where most of the box is undefined", () => {
    const problem = problemOf({
      variables: [{ name: "x", size: 2, lower: -4, upper: 1 }],
      minimize: "sqrt(x[0]) + x[1]",
      constraints: ["x[1] >= 2"],
    });
    expect(runOn(problem, optimizer, technique, 1000).final.violation).toBeLessThan(Infinity);
  });
});

describe("evolve", () => {
  it("notes the best point so far at each checkpoint, also within a batch", () => {
    const checkpoints = [1, 150, 151, 700];
    const { curve } = runSearch(evolve(MIXED, { ...planOf("de", "FR", 700), checkpoints }), MIXED);
    const values = watchRun(MIXED, "de", "FR", 700)
      .batches.flat()
      .map((point) => evaluateAt(MIXED, point));
    expect(curve).toEqual(
      checkpoints.map((evaluations) => {
        const { objective, violation } = values.slice(0, evaluations).sort(feasibilityFirst)[0];
        return { evaluations, objective, violation };
      }),
    );
  });

  it("lets runs take turns batch by batch", () => {
    const searches = OPTIMIZER_IDS.map((optimizer) => evolve(MIXED, planOf(optimizer, "AP", 600)));
    const steps = searches.map((search) => search.next());
    while (steps.some(({ done }) => !done)) {
      steps.forEach((step, at) => {
        if (step.done) return;
        const values = createDetailedValues(step.value.count, MIXED.constraints.length);
        MIXED.evaluate(step.value.points, step.value.count, values);
        steps[at] = searches[at].next(values);
      });
    }
    expect(steps.map(({ value }) => value)).toEqual(
      OPTIMIZER_IDS.map((optimizer) => runOn(MIXED, optimizer, "AP", 600)),
    );
  });
});
