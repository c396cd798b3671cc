import { execFileSync } from "node:child_process";
import { beforeAll, describe, expect, it } from "vitest";
import { describeSettings, recipesFor } from "../../src/advice/recipes/index.js";
import type { PlannedRun } from "../../src/advice/recipes/plan.js";
import { TECHNIQUE_TEXTS } from "../../src/advice/recipes/techniques.js";
import { Random } from "../../src/numeric/random.js";
import { engineLabel } from "../../src/search/optimizers/index.js";
import { packagePath } from "../../src/paths.js";
import type { TechniqueId } from "../../src/search/techniques/index.js";
import { describeWith } from "../support/requirements.js";
import { startRanking } from "../support/search.js";

const COVERED = Object.keys(TECHNIQUE_TEXTS) as TechniqueId[];
const BUDGETS = { de: 5000, ga: 3000 };

interface Outcome {
  x: number[];
  objective: number;
  violation: number;
  evaluations: number;
  /** The median of the last 100 points evaluated. */
  settledAt: number[];
  keys: number[][][];
}

const codeOf = (library: string, technique: TechniqueId, run: PlannedRun) =>
  recipesFor(technique, run).find((recipe) => recipe.library === library)!.code;

function runPrograms(python: string, jobs: Record<string, object>): Record<string, Outcome> {
  const input = JSON.stringify(Object.values(jobs));
  const output = execFileSync(python, [packagePath("tests/advice/run_recipes.py")], {
    input,
    encoding: "utf8",
  });
  const outcomes = JSON.parse(output) as Outcome[];
  return Object.fromEntries(Object.keys(jobs).map((name, index) => [name, outcomes[index]]));
}

const near = (point: number[]) => point.map((value) => expect.closeTo(value, 1));

/**
 * Worked out by hand. The penalised optimum has 2(x − 2) + ½ = 2(y − 1) + ½ = 0. In the knapsack, the penalty is
 * the excess weight, so it pays to pack exactly the items that are worth more than they weigh.
 */
const OPTIMUM = { de: [1.5, 0.5], ga: [0, 0, 1, 0, 1, 0, 1, 0, 0, 0] };
const SETTLES_AT: Record<string, number[]> = {
  "de NCH": [2, 1],
  "de DP": OPTIMUM.de,
  "de WP": [1.75, 0.75],
  "de FR": OPTIMUM.de,
  "de eFR": OPTIMUM.de,
  "ga NCH": [1, 1, 1, 1, 1, 1, 1, 1, 1, 1],
  "ga WP": [1, 0, 1, 0, 1, 0, 1, 0, 1, 0],
};

const WITH_EQUALITY_AND_HOLE = `
def equalities(x):
    return [x[0] - 2 * x[1]]
def inequalities(x):
    return [np.nan if x[0] > 3 else x[0] + x[1] - 2]
`;

for (const library of ["scipy", "deap"] as const) {
  describeWith(library, `the ${library} recipes`, (python) => {
    const runs = (["de", "ga"] as const).flatMap((optimizer) =>
      COVERED.map((technique) => ({ name: `${optimizer} ${technique}`, optimizer, technique })),
    );
    let outcomes: Record<string, Outcome>;

    beforeAll(() => {
      const examples = runs.map(({ name, optimizer, technique }) => [
        name,
        { code: codeOf(library, technique, { optimizer, budget: BUDGETS[optimizer] }) },
      ]);
      outcomes = runPrograms(python, {
        ...Object.fromEntries(examples),
        edited: {
          code: codeOf(library, "eFR", { optimizer: "de", budget: 12_000 }),
          problem: WITH_EQUALITY_AND_HOLE,
        },
        ...Object.fromEntries(
          (["de", "ga"] as const).map((optimizer) => [
            `${optimizer} order`,
            { code: codeOf(library, "FR", { optimizer, budget: 2000, hasPermutation: true }) },
          ]),
        ),
        tiny: { code: codeOf(library, "DP", { optimizer: "ga", budget: 1 }) },
      });
    });

    it.each(runs)("$name spends the budget and reports a feasible point", ({ name, optimizer }) => {
      expect(Math.abs(outcomes[name].evaluations - BUDGETS[optimizer])).toBeLessThanOrEqual(100);
      expect(outcomes[name].violation).toBe(0);
    });

    it.each(Object.entries(SETTLES_AT))("%s settles at %j", (name, point) => {
      expect(outcomes[name].settledAt).toEqual(near(point));
    });

    it.each(["DP", "FR", "eFR", "BO"])("%s finds both examples' optima", (technique) => {
      expect(outcomes[`de ${technique}`].objective).toBeCloseTo(0.5, 1);
      expect(outcomes[`ga ${technique}`].x).toEqual(OPTIMUM.ga);
    });

    it("BO settles on the front between the constrained and the free optimum", () => {
      const [x, y] = outcomes["de BO"].settledAt;
      expect(x - y).toBeCloseTo(1, 1);
      expect(x).toBeGreaterThan(1.55);
      expect(x).toBeLessThan(1.95);
    });

    it("copes with an equality and with undefined points", () => {
      expect(outcomes.edited).toMatchObject({ x: near([4 / 3, 2 / 3]), violation: 0 });
    });

    it.each(["de", "ga"])("%s finds the best order of the example with a permutation", (optimizer) => {
      expect(outcomes[`${optimizer} order`]).toMatchObject({
        x: [5, 1, 4, 3, 2, 0],
        objective: 63,
        violation: 0,
      });
    });

    it("runs on a budget below one population", () => {
      expect(outcomes.tiny.evaluations).toBeLessThan(120);
    });
  });
}

