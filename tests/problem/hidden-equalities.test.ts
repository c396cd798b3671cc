import { describe, expect, it } from "vitest";
import { interpretGraph } from "../../src/problem/graph/interpret.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { readFormulation } from "../../src/usecases/input/read-problem.js";
import { nlText } from "../support/nl.js";

const variables = ["x", "y"].map((name) => ({ name, lower: -9, upper: 9 }));
const read = (constraint: string) =>
  readFormulation({ problem: { variables, minimize: "x", constraints: [constraint] } }, DEFAULT_LIMITS);

describe("an inequality that only an equality can meet", () => {
  it.each([
    ["abs(x*y - 1) <= 0", [14]],
    ["(x - y)**2 <= 0", [-2]],
    ["0 >= 3 * (x - y)**4 / 7", [-2]],
    ["-abs(x - 1) >= 0", [2]],
    ["abs(x - 1) + 5 <= 5", [2]],
    ["abs(x - 1) + 2 * (y - 1)**2 <= 0", [2, 4]],
    ["sqrt((x - 1)**2 + (y - 1)**2) <= 0", [2, 4]],
    ["max(abs(x - 1), abs(y - 1)) <= 0", [2, 4]],
  ])("%s is restated", (constraint, bodies) => {
    const { graph, constraints, warnings } = read(constraint);
    const values = interpretGraph(graph, [3, 5]);
    expect(constraints.map(({ body, lower, upper }) => [values[body], lower, upper])).toEqual(
      bodies.map((body) => [body, 0, 0]),
    );
    expect(warnings.map(({ code }) => code)).toEqual(["hidden-equality"]);
  });

  it.each([
    "abs(x - 1) <= 0.001",
    "abs(x - 1) >= 0",
    "abs(x) - abs(y) <= 0",
    "x**2 + y <= 0",
    "x**3 <= 0",
    "max(0, x) <= 0",
    "max(0, x)**2 + abs(min(y, 0)) <= 0",
    "min(abs(x), abs(y)) <= 0",
    "abs(x) + 1 <= 0",
  ])("%s is not one", (constraint) => {
    const { constraints, warnings } = read(constraint);
    expect([constraints[0].lower < constraints[0].upper, warnings]).toEqual([true, []]);
  });

  it("is restated in an .nl file", () => {
    const text = nlText("C0|o15|o1|v0|v1|O0 0|v0|r|1 0|b|0 -1 1|0 -1 1", { constraints: 1 });
    const { constraints } = readFormulation({ nl: Buffer.from(text).toString("base64") }, DEFAULT_LIMITS);
    expect(constraints).toMatchObject([{ lower: 0, upper: 0 }]);
  });
});
