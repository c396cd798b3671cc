import { describe, expect, it } from "vitest";
import { readDocument } from "../../src/formats/document/read-document.js";
import { Random } from "../../src/numeric/random.js";
import { solveFrontExactly } from "../../src/solver/front/exact-front.js";
import { paretoSet } from "../support/fronts.js";

const solve = async (document: object, options = {}) =>
  (await solveFrontExactly(readDocument(document), new Random(1), options))!;
const rowsOf = ({ front = [] }: { front?: { objectives: number[] }[] }) =>
  front.map(({ objectives }) => objectives.map((value) => value + 0));

const POLYGON = {
  variables: [{ name: "x", size: 2, lower: 0 }],
  objectives: [{ minimize: "x[0] + 100" }, { maximize: "7 - x[1]" }],
  constraints: ["3*x[0] + x[1] >= 9", "x[0] + x[1] >= 5", "x[0] + 4*x[1] >= 8"],
};

describe("the front of a linear program", () => {
  it("has every corner, and points on the edges between them", async () => {
    const result = await solve(POLYGON);
    expect(result).toMatchObject({ status: "optimal", text: expect.stringContaining("every corner") });
    const points = result.front!.map(({ point }) => [...point]);
    expect(points).toHaveLength(200);
    for (const corner of [
      [0, 9],
      [2, 3],
      [4, 1],
      [8, 0],
    ])
      expect(points).toContainEqual(corner);
    for (const [a, b] of points) expect(b).toBeCloseTo(Math.max(9 - 3 * a, 5 - a, 2 - a / 4), 7);
  });

  it("lies on the right face with five objectives", async () => {
    const { status, front } = await solve({
      variables: [{ name: "x", size: 5, lower: 0 }],
      minimize: [0, 1, 2, 3, 4].map((at) => `x[${at}]`),
      constraints: ["sum(x) >= 1"],
    });
    expect([status, front!.length]).toEqual(["optimal", 200]);
    for (const { bodies } of front!) expect(bodies[0]).toBeCloseTo(0, 8);
  });

  it("is one point if the objectives agree, or one is constant", async () => {
    for (const second of ["2*x[0] + 3", "4 + 0*x[0]"])
      expect(
        (await solve({ ...POLYGON, objectives: [{ minimize: "x[0]" }, { minimize: second }] })).front,
      ).toHaveLength(1);
  });

  it("is not claimed where there is none, or the work was stopped", async () => {
    const constraints = [...POLYGON.constraints, "x[0] + x[1] <= 4"];
    expect(await solve({ ...POLYGON, constraints })).toMatchObject({
      status: "infeasible",
      conflict: [1, 3],
    });
    const objectives = [{ minimize: "x[0]" }, { maximize: "x[1]" }];
    expect((await solve({ ...POLYGON, objectives })).status).toBe("unbounded");
    let asked = 0;
    const stopped = await solve(POLYGON, { shouldStop: () => ++asked > 3 });
    expect([stopped.status, stopped.front!.length < 10]).toEqual(["best-found", true]);
  });
});

describe("the front of a program in whole numbers", () => {
  it.each([2, 3])("is what trying every choice gives, with %d objectives", async (count) => {
    const random = new Random("knapsack", count);
    const draw = () => Array.from({ length: 8 }, () => 1 + random.below(40));
    const [weight, ...values] = Array.from({ length: count + 1 }, draw);
    const result = await solve({
      parameters: { weight, values },
      variables: [{ name: "take", type: "binary", size: 8 }],
      maximize: values.map((_, at) => `values[${at}] @ take`),
      constraints: ["weight @ take <= 70"],
    });
    const total = (row: number[], set: number) =>
      row.reduce((sum, own, at) => sum + own * ((set >> at) & 1), 0);
    const sets = [...Array(256).keys()].filter((set) => total(weight, set) <= 70);
    expect(rowsOf(result)).toEqual(paretoSet(sets.map((set) => values.map((row) => 0 - total(row, set)))));
    expect(result).toMatchObject({ status: "optimal", text: expect.stringContaining("the whole front") });
  });

  it("has the points of a catalogue that no weighted sum would find", async () => {
    const result = await solve({
      variables: [
        { name: "a", values: [0, 9, 10, 4] },
        { name: "b", values: [10, 0, 8, 3] },
      ],
      minimize: ["a", "b"],
      constraints: ["a + b >= 10"],
    });
    expect(rowsOf(result)).toEqual([
      [0, 10],
      [4, 8],
      [9, 3],
      [10, 0],
    ]);
  });
});
