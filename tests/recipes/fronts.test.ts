import { expect, it } from "vitest";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import type { Statement } from "../../src/recipes/statement.js";
import { readSettings, requestLimits } from "../../src/runtime/settings.js";
import { OPTIMIZER_IDS, OPTIMIZERS } from "../../src/search/optimizers/index.js";
import { suitsObjectives, TECHNIQUE_IDS, type TechniqueId } from "../../src/search/techniques/index.js";
import { readBlackBox } from "../../src/usecases/black-box/black-box.js";
import { evaluatePoints } from "../../src/usecases/evaluate.js";
import { stateSubject } from "../../src/usecases/recommend/statements.js";
import { dominates } from "../support/problems.js";
import { describeWith } from "../support/requirements.js";
import { FRONT_INPUTS } from "./problems.js";
import { codeOf, fillIn, type Outcome, runPrograms, statementOf } from "./programs.js";

const LIMITS = requestLimits(readSettings());
const BOTH_WAYS = ["FR", "AP-repair"] as const;
const BUDGET = 400;

/** Every printed point must have the printed values by `/v1/evaluate`, and those of the front must form one. */
function expectTrueFront({ error, x, objectives, violation, front }: Outcome, input: any, label: string) {
  expect(error, label).toBeUndefined();
  const printed = [{ x, objectives: JSON.parse(objectives) as number[] }, ...front];
  const { criteria, results } = evaluatePoints({ ...input, points: printed.map(({ x }) => x) }, LIMITS);
  expect(results, label).toMatchObject(
    printed.map((point) => ({
      objectives: point.objectives.map((value) => expect.closeTo(value, 7)),
      violation: expect.closeTo(violation, 7),
    })),
  );
  expect(front.length > 0, label).toBe(violation === 0);
  const minimized = front.map((point) =>
    point.objectives.map((value, at) => (criteria![at].maximize ? -value : value)),
  );
  expect(
    minimized.filter((own) => minimized.some((other) => dominates(other, own))),
    label,
  ).toEqual([]);
}

describeWith("pymoo", "the recipes for several objectives", (python) => {
  const run = (
    techniques: readonly TechniqueId[],
    statement: Statement,
    edit = (code: string) => code,
    budget = BUDGET,
  ) =>
    runPrograms(
      python,
      techniques.map((id) => edit(codeOf("pymoo", id, { optimizer: "nsga2", budget, statement }))),
    );

  it("apply every technique under every optimiser that takes them, within the budget", () => {
    const statement = statementOf(FRONT_INPUTS.mixed);
    const jobs = OPTIMIZER_IDS.filter((id) => OPTIMIZERS[id].takesSeveralObjectives).flatMap((optimizer) =>
      TECHNIQUE_IDS.filter((id) => suitsObjectives(id, statement)).map((id) => ({ id, optimizer })),
    );
    const programs = jobs.map(({ id, optimizer }) =>
      codeOf("pymoo", id, { optimizer, budget: BUDGET, statement }),
    );
    runPrograms(python, programs).forEach((outcome, at) => {
      expectTrueFront(outcome, FRONT_INPUTS.mixed, jobs[at].id);
      expect(outcome.evaluations, jobs[at].id).toBeGreaterThan(BUDGET - 100);
      expect(outcome.evaluations, jobs[at].id).toBeLessThanOrEqual(BUDGET + 1);
    });
  });

  it("print what /v1/evaluate says of their points, on every example and case", () => {
    const cases = Object.entries(FRONT_INPUTS).flatMap(([name, input]) =>
      BOTH_WAYS.map((id) => ({ name, input, id })),
    );
    const programs = cases.map(({ input, id }) =>
      codeOf("pymoo", id, { optimizer: "nsga2", budget: BUDGET, statement: statementOf(input) }),
    );
    runPrograms(python, programs).forEach((outcome, at) =>
      expectTrueFront(outcome, cases[at].input, `${cases[at].name} ${cases[at].id}`),
    );
  });

  it("find the front of a black box once it is filled in, in its own directions", () => {
    const description = {
      variables: [{ name: "x", size: 2, lower: 0, upper: 1 }],
      objectives: [{ name: '"""\nraise SystemExit' }, { name: "gain", maximize: true }],
      inequalities: 1,
    };
    const box = stateSubject(readBlackBox(description, DEFAULT_LIMITS));
    for (const { error } of run(BOTH_WAYS, box)) expect(error).toMatch(/^NotImplementedError: Fill in/);
    const body = "return None if x[0] > 0.9 else ([x[0], x[1]], [x[1] - x[0]])";
    for (const { front, x } of run(BOTH_WAYS, box, (code) => fillIn(code, body), 1500)) {
      const gaps = front.map(({ objectives: [cost, gain] }) => cost - gain).sort((a, b) => a - b);
      expect(gaps[0]).toBeGreaterThanOrEqual(0);
      expect(gaps[gaps.length >> 1]).toBeLessThan(0.02);
      expect(x).toEqual([expect.closeTo(0.45, 1), expect.closeTo(0.45, 1)]);
    }
  });

  it("print no front where nothing is feasible, or defined", () => {
    const variables = [{ name: "a", lower: 0, upper: 1 }];
    for (const [constraint, violation] of [
      ["a >= 2", expect.closeTo(1, 1)],
      ["log(a - 2) <= 0", Infinity],
    ]) {
      const statement = statementOf({
        problem: { variables, minimize: ["a", "-a"], constraints: [constraint] },
      });
      for (const outcome of run(BOTH_WAYS, statement))
        expect(outcome).toMatchObject({ front: [], violation });
    }
  });
});