describeWith("deap", "the recipes' sort keys", (python) => {
  const random = new Random("recipes");
  const probes = [0.02, 0.2, 0.5, 0.8, 1].map((progress) => ({
    progress,
    values: Array.from({ length: 200 }, () => [
      random.below(30) - 15,
      random.below(3) && random.below(200) / 8,
    ]),
  }));

  /** Each key's place among all keys, so that orders compare whatever numbers express them. */
  const places = (keys: number[][]) =>
    keys.map(([major, minor]) => keys.filter(([a, b]) => a < major || (a === major && b < minor)).length);

  function ownKeys(technique: TechniqueId, { progress, values }: (typeof probes)[number]) {
    return startRanking(technique, values.slice(0, 100))(values.slice(100), progress).keys;
  }

  it("order a generation exactly as our techniques do", () => {
    const jobs = COVERED.map((id) => [
      id,
      { code: codeOf("deap", id, { optimizer: "de", budget: 100 }), probes },
    ]);
    const outcomes = runPrograms(python, Object.fromEntries(jobs));
    for (const id of COVERED) {
      expect(outcomes[id].keys.map(places), id).toEqual(probes.map((probe) => places(ownKeys(id, probe))));
    }
  });
});

describeWith("python", "the recipes of all libraries", (python) => {
  it("are valid Python", () => {
    const programs = COVERED.flatMap((id) =>
      (["de", "ga"] as const).flatMap((optimizer) => recipesFor(id, { optimizer }).map(({ code }) => code)),
    );
    const script = "import ast, json, sys; print(len([ast.parse(code) for code in json.load(sys.stdin)]))";
    const parsed = execFileSync(python, ["-c", script], {
      input: JSON.stringify(programs),
      encoding: "utf8",
    });
    expect(Number(parsed)).toBe(COVERED.length * 2 * 4);
  });
});

describe("recipesFor", () => {
  it("falls back on the paper's budget", () => {
    expect(codeOf("pymoo", "FR", { optimizer: "de" })).toContain("BUDGET = 20000 * len(LOWER)");
    expect(codeOf("pymoo", "FR", { optimizer: "ga" })).toContain("BUDGET = 500000 ");
  });

  it("owns up that SciPy has no GA", () => {
    const inexact = recipesFor("eFR", { optimizer: "ga" }).filter(({ fidelity }) => fidelity === "near");
    expect(inexact).toMatchObject([{ library: "scipy", note: expect.stringContaining("no GA") }]);
  });

  it("owns up that random keys are only near our GA", () => {
    for (const { fidelity, note } of recipesFor("FR", { optimizer: "ga", hasPermutation: true }))
      expect([fidelity, note]).toEqual(["near", expect.stringContaining("random keys")]);
  });

  it("has nothing for a technique without a text", () => {
    expect(recipesFor("seventh" as TechniqueId, { optimizer: "de" })).toEqual([]);
  });

  it("was written for the optimisers as they are; revise the recipes and settings when this fails", () => {
    expect((["de", "ga"] as const).map(engineLabel)).toEqual([
      "de-1 rand/1/bin NP=100 F=0.5 CR=0.5",
      "ga-1 NP=100 pool=50 crossover=0.01 mutation=1/n",
    ]);
  });
});

describe("describeSettings", () => {
  it("gives the technique's and the optimiser's settings, and ends with the limits of the evidence", () => {
    expect(describeSettings("eFR", { optimizer: "de", budget: 12_345 })).toMatch(
      /0\.8\)\^5.*12,345 evaluations.*F = 0\.5.*replaces its parent.*Another optimiser.*differently\.$/,
    );
  });

  it("mentions the feasible start only where there is one", () => {
    expect(describeSettings("DP", { optimizer: "ga" })).toContain("made feasible");
    expect(describeSettings("DP", { optimizer: "de" })).not.toContain("made feasible");
  });
});
