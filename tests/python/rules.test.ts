import { beforeAll, expect, it } from "vitest";
import type { Problem } from "../../src/problem/problem.js";
import { runSearch } from "../../src/problem/search.js";
import { evolve } from "../../src/search/evolve.js";
import type { OptimizerId } from "../../src/search/optimizers/index.js";
import {
  suitsObjectives,
  TECHNIQUE_BY_ID,
  TECHNIQUE_IDS,
  type TechniqueId,
} from "../../src/search/techniques/index.js";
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

const TIED_TRADE_OFF = {
  variables: [{ name: "n", type: "integer", size: 3, lower: 0, upper: 6 }],
  objectives: [{ minimize: "n[0]" }, { maximize: "100 * (n[0] - n[1])" }, { minimize: "n[2] - n[1]" }],
  constraints: ["n @ n <= 30", "sum(n) >= 6"],
};

/** Between them they have ties, undefined points, a shrinking population, fronts, and every leaf of LA's tree. */
const SETTINGS: [object, OptimizerId, number][] = [
  [CURVED, "lshade", 1500],
  [PARTLY_UNDEFINED, "lshade", 1000],
  [KNAPSACK, "ga", 1000],
  [{ ...PARTLY_UNDEFINED, minimize: ["log(x[0]) - x[1]", "x[1] + x[2]"] }, "nsga2", 1000],
  [TIED_TRADE_OFF, "nsga2", 700],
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
        const { objectives, bodies, parentOf, parents, count } = generation as Children;
        const first = (values: ArrayLike<number>, length = count) => Array.from(values).slice(0, length);
        generations.push({
          objectives: objectives.map((column) => first(column).map(String)),
          bodies: first(bodies, count * problem.constraints.length).map(String),
          parentOf: first(parentOf, count - parents),
          parents,
          spent: run.budget.spent,
        });
        const selection = handler.rank(generation, keys);
        // The keys of fronts count up from minus the number of places, of which Python has no spare ones.
        const spare = problem.objectives ? keys.major.length - count : 0;
        const major = first(keys.major).map((key) => (key < 0 ? key + spare : key));
        answers.push({ keys: [...major, ...first(keys.minor)], pools: selection === "pooled" });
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
  let replayed: { runs: { keys: string[]; pools: boolean }[][]; traits: Record<string, boolean[]> };

  beforeAll(() => {
    recorded = REPEATABLE.flatMap((id) =>
      SETTINGS.flatMap(([document, optimizer, budget]) => {
        const problem = problemOf(document);
        return suitsObjectives(id, problem) ? recordRun(problem, optimizer, id, budget) : [];
      }),
    );
    replayed = askPackage(
      python,
      "python/replay_rules.py",
      recorded.map(({ question }) => question),
    );
  });

  it("are all of ours, with repair and several objectives where ours have them", () => {
    const ours = TECHNIQUE_IDS.map((id) => {
      const { repairShare, needsOneObjective = false } = TECHNIQUE_BY_ID[id];
      return [id, [repairShare !== undefined, needsOneObjective]];
    });
    expect(Object.entries(replayed.traits)).toEqual(ours);
  });

  it.each(REPEATABLE)("give the keys of our %s in every generation", (id) => {
    recorded.forEach(({ question, answers }, run) => {
      if (question.technique !== id) return;
      expect(answers.length).toBeGreaterThan(3);
      answers.forEach(({ keys, pools }, generation) => {
        const theirs = replayed.runs[run][generation];
        const differing = keys.flatMap((key, at) => {
          const other = Number(theirs.keys[at]);
          const isTiedInFront = Number.isNaN(other) && keys[at - keys.length / 2] < 0;
          return isTiedInFront || key === other || Math.abs(key / other - 1) < 1e-10
            ? []
            : { at, key, other };
        });
        expect({ differing, pools: theirs.pools }, `run ${run}, generation ${generation}`).toEqual({
          differing: [],
          pools,
        });
      });
    });
  });
});
