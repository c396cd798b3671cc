import { expect, it } from "vitest";
import type { PlannedRun } from "../../src/recipes/plan.js";
import { type Statement, UNKNOWN_PROBLEM } from "../../src/recipes/statement.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { readSettings, requestLimits } from "../../src/runtime/settings.js";
import { OPTIMIZER_IDS } from "../../src/search/optimizers/index.js";
import { TECHNIQUE_IDS, type TechniqueId } from "../../src/search/techniques/index.js";
import { readBlackBox } from "../../src/usecases/black-box/black-box.js";
import { evaluatePoints } from "../../src/usecases/evaluate.js";
import { fromUserPoint } from "../../src/usecases/input/points.js";
import { stateSubject } from "../../src/usecases/recommend/statements.js";
import { KNAPSACK } from "../support/problems.js";
import { describeWith } from "../support/requirements.js";
import { INPUTS, MIXED, PRESOLVED } from "./problems.js";
import { codeOf, fillIn, type Outcome, runPrograms, statementOf } from "./programs.js";

const LIMITS = requestLimits(readSettings());
const SMALL_BUDGET = 250;
/** The package asks how many constraints there are, and the report evaluates the result. */
const UNCOUNTED = 2;
/** One that every library applies itself, and one that takes the package. */
const BOTH_WAYS = ["DP", "AP-repair"] as const;

/** Its optimum is (1.5, 0.5), and (2, 1) without constraints. With the mean violation added, 2(x − 2) + ½ = 2(y − 1) + ½ = 0. */
const BOWL = {
  variables: [{ name: "x", size: 2, lower: -5, upper: 5 }],
  minimize: "(x[0] - 2)**2 + (x[1] - 1)**2",
  constraints: ["x[0] + x[1] <= 2", "x[1] <= x[0]"],
};
const OPTIMUM = [1.5, 0.5];
const near = (point: number[]) => point.map((value) => expect.closeTo(value, 1));
/** How a run on it ends. Any other technique, a new one included, must settle at the optimum. */
const ENDS_OTHERWISE: Partial<Record<TechniqueId, Partial<Outcome>>> = {
  NCH: { settledAt: near([2, 1]) },
  WP: { settledAt: near([1.75, 0.75]) },
  // Its population spreads from the optimum towards (2, 1).
  BO: { x: near(OPTIMUM) },
  // It converges so soon that the SciPy program starts afresh.
  "FR-repair": { x: near(OPTIMUM) },
};

const inTurn = <Item>(items: readonly Item[], turn: number) => items[turn % items.length];
const close = (value: number | null) => expect.closeTo(value!, 8 - Math.log10(1 + Math.abs(value!)));

/** The printed point must lie where we searched, and have the printed values by `/v1/evaluate`. */
function expectTrueReport(outcome: Outcome, input: any, { variables }: Statement, label: string) {
  expect(outcome.error, label).toBeUndefined();
  const [{ objective, violation, feasible }] = evaluatePoints(
    { ...input, points: [outcome.x] },
    LIMITS,
  ).results;
  expect(outcome, label).toMatchObject({ objective: close(objective), violation: close(violation) });
  if (outcome.violation === 0) expect(feasible, label).toBe(true);
  const point = fromUserPoint(variables, outcome.x, label);
  const strays = variables.filter(
    ({ type, lower, upper, place = 0 }, at) =>
      !(point[at] >= lower && point[at] <= upper) ||
      (type !== "real" && !Number.isInteger(point[at])) ||
      point.indexOf(point[at], at - place) !== at,
  );
  expect(strays, label).toEqual([]);
}

