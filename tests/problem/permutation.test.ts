import { describe, expect, it } from "vitest";
import { reachVerdict } from "../../src/advice/verdict.js";
import { readDocument } from "../../src/formats/document/read-document.js";
import { cappedSurvey } from "../../src/landscape/capped-survey.js";
import { oneGeneChanges } from "../../src/landscape/neighbours.js";
import { paperSurvey } from "../../src/landscape/paper-survey.js";
import { Random } from "../../src/numeric/random.js";
import { permutationsIn, reinsert, reverse, swap } from "../../src/problem/permutation.js";
import { presolve } from "../../src/problem/presolve/presolve.js";
import type { Problem } from "../../src/problem/problem.js";
import { runSearch, type Search } from "../../src/problem/search.js";
import { writeRandomPoint } from "../../src/problem/space.js";
import { describeStructure } from "../../src/problem/structure/findings.js";
import { readSettings, requestLimits } from "../../src/runtime/settings.js";
import { toProgram } from "../../src/solver/exact/program.js";
import { defaultOptimizer } from "../../src/search/optimizers/index.js";
import { RandomKeys } from "../../src/search/population/random-keys.js";
import { evaluatePoints } from "../../src/usecases/evaluate.js";
import { isValidPoint, ORDERS, problemOf } from "../support/problems.js";

const documentWith = (declaration: object, constraints: string[] = []) => ({
  variables: [{ name: "p", type: "permutation", ...declaration }],
  minimize: "np.arange(4) @ p",
  constraints,
});
const FOUR = documentWith({ size: 4 });

describe("declaring a permutation", () => {
  it("takes a size, a matrix with one in each row, and bounds that only repeat the type", () => {
    expect(permutationsIn(readDocument(ORDERS).variables)).toEqual([
      { first: 1, size: 6 },
      { first: 7, size: 3 },
      { first: 10, size: 3 },
      { first: 14, size: 1 },
    ]);
    expect(readDocument(documentWith({ size: "2 + 2", lower: 0, upper: 3 })).variables).toEqual(
      readDocument(FOUR).variables,
    );
  });

  it.each([
    [{}, "needs a size"],
    [{ size: 4, lower: 1 }, "always an order of 0 to 3, so leave lower out"],
    [{ size: 4, upper: [3, 3, 2, 3] }, "leave upper out"],
    [{ size: 4, step: 2 }, "leave step out"],
    [{ values: ["a", "b"] }, "index a parameter with it"],
  ])("refuses %j", (declaration, message) => {
    expect(() => readDocument(documentWith(declaration))).toThrow(message);
  });

  it("is not enforced on points that are only evaluated", () => {
    const { results } = evaluatePoints(
      { problem: FOUR, points: [[2, 2, 2, 2]] },
      requestLimits(readSettings({})),
    );
    expect(results).toMatchObject([{ objective: 12, feasible: true }]);
  });

  it("gets the GA unless there are numbers beside it", () => {
    expect([FOUR, ORDERS].map((document) => defaultOptimizer(readDocument(document)))).toEqual(["ga", "de"]);
  });
});

describe("the formulas of a permutation", () => {
  it("keep it whole through presolve, which removes a variable before it", () => {
    const { variables } = presolve(
      readDocument({
        variables: [{ name: "t" }, ...FOUR.variables, { name: "y", lower: 0 }],
        minimize: "t",
        constraints: ["t >= p[1] - y", "p[0] + y <= 1"],
      }),
    ).formulation;
    expect(variables.slice(0, 4)).toEqual(readDocument(FOUR).variables);
    expect(variables[4]).toMatchObject({ name: "y", upper: 1 });
  });

  it("are no linear program, and get no advice that does not apply", () => {
    expect(toProgram(readDocument(documentWith({ size: 4 }, ["p[0] >= 1"])))).toBeUndefined();
    const pairs = "all(p[i] != p[j] for i in range(4) for j in range(i))";
    expect(describeStructure(readDocument(documentWith({ size: 4 }, ["p[0] >= 1", pairs])))).toEqual([]);
  });

  it("are proved infeasible only if they are", () => {
    const verdictOn = (constraint: string) => {
      const written = readDocument(documentWith({ size: 4 }, [constraint]));
      return reachVerdict({ shape: written, sawFeasible: false }, written);
    };
    expect(verdictOn("p[0] + p[1] >= 5").status).toBe("unknown");
    expect(verdictOn("p[0] + p[1] >= 7")).toMatchObject({
      status: "infeasible",
      text: expect.stringContaining("no point meets"),
    });
  });
});

describe("orders", () => {
  const { variables } = readDocument(FOUR);

  it.each([
    [swap, [0, 4, 2, 3, 1], [0, 4, 2, 3, 1]],
    [reverse, [0, 4, 3, 2, 1], [0, 4, 3, 2, 1]],
    [reinsert, [0, 2, 3, 4, 1], [0, 4, 1, 2, 3]],
  ])("are rearranged in either direction, case %#", (how, forwards, backwards) => {
    const after = (from: number, to: number) => {
      const point = Float64Array.of(0, 1, 2, 3, 4);
      how(point, from, to);
      return [...point];
    };
    expect([after(1, 4), after(4, 1)]).toEqual([forwards, backwards]);
  });

  it("are drawn uniformly", () => {
    const [random, point, counts] = [new Random(1), new Float64Array(4), new Map<string, number>()];
    for (let draw = 0; draw < 12_000; draw++) {
      writeRandomPoint(variables, random, point);
      counts.set(point.join(), (counts.get(point.join()) ?? 0) + 1);
    }
    expect(counts.size).toBe(24);
    for (const count of counts.values()) expect(Math.abs(count - 500)).toBeLessThan(90);
  });

  it("have every swap and reversal as a neighbour", () => {
    const [neighbourhood, neighbour] = [oneGeneChanges(variables, new Random(1)), new Float64Array(4)];
    const seen = new Set<string>();
    while (neighbourhood.next(Float64Array.of(0, 1, 2, 3), neighbour)) seen.add(neighbour.join(""));
    expect([...seen].sort()).toEqual(["0132", "0213", "0321", "1023", "2103", "3120", "3210"]);
  });

  it("come from random keys as by a stable argsort, and give keys that lead back to them", () => {
    const keys = new RandomKeys(variables);
    const [genes, points] = [Float64Array.of(1, 1, 1, 1, 2.5, -0.2, 3, 2.5), new Float64Array(8)];
    keys.decode(genes, points, 2);
    expect([...points]).toEqual([0, 1, 2, 3, 1, 0, 3, 2]);
    keys.encode(Float64Array.of(2, 0, 3, 1), genes);
    keys.decode(genes, points, 2);
    expect([...points]).toEqual([2, 0, 3, 1, 1, 0, 3, 2]);
  });
});

describe.each([FOUR, ORDERS].map(problemOf))("the surveys of problem %#", (problem) => {
  it.each<[string, () => Search<unknown>]>([
    ["capped", () => cappedSurvey(problem, 2000, new Random(1))],
    ["paper", () => paperSurvey(problem.variables, 2000, new Random(1))],
  ])("ask only for valid orders: %s", (_, survey) => {
    const size = problem.variables.length;
    const seen: number[][] = [];
    const evaluate: Problem["evaluate"] = (points, count, values) => {
      for (let at = 0; at < count; at++) seen.push([...points.subarray(at * size, (at + 1) * size)]);
      problem.evaluate(points, count, values);
    };
    runSearch(survey(), { ...problem, evaluate });
    expect(seen).toHaveLength(2000);
    expect(seen.filter((point) => !isValidPoint(problem, point))).toEqual([]);
  });
});
