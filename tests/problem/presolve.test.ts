import { describe, expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { compileProblem } from "../../src/problem/compiler/compile-problem.js";
import { readDocument } from "../../src/formats/document/read-document.js";
import { presolve } from "../../src/problem/presolve/presolve.js";
import { propagateBounds } from "../../src/problem/presolve/propagate.js";
import { evaluateAt } from "../support/problems.js";

const prepare = (document: object, defaultBounds?: number[]) =>
  presolve(readDocument(document), defaultBounds);

describe("a variable that only carries the objective", () => {
  const variables = [{ name: "t" }, { name: "x", lower: -3, upper: 3 }];

  it.each([
    [{ minimize: "t", constraints: ["t == x**2 + 1"] }, 5, 5],
    [{ minimize: "3 * t + x", constraints: ["x**2 - t / 2 == 0"] }, 8, 26],
    [{ maximize: "t", constraints: ["t <= 1 - x"] }, -1, 1],
    [{ minimize: "t", constraints: ["t >= x", "t >= x**3", "-t <= x"] }, 8, 8],
  ])("is substituted out of %j", (rest, t, objective) => {
    const { formulation, restore } = prepare({ variables, ...rest });
    expect(formulation.variables.map(({ name }) => name)).toEqual(["x"]);
    expect(formulation.constraints).toEqual([]);
    expect(evaluateAt(compileProblem(formulation), [2]).objective).toBe(objective);
    expect(restore([2])).toEqual([t, 2]);
  });

  it("takes with it another that it is defined by", () => {
    const { restore } = prepare({
      variables: [...variables, { name: "u" }],
      minimize: "t",
      constraints: ["t == u + 1", "u == x**2"],
    });
    expect(restore([3])).toEqual([10, 3, 9]);
  });

  it.each([["t <= x"], ["t**2 == x"], ["t * x == 1"], ["t == x", "t <= 1"]])(
    "stays with %s",
    (...constraints) => {
      expect(prepare({ variables, minimize: "t", constraints }, [-9, 9]).formulation.variables).toHaveLength(
        2,
      );
    },
  );
});

describe("missing bounds", () => {
  const rangesOf = (variables: object[], constraints: string[]) =>
    prepare({ variables, minimize: "0", constraints }).formulation.variables.map(({ lower, upper }) => [
      lower,
      upper,
    ]);

  it("come from the constraints, through chains of them", () => {
    expect(rangesOf([{ name: "x", size: 2, lower: 0 }], ["x[0] + 2 * x[1] <= 10"])).toEqual([
      [0, 10],
      [0, 5],
    ]);
    expect(rangesOf([{ name: "a" }, { name: "b" }], ["b == 2 * a + 1", "a**2 <= 4"])).toEqual([
      [-2, 2],
      [-3, 5],
    ]);
    expect(rangesOf([{ name: "n", type: "integer" }], ["sqrt(n) <= 2.5"])).toEqual([[0, 6]]);
  });

  it("come from whole powers", () => {
    expect(rangesOf([{ name: "a" }, { name: "b" }], ["a**10 + b**20 <= 1"])).toEqual([
      [-1, 1],
      [-1, 1],
    ]);
    expect(rangesOf([{ name: "a" }], ["-27 <= a**3 <= 8"])).toEqual([
      [expect.closeTo(-3), expect.closeTo(2)],
    ]);
  });

  it("are all reported, and given ones never change", () => {
    const variables = [
      { name: "x", lower: -50 },
      { name: "y", upper: 3 },
    ];
    expect(prepare({ variables, minimize: "x * y", constraints: ["abs(x) <= 1"] }, [-7, 7]).bounds).toEqual([
      { variable: "x", side: "upper", value: 1, origin: "constraints" },
      { variable: "y", side: "lower", value: -7, origin: "defaultBounds" },
    ]);
  });

  it("are otherwise asked for by name", () => {
    expect(() => rangesOf([{ name: "speed", lower: 0 }], ["speed >= 1"])).toThrow(/speed.*defaultBounds/);
    expect(() => prepare({ variables: [{ name: "x", lower: 20 }], minimize: "x" }, [0, 1])).toThrow(
      "widen defaultBounds",
    );
  });

  it("never cut off a feasible point", () => {
    const templates = [
      "A + B",
      "A - B",
      "A * B",
      "A / B",
      "A**2",
      "A**3",
      "A**1.5",
      "A**-0.5",
      "A**B",
      "sqrt(A)",
      "exp(A)",
      "log(A)",
      "abs(A)",
      "tanh(A)",
      "min(A, B)",
      "max(A, B)",
      "-2 * A",
      "sin(A)",
      "floor(A)",
      "A if B > 0 else B",
    ];
    let narrowed = 0;
    for (let seed = 0; seed < 600; seed++) {
      const random = new Random(seed);
      const write = (depth: number): string =>
        depth === 0
          ? `x[${random.below(2)}]`
          : `(${random.pick(templates).replace(/[AB]/g, () => write(random.below(depth)))})`;
      const point = [0, 0].map(() => (random.next() < 0.15 ? 0 : 2 * random.normal()));
      const variables = [
        {
          name: "x",
          size: 2,
          lower: point.map((x) => (random.next() < 0.5 ? -Infinity : x - random.next())),
        },
      ];
      const constraints = [write(3), write(2)].flatMap((body) => {
        const value = evaluateAt(
          compileProblem(readDocument({ variables, minimize: body })),
          point,
        ).objective;
        return Math.abs(value) < 1e6
          ? [`${value - random.next()} <= ${body} <= ${value + random.next()}`]
          : [];
      });
      propagateBounds(readDocument({ variables, minimize: "0", constraints })).forEach(
        ([lower, upper], at) => {
          expect(lower - 1e-9 <= point[at] && point[at] <= upper + 1e-9, `${constraints} at ${point}`).toBe(
            true,
          );
          narrowed += +(upper < Infinity);
        },
      );
    }
    expect(narrowed).toBeGreaterThan(200);
  });
});
