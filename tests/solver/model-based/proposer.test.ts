import { describe, expect, test } from "vitest";
import { Random } from "../../../src/numeric/random.js";
import { type EvaluatedPoint, evaluatePoint } from "../../../src/problem/evaluated-point.js";
import { runSearch } from "../../../src/problem/search.js";
import { Ledger } from "../../../src/search/ledger.js";
import { createProposer } from "../../../src/solver/model-based/proposer.js";
import { proposerSearch } from "../../../src/solver/model-based/proposer-search.js";
import { AWKWARD, DISC, isValidPoint, KNAPSACK, MIXED, ORDERS, problemOf } from "../../support/problems.js";
import { bestOf, blackBox, DIVERGING_DUCT, ONE_SIMULATOR, reals, run } from "./simulators.js";

const TWO_OBJECTIVES = {
  variables: [{ name: "x", size: 3, lower: 0, upper: 1 }],
  minimize: ["sum(x**2)", "sum((x - 1)**2)"],
  constraints: ["x[0] + x[1] <= 1.5"],
};
const KINDS = Object.entries({ DISC, KNAPSACK, MIXED, ORDERS, TWO_OBJECTIVES, ...AWKWARD });
const pointsOf = (journal: EvaluatedPoint[]) => journal.map(({ point }) => point.join());

describe.each(KINDS)("on %s", (_, document) => {
  const problem = problemOf(document);

  test.each([1, 5])("proposals are valid and new, and resume exactly, %i at a time", (batchSize) => {
    const journal = run(problem, 40, { batchSize });
    expect(journal.filter(({ point }) => !isValidPoint(problem, [...point]))).toEqual([]);
    expect(new Set(pointsOf(journal)).size).toBe(journal.length);
    const resumed = run(problem, 40, { batchSize, told: run(problem, 25, { batchSize }) });
    expect(pointsOf(resumed)).toEqual(pointsOf(journal));
  });
});

test("results may come in any order, and asking changes nothing", () => {
  const setup = { shape: DIVERGING_DUCT, budget: 100, seed: 3 };
  const [asked, silent] = [createProposer(setup), createProposer(setup)];
  const random = new Random(1);
  const pending: Float64Array[] = [];
  const journal: EvaluatedPoint[] = [];
  while (journal.length < 120) {
    while (pending.length < 4) pending.push(asked.propose(pending)!);
    const evaluated = evaluatePoint(DIVERGING_DUCT, pending.splice(random.below(4), 1)[0]);
    journal.push(evaluated);
    asked.tell(evaluated);
    silent.tell(evaluated);
  }
  expect(silent.propose(pending)).toEqual(asked.propose(pending));
  expect(bestOf(journal).objective).toBeLessThan(1.01 * 1.15991);
});

test("a finite space is used up, and no sooner than its last allowed point", () => {
  const problem = problemOf(KNAPSACK);
  expect(run(problem, 100, { batchSize: 3 })).toHaveLength(64);
  const allowed = run(problem, 100).filter(({ violation }) => violation === 0);
  expect(pointsOf(run(problem, 100, { known: problem })).sort()).toEqual(pointsOf(allowed).sort());
});

test("the start comes first, and one outside the bounds is refused", () => {
  const start = Float64Array.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.6);
  expect(run(ONE_SIMULATOR, 1, { start })[0].point).toEqual(start);
  expect(() => run(ONE_SIMULATOR, 1, { start: start.with(0, 2) })).toThrow("a value that it can take");
});

test("a table of other points is a warm start", () => {
  const random = new Random(1);
  const draw = () => Float64Array.from({ length: 6 }, () => random.next());
  const told = Array.from({ length: 60 }, () => evaluatePoint(ONE_SIMULATOR, draw()));
  told.push(told[0], evaluatePoint(ONE_SIMULATOR, draw().with(0, -5)));
  expect(bestOf(run(ONE_SIMULATOR, told.length + 8, { told })).objective).toBeCloseTo(1.15561, 3);
});

test("known constraints that cannot be met are refused before any point", () => {
  const known = blackBox(reals(6, 0, 1), 2, (x) => [0, x[0] - 1, 3 - x[0] - x[1]]);
  expect(() => createProposer({ shape: ONE_SIMULATOR, budget: 10, seed: 1, known })).toThrow(/breaks .g2.$/);
});

test("as a search it asks in batches, within the budget", () => {
  const proposer = createProposer({ shape: ONE_SIMULATOR, budget: 100, seed: 1 });
  const ledger = new Ledger(ONE_SIMULATOR, 100);
  const search = proposerSearch(proposer, ONE_SIMULATOR, { budget: 100, batchSize: 8 });
  expect(runSearch(ledger.account(search), ONE_SIMULATOR)).toBe(100);
  expect(ledger.best.objective).toBeCloseTo(1.15561, 3);
});