function checkLibrary(library: string, python: string) {
  const run = (jobs: [TechniqueId, PlannedRun][], edit = (code: string) => code) =>
    runPrograms(
      python,
      jobs.map((job) => edit(codeOf(library, ...job))),
    );

  it("apply every technique under every optimiser to a problem of all kinds, within the budget", () => {
    const statement = statementOf(INPUTS.mixed);
    const jobs = TECHNIQUE_IDS.flatMap((technique) =>
      OPTIMIZER_IDS.map((optimizer): [TechniqueId, PlannedRun] => [
        technique,
        { optimizer, budget: 420, statement },
      ]),
    );
    run(jobs).forEach((outcome, at) => {
      const label = `${jobs[at][0]} ${jobs[at][1].optimizer}`;
      expectTrueReport(outcome, INPUTS.mixed, statement, label);
      expect(outcome.evaluations, label).toBeGreaterThan(420 - 15 * statement.variables.length);
      expect(outcome.evaluations, label).toBeLessThanOrEqual(420 + UNCOUNTED);
    });
  });

  it("print what /v1/evaluate says of their point, on every example and case", () => {
    const cases = Object.entries(INPUTS).flatMap(([name, input], at) => {
      const statement = statementOf(input);
      const techniques = [inTurn(TECHNIQUE_IDS, 2 * at), inTurn(TECHNIQUE_IDS, 2 * at + 1)];
      const planned = { optimizer: inTurn(OPTIMIZER_IDS, at), budget: SMALL_BUDGET, statement };
      return techniques.map((technique) => ({ name, input, technique, planned }));
    });
    expect(cases.length).toBeGreaterThan(50);
    expect(new Set(cases.map(({ technique }) => technique))).toEqual(new Set(TECHNIQUE_IDS));
    expect(new Set(cases.map(({ planned }) => planned.optimizer))).toEqual(new Set(OPTIMIZER_IDS));
    run(cases.map(({ technique, planned }) => [technique, planned])).forEach((outcome, at) => {
      const { name, input, technique, planned } = cases[at];
      expectTrueReport(outcome, input, planned.statement, `${name} ${technique} ${planned.optimizer}`);
    });
  });

  it("settle where each technique should", () => {
    // CMA-ES settles far sooner, and then starts afresh.
    const restarts = library === "cmaes";
    const budget = restarts ? 1000 : 5000;
    const planned = { optimizer: "de", budget, statement: statementOf({ problem: BOWL }) } as const;
    run(TECHNIQUE_IDS.map((technique) => [technique, planned])).forEach((outcome, at) => {
      const technique = TECHNIQUE_IDS[at];
      const usual = ENDS_OTHERWISE[technique] ?? { settledAt: near(OPTIMUM) };
      const isLenient = technique === "NCH" || technique === "WP";
      const ending = restarts && !isLenient ? { objective: expect.closeTo(0.5, 1) } : usual;
      expect(outcome, technique).toMatchObject({ ...ending, violation: 0 });
    });
  });

  it("find the optimum under every optimiser", () => {
    const [knapsack, bowl] = [KNAPSACK, BOWL].map((problem) => statementOf({ problem }));
    const jobs = OPTIMIZER_IDS.flatMap((optimizer) =>
      (["FR", "neFR-repair"] as const).map((technique): [TechniqueId, PlannedRun] => [
        technique,
        {
          optimizer,
          budget: optimizer === "de" ? 2500 : 1500,
          statement: optimizer === "ga" ? knapsack : bowl,
        },
      ]),
    );
    expect(run(jobs)).toMatchObject(
      jobs.map(([, { statement }]) => ({
        objective: statement === bowl ? expect.closeTo(0.5, 1) : 38,
        violation: 0,
      })),
    );
  });

  it("search what is left after presolve, and give back the whole point", () => {
    const cases = Object.entries(PRESOLVED).map(([name, [input, optimum]]) => ({
      name,
      input,
      optimum,
      statement: statementOf(input),
    }));
    const outcomes = run(
      cases.map(({ statement }) => ["FR-repair", { optimizer: "scipy-de", budget: 900, statement }]),
    );
    cases.forEach(({ name, input, optimum, statement }, at) => {
      expectTrueReport(outcomes[at], input, statement, name);
      expect(outcomes[at], name).toMatchObject({ objective: expect.closeTo(optimum, 1), violation: 0 });
      expect(outcomes[at].settledAt, name).toHaveLength(2);
    });
  });

  it("keep to the problem's own tolerance for equalities", () => {
    const problem = {
      variables: [MIXED.variables[0]],
      minimize: "r",
      constraints: ["r == 1"],
      equalityTolerance: 0.5,
    };
    const planned = { optimizer: "scipy-de", budget: 600, statement: statementOf({ problem }) } as const;
    const outcomes = run([
      ["FR", planned],
      ["neFR", planned],
    ]);
    for (const outcome of outcomes) expect(outcome).toMatchObject({ x: near([0.5]), violation: 0 });
  });

  it("refuse to run until they are filled in, and then solve a black box in its own values", () => {
    const variables = [MIXED.variables[4], MIXED.variables[2]];
    const box = stateSubject(
      readBlackBox({ variables, inequalities: 1, equalities: 1, maximize: true } as any, DEFAULT_LIMITS),
    );
    const jobs = (statement: Statement) =>
      BOTH_WAYS.map((technique): [TechniqueId, PlannedRun] => [
        technique,
        { optimizer: "de", budget: 300, statement },
      ]);
    for (const { error } of run([...jobs(box), ...jobs(UNKNOWN_PROBLEM)]))
      expect(error).toMatch(/^NotImplementedError: Fill in .*evaluate\(x\)/);
    const body = 'return len(x[0]) + x[1], [x[1] - 3, float(x[0] != "hard")]';
    for (const outcome of run(jobs(box), (code) => fillIn(code, body)))
      expect(outcome).toMatchObject({ x: ["hard", 3], objective: 7, solution: "steel = 'hard', n = 3" });

    const fillAll = (code: string) =>
      fillIn(code, "return -x[0], [x[0] - 6.5]")
        .replace("\nVARIABLES = [", "$&(0, 9, True),")
        .replace("\nCONSTRAINTS = [", "$&(-np.inf, 0.0),");
    for (const outcome of run(jobs(UNKNOWN_PROBLEM), fillAll))
      expect(outcome).toMatchObject({ x: [6], violation: 0 });
  });

  it("take True, False and None from a filled-in function as a black box does", () => {
    const variables = [{ name: "a", lower: -2, upper: 2 }];
    const box = stateSubject(readBlackBox({ variables, inequalities: 2 } as any, DEFAULT_LIMITS));
    const atLeastZero = {
      ...box,
      constraints: box.constraints.map(({ name }) => ({ name, lower: 0, upper: Infinity })),
    };
    const outcomes = run(
      [box, atLeastZero].flatMap((statement) =>
        BOTH_WAYS.map((technique): [TechniqueId, PlannedRun] => [
          technique,
          { optimizer: "de", budget: 500, statement },
        ]),
      ),
      (code) => fillIn(code, "return None if x[0] < -1 else (x[0], [x[0] > 1, 0.0])"),
    );
    for (const outcome of outcomes) expect(outcome).toMatchObject({ x: near([1]), violation: 0 });
  });

  it("do not call an undefined point feasible, nor overspend on such points", () => {
    const problem = { variables: BOWL.variables, minimize: "sqrt(-1 - x @ x)", constraints: ["x[0] <= 9"] };
    const planned = { optimizer: "scipy-de", budget: 200, statement: statementOf({ problem }) } as const;
    for (const outcome of run([...BOTH_WAYS, "FR" as const].map((technique) => [technique, planned]))) {
      expect(outcome).toMatchObject({ objective: Infinity, violation: Infinity });
      expect(outcome.evaluations).toBeLessThanOrEqual(200 + UNCOUNTED);
    }
  });

  it("raise no warning over a variable fixed at 0, or an infinite body that holds", () => {
    const problem = {
      variables: [...BOWL.variables, { name: "off", lower: 0, upper: 0 }],
      minimize: "x @ x",
      constraints: ["log(off) <= x[0]"],
    };
    const planned = { optimizer: "de", budget: 300, statement: statementOf({ problem }) } as const;
    for (const outcome of run(BOTH_WAYS.map((technique) => [technique, planned])))
      expectTrueReport(outcome, { problem }, planned.statement, "fixed at 0");
  });

  it("round to 0, and never to -0", () => {
    const problem = {
      variables: [{ name: "n", type: "integer", lower: 0, upper: 2 }],
      minimize: "atan2(n, -1)",
    };
    const planned = { optimizer: "de", budget: 200, statement: statementOf({ problem }) } as const;
    for (const outcome of run(BOTH_WAYS.map((technique) => [technique, planned])))
      expect(outcome).toMatchObject({ x: [2], objective: close(Math.atan2(2, -1)) });
  });

  it("run on a budget below one population", () => {
    const statement = statementOf({ problem: KNAPSACK });
    const jobs = OPTIMIZER_IDS.flatMap((optimizer) =>
      BOTH_WAYS.map((technique): [TechniqueId, PlannedRun] => [
        technique,
        { optimizer, budget: 1, statement },
      ]),
    );
    for (const { error, evaluations } of run(jobs))
      expect([error, evaluations < 15]).toEqual([undefined, true]);
  });
}

describeWith("scipy", "the SciPy recipes", (python) => checkLibrary("scipy", python));
describeWith("deap", "the DEAP recipes", (python) => checkLibrary("deap", python));
describeWith("cmaes", "the cmaes recipes", (python) => checkLibrary("cmaes", python));
describeWith("numpy", "the pagmo recipes, against a stand-in for pygmo", (python) =>
  checkLibrary("pagmo", python),
);
describeWith("pymoo", "the pymoo recipes", (python) => checkLibrary("pymoo", python));
