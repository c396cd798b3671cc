import { describe, expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import type { Problem } from "../../src/problem/problem.js";
import { runSearch } from "../../src/problem/search.js";
import { Ledger } from "../../src/search/ledger.js";
import { Polish } from "../../src/solver/polish/polish.js";
import { KNAPSACK, problemOf } from "../support/problems.js";
import { runPython } from "../support/python.js";
import { describeWith } from "../support/requirements.js";

function descend(problem: Problem, start: number[], budget = 2000) {
  const ledger = new Ledger(problem, budget);
  const polish = new Polish(problem, { evaluations: () => ledger.left, work: () => 1e9 }, new Random(1));
  const descent = polish.descend(Float64Array.from(start), { objective: Infinity, violation: Infinity });
  return runSearch(ledger.account(descent), problem);
}

const over = (size: number, lower: number, upper: number, minimize: string, ...constraints: string[]) =>
  problemOf({ variables: [{ name: "x", size, lower, upper }], minimize, constraints });

describe("SQP", () => {
  it.each<[string, Problem, number[], number]>([
    [
      "Hock and Schittkowski's problem 71",
      over(4, 1, 5, "x[0]*x[3]*sum(x[:3]) + x[2]", "prod(x) >= 25", "sum(x**2) == 40"),
      [1, 5, 5, 1],
      17.014017,
    ],
    ["Rosenbrock's valley", over(2, -5, 5, "100*(x[1] - x[0]**2)**2 + (1 - x[0])**2"), [-1.2, 1], 0],
    ["loose bounds", over(2, -1e8, 1e8, "sum(x)", "sum(x**2) <= 2"), [3e7, -8e7], -2],
    ["bad scaling", over(2, 0, 1e4, "1e-9*(x[0] + 1e6*x[1])*1e6", "1e8*x[0]*x[1] >= 1e8"), [9000, 9000], 2],
    ["an infeasible linearisation", over(2, 0, 2, "x[0] + 2*x[1]", "sum(x**2) >= 4"), [0.01, 0.01], 2],
    [
      "undefined points on the bounds",
      over(3, 0, 1, "sum(x*log(x)) + 6*x[0]", "sum(x) <= 1", "sum(x) >= 0.5"),
      [0.9, 0.9, 0.9],
      -2 / Math.E - Math.exp(-7),
    ],
    ["an undefined side", over(1, 0, 2, "x[0] + sqrt(1 - x[0])**4"), [1], 0.75],
    ["a repeated equality", over(2, -3, 3, "sum(x**2)", "sum(x) == 1", "2*sum(x) == 2"), [3, -1], 0.5],
    [
      "two inequalities with no room between them",
      over(2, 0, 3, "sum((x - 1)**2)", "0.3*x[0] + 0.4*x[1] <= 1.2", "0.3*x[0] + 0.4*x[1] >= 1.2"),
      [0.1, 0.2],
      1,
    ],
    ["rounded values", over(2, -5, 5, "floor(1e5*(sum((x - 1)**2) + 3)) / 1e5"), [4.1234567, -3.7654321], 3],
  ])("ends feasible and at the optimum of %s", (_, problem, start, optimum) => {
    const { objective, violation } = descend(problem, start);
    expect(violation).toBe(0);
    expect(objective).toBeCloseTo(optimum, 3);
  });
});

describeWith("scipy", "SQP beside SciPy's SLSQP", (python) => {
  it("finds the same optima of convex problems", () => {
    const random = new Random(7);
    const draw = (count: number) => Array.from({ length: count }, () => random.normal());
    const cases = Array.from({ length: 12 }, () => ({
      c: draw(6),
      A: [draw(6), draw(6), draw(6)],
      start: draw(6).map(Math.tanh),
    }));
    const optima = runPython(
      python,
      `import numpy as np
from scipy.optimize import minimize
result = [minimize(lambda x: np.exp(x).sum() + 3 * np.dot(case["c"], x), case["start"], method="SLSQP", tol=1e-10,
    bounds=[(-1, 1)] * 6, constraints=[{"type": "eq", "fun": lambda x: x.sum() - 0.2},
    {"type": "ineq", "fun": lambda x: np.append(0.5 - np.dot(case["A"], x), 2 - x @ x)}]).fun for case in data]`,
      cases,
    );
    cases.forEach(({ c, A, start }, at) => {
      const problem = problemOf({
        parameters: { c, A },
        variables: [{ name: "x", size: 6, lower: -1, upper: 1 }],
        minimize: "sum(exp(x)) + 3 * (c @ x)",
        constraints: ["sum(x) == 0.2", "A @ x <= 0.5", "x @ x <= 2"],
      });
      const { objective, violation } = descend({ ...problem, equalityTolerance: 1e-8 }, start, 300);
      expect(violation).toBe(0);
      expect(objective).toBeCloseTo(optima[at], 5);
    });
  });
});

describe("neighbouring values", () => {
  it("trade items where no single change helps", () => {
    expect(descend(problemOf(KNAPSACK), [1, 1, 1, 0, 0, 0])).toMatchObject({ objective: -38, violation: 0 });
  });

  it("cross a wide range of integers", () => {
    const variables = [{ name: "n", size: 2, type: "integer", lower: -1e9, upper: 1e9 }];
    const problem = problemOf({ variables, minimize: "abs(n[0] - 123456) + abs(n[1] + 7)" });
    expect([...descend(problem, [0, 5e8]).point]).toEqual([123456, -7]);
  });

  it("let the real variables follow a switch", () => {
    const problem = problemOf({
      variables: [
        { name: "x", size: 3, lower: 0, upper: 10 },
        { name: "on", size: 3, type: "binary" },
      ],
      minimize: "np.array([3, 2, 1]) @ x + 4 * sum(on)",
      constraints: ["x <= 10 * on", "sum(x) >= 7", "sum(on) == 1"],
    });
    const { objective, violation } = descend(problem, [7, 0, 0, 1, 0, 0]);
    expect(violation).toBe(0);
    expect(objective).toBeCloseTo(11, 6);
  });
});
