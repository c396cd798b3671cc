import { beforeAll, expect, it } from "vitest";
import type { Problem } from "../../src/problem/problem.js";
import { runSearch } from "../../src/problem/search.js";
import { evolve } from "../../src/search/evolve.js";
import type { OptimizerId } from "../../src/search/optimizers/index.js";
import { TECHNIQUE_BY_ID, TECHNIQUE_IDS, type TechniqueId } from "../../src/search/techniques/index.js";
import type { Children, Technique } from "../../src/search/techniques/technique.js";
import { KNAPSACK, problemOf } from "../support/problems.js";
import { askPackage } from "../support/python-package.js";
import { CURVED } from "../support/repair-cases.js";
import { describeWith } from "../support/requirements.js";
import { planOf } from "../support/search.js";

const PARTLY_UNDEFINED = {
  variables: [{ name: "x", size: 3, lower: -1, upper: 2 }],
  minimize: "log(x[0]) - x[1]",
  constraints: ["0.5 <= sqrt(x[1]) + x[0] <= 1.5", "1000 * x[2] >= 400"],
};

/** Between them they have ties, undefined points, a shrinking population, and every leaf of LA's tree. */
const SETTINGS: [object, OptimizerId, number][] = [
  [CURVED, "lshade", 1500],
  [PARTLY_UNDEFINED, "lshade", 1000],
  [KNAPSACK, "ga", 1000],
];

/** Stochastic ranking draws random numbers, and is tested by its properties instead. */
const REPEATABLE = TECHNIQUE_IDS.filter((id) => id !== "SR");

/** What a run showed to its technique, and the keys that it got. */
function recordRun(problem: Problem, optimizer: OptimizerId, id: TechniqueId, budget: number) {
  const generations: object[] = [];
  const answers: { keys: number[]; pools: boolean }[] = [];
  const technique: Technique = {
    ...TECHNIQUE_BY_ID[id],
    readsBodies: true,
    start(run) {
      const handler = TECHNIQUE_BY_ID[id].start(run);
      const rank: typeof handler.rank = (generation, keys) => {
        const { objective, bodies, parentOf, parents, count } = generation as Children;
        const first = (values: ArrayLike<number>, length = count) => Array.from(values).slice(0, length);
        generations.push({
          objective: first(objective).map(String),
          bodies: first(bodies, count * problem.constraints.length).map(String),
          parentOf: first(parentOf, count - parents),
          parents,
          spent: run.budget.spent,
        });
        const selection = handler.rank(generation, keys);
        answers.push({ keys: [...first(keys.major), ...first(keys.minor)], pools: selection === "pooled" });
        return selection;
      };
      return { ...handler, rank };
    },
  };
  runSearch(evolve(problem, { ...planOf(optimizer, id, budget), technique }), problem);
  const [lower, upper] = (["lower", "upper"] as const).map((side) =>
    problem.constraints.map((each) => each[side]),
  );
  const question = { technique: id, variables: problem.variables.length, lower, upper, budget, generations };
  return { question, answers };
}

describeWith("numpy", "the Python package's rules", (python) => {
  let recorded: ReturnType<typeof recordRun>[];
  let replayed: { runs: { keys: string[]; pools: boolean }[][]; repairs: Record<string, boolean> };

  beforeAll(() => {
    recorded = REPEATABLE.flatMap((id) =>
      SETTINGS.map(([document, optimizer, budget]) => recordRun(problemOf(document), optimizer, id, budget)),
    );
    replayed = askPackage(
      python,
      "python/replay_rules.py",
      recorded.map(({ question }) => question),
    );
  });

  it("are all of ours, with repair where ours have it", () => {
    const ours = TECHNIQUE_IDS.map((id) => [id, TECHNIQUE_BY_ID[id].repairShare !== undefined]);
    expect(Object.entries(replayed.repairs)).toEqual(ours);
  });

  it.each(REPEATABLE)("give the keys of our %s in every generation", (id) => {
    recorded.forEach(({ question, answers }, run) => {
      if (question.technique !== id) return;
      expect(answers.length).toBeGreaterThan(3);
      answers.forEach(({ keys, pools }, generation) => {
        const theirs = replayed.runs[run][generation];
        const differing = keys.flatMap((key, at) => {
          const other = Number(theirs.keys[at]);
          return key === other || Math.abs(key / other - 1) < 1e-10 ? [] : { at, key, other };
        });
        expect({ differing, pools: theirs.pools }, `run ${run}, generation ${generation}`).toEqual({
          differing: [],
          pools,
        });
      });
    });
  });
});
