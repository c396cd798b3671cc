import { describe, expect, it } from "vitest";
import { readDocument } from "../../src/formats/document/read-document.js";
import { Random } from "../../src/numeric/random.js";
import { loadHighs } from "../../src/solver/exact/load-highs.js";
import { type ExactOptions, solveExactly } from "../../src/solver/exact/solve-exactly.js";
import { times } from "../support/planted.js";
import { DISC, evaluateAt, KNAPSACK, problemOf } from "../support/problems.js";
import { runPython } from "../support/python.js";
import { describeWith } from "../support/requirements.js";

/** Also checks any point that comes back against the document. */
async function solve(document: object, options?: ExactOptions) {
  const result = (await solveExactly(readDocument(document), options))!;
  if (result.solution) {
    const problem = problemOf(document);
    expect(evaluateAt(problem, result.solution.point).violation).toBe(0);
    problem.variables.forEach(({ type, lower, upper }, at) => {
      const value = result.solution!.point[at];
      expect(value >= lower && value <= upper && (type === "real" || Number.isInteger(value))).toBe(true);
    });
  }
  return {
    status: result.status,
    objective: result.solution?.objective,
    point: [...(result.solution?.point ?? [])],
  };
}

const over = (bounds: object, maximize: string, constraints: string[]) => ({
  variables: ["x", "y"].map((name) => ({ name, ...bounds })),
  maximize,
  constraints,
});

function hardKnapsack() {
  const random = new Random("hard");
  const A = times(8, () => times(60, () => 1 + random.below(1000)));
  return {
    variables: [{ name: "x", type: "binary", size: 60 }],
    parameters: { A, c: times(60, (at) => A.reduce((total, row) => total + row[at], random.below(500))) },
    maximize: "c @ x",
    constraints: ["A @ x <= 15000"],
  };
}

describe("the exact solve", () => {
  it("leaves other problems alone", async () => {
    expect(await solveExactly(readDocument(DISC))).toBeUndefined();
  });

  it.each([
    [KNAPSACK, 38],
    [over({ lower: 0 }, "x + 2*y + 7", ["x + y <= 5000"]), 10_007],
    [over({ lower: 0, upper: 1 }, "x - y", []), 1],
    [over({ lower: 0, upper: 1 }, "4*x + y", ["abs(x + y - 1) <= 1e-6"]), 4.000001],
    [over({ lower: 0 }, "x", ["3*x + 7*y == 1"]), 1 / 3],
    [over({ values: [9, 1.5, 4] }, "x + 2*y", ["x + y <= 12"]), 19.5],
    [over({ lower: 0 }, "1e-12*x + 2e-12*y", ["1e-14*x + 1e-14*y <= 1e-2"]), 2],
    [over({ lower: 0 }, "x + y", ["0.1*x + 0.2*y <= 0.3", "x <= 1", "y <= 1"]), 2],
    [over({ lower: 0 }, "x", ["x + y <= 0.3", "x + y >= 0.3", "y >= 0.1"]), 0.2],
    [over({}, "x", ["x == 1", "x == 1.00015"]), 1.0001],
    [over({ type: "integer", lower: 0, upper: 5 }, "x", ["0.333333*x + y == 1"]), 3],
    [over({ type: "integer", lower: 0, upper: 1e12 }, "x + y", ["3*x + 2*y <= 11"]), 5],
    [over({ lower: 1, upper: 1000, step: 0.01 }, "x - y", ["x + 2*y <= 17.777"]), 14.77],
  ])("proves the optimum of %j", async (document, objective) => {
    expect(await solve(document)).toMatchObject({
      status: "optimal",
      objective: expect.closeTo(objective, 8),
    });
  });

  it.each([
    [over({}, "x", ["x + y <= 1", "x + y >= 2"]), "infeasible"],
    [over({ type: "integer" }, "x", ["2*x + 2*y == 5"]), "infeasible"],
    [over({ lower: 0 }, "x", ["x - y <= 1"]), "unbounded"],
    [over({ type: "integer" }, "x", ["x - y <= 1"]), "unbounded"],
    [over({ lower: 0, upper: 1e25 }, "x", ["x - y <= 1"]), "failed"],
    [over({ lower: 0 }, "x", ["1e-20*x + 1e20*y <= 1"]), "optimal"],
    [over({ lower: 0 }, "x", ["x + y <= 1", "x + y >= 1 + 1e-12"]), "failed"],
    [over({ lower: 0 }, "1e-11*x - 1e11*y", ["x + y >= 1"]), "failed"],
    [over({ type: "integer", lower: 0, upper: 1e12 }, "x", ["x - y <= 1"]), "failed"],
    [over({ type: "integer", lower: 0 }, "x", ["3*x + 2*y <= 1e12"]), "failed"],
  ])("says of %j that it is %s", async (document, status) => {
    expect((await solve(document)).status).toBe(status);
  });

  it("claims no proof when rounding rules out the solver's whole numbers", async () => {
    const result = await solve(over({ type: "binary" }, "x + 2*y", ["0.1*x + 0.2*y <= 0.3"]));
    expect(result).toEqual({ status: "best-found", objective: 2, point: [0, 1] });
  });

  it("does not trust a proof that rests on weights far apart", async () => {
    const document = over({ lower: 0, upper: 1 }, "x", ["x + 1e14*y <= 0.5", "1e14*x + y >= 0.6e14"]);
    expect((await solve(document)).status).toBe("failed");
  });

  it("singles out a conflict only within its work", async () => {
    const written = readDocument(over({}, "x", ["x + y <= 1", "x <= 9", "x + y >= 2"]));
    expect(await solveExactly(written)).toMatchObject({ status: "infeasible", conflict: [0, 2] });
    expect(await solveExactly(written, { work: 25_000 })).toMatchObject({
      status: "infeasible",
      conflict: undefined,
    });
  });

  it("never calls a program infeasible for the rounding of its large numbers", async () => {
    for (let seed = 0; seed < 25; seed++) {
      const random = new Random("large", seed);
      const whole = seed % 3;
      const point = times(4, (at) => (at < whole ? random.below(1e6) : random.between(0, 1e11)));
      const variables = point.map((value, at) => ({
        name: `x${at}`,
        type: at < whole ? "integer" : "real",
        lower: 0,
        upper: 2 * value,
      }));
      const sums = times(6, () => variables.map(({ name }) => `${random.normal()} * ${name}`).join(" + "));
      const limited = (limit: (at: number) => string) => ({
        variables,
        minimize: "x0",
        constraints: sums.map((sum, at) => `${sum} ${limit(at)}`),
      });
      const { bodies } = evaluateAt(problemOf(limited(() => "<= 0")), point);
      const document = limited((at) => `${at % 2 === 0 ? "<=" : ">="} ${bodies[at]}`);
      expect(evaluateAt(problemOf(document), point).violation).toBe(0);
      expect((await solve(document, { work: 1e6 })).status, `seed ${seed}`).not.toBe("infeasible");
    }
  });

  it("stops at its cap on work, at the same point each time", async () => {
    const first = await solve(hardKnapsack(), { work: 200_000 });
    expect(first.status).toBe("best-found");
    expect(await solve(hardKnapsack(), { work: 200_000 })).toEqual(first);
  });

  it("stops when asked", async () => {
    let asked = 0;
    expect((await solve(hardKnapsack(), { shouldStop: () => ++asked > 10 })).status).toBe("best-found");
    expect(asked).toBeLessThan(20);
  });

  it("keeps within its memory", async () => {
    const highs = await loadHighs(32);
    const zeros = new Float64Array(1e6);
    expect(() => highs.createModel().addVars(zeros, zeros)).toThrow();
    expect(highs.memoryBytes).toBeLessThanOrEqual(32 * 2 ** 20);
  });

  it("fails plainly when the memory runs out", async () => {
    const document = {
      variables: [{ name: "x", size: 5000, type: "integer", lower: 0, upper: 9 }],
      maximize: "sum(x)",
      constraints: times(3, (at) => `x + 2 * np.roll(x, ${at + 1}) + 3 * np.roll(x, ${7 * at + 9}) <= 20`),
    };
    expect((await solve(document, { megabytes: 1 })).status).toBe("failed");
  });
});

describeWith("scipy", "the exact solve beside SciPy", (python) => {
  it("agrees on random programs", async () => {
    const programs = times(80, (seed) => {
      const random = new Random("program", seed);
      const size = 4 + random.below(10);
      const whole = seed % 2 === 0 ? 0 : 1 + random.below(size - 3);
      const point = times(size, (at) => (at < whole ? random.below(4) : random.between(0, 3)));
      const rows = (count: number, slack: () => number) => {
        const weights = times(count, () => times(size, () => random.normal() * 10 ** random.below(3)));
        return [
          weights,
          weights.map((row) => row.reduce((total, weight, at) => total + weight * point[at], slack())),
        ];
      };
      const [A, b] = rows(2 + random.below(12), () => (seed % 5 === 0 ? -300 : 5) * random.next());
      const [E, e] = rows(1 + random.below(2), () => 0);
      return {
        whole,
        upper: seed % 4 === 0 ? null : 6,
        parameters: { A, b, E, e, c: times(size, () => random.normal()) },
      };
    });
    const expected = runPython(
      python,
      `
import numpy as np
from scipy.optimize import milp, Bounds, LinearConstraint
result = []
for program in data:
    p = program["parameters"]
    found = milp(p["c"], integrality=np.arange(len(p["c"])) < program["whole"], bounds=Bounds(0, program["upper"] or np.inf),
                 constraints=[LinearConstraint(p["A"], -np.inf, p["b"]), LinearConstraint(p["E"], p["e"], p["e"])],
                 options={"mip_rel_gap": 0, "presolve": False})
    result.append([{0: "optimal", 2: "infeasible", 3: "unbounded"}[found.status], found.fun])`,
      programs,
    );
    expect(new Set(expected.map(([status]: string[]) => status)).size).toBe(3);
    for (const [seed, { whole, upper, parameters }] of programs.entries()) {
      const variables = parameters.c.map((_, at) => ({
        name: `x${at}`,
        type: at < whole ? "integer" : "real",
        lower: 0,
        upper,
      }));
      const definitions = { x: `np.array([${variables.map(({ name }) => name)}])` };
      const found = await solve({
        variables,
        parameters,
        definitions,
        minimize: "c @ x",
        constraints: ["A @ x <= b", "E @ x == e"],
      });
      expect(found.status, `seed ${seed}`).toBe(expected[seed][0]);
      if (found.status === "optimal")
        expect(found.objective, `seed ${seed}`).toBeCloseTo(expected[seed][1], 5);
    }
  });
});
