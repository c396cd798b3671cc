import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { readDocument } from "../../src/formats/document/read-document.js";
import { Random } from "../../src/numeric/random.js";
import { toProgram } from "../../src/solver/exact/program.js";
import { exactSolver, solveExactly } from "../../src/solver/exact/solve-exactly.js";
import { delicateWarnings } from "../../src/usecases/solve/exact.js";
import { times } from "../support/planted.js";
import { KNAPSACK } from "../support/problems.js";
import { awkwardModel, FAMILIES } from "./exact-models.js";

async function optimumOf(document: object): Promise<number> {
  const result = (await solveExactly(readDocument(document)))!;
  expect(result.status).toBe("optimal");
  return result.solution!.objective;
}

function depots(bigM: number, type: string) {
  const random = new Random("depots");
  return {
    variables: [
      { name: "x", type, lower: 0, size: 30 },
      { name: "y", type: "binary", size: 30 },
    ],
    parameters: {
      rent: times(30, () => 50 + random.below(100)),
      price: times(30, () => 1 + random.below(9)),
      serves: times(12, () => times(30, () => Number(random.next() < 0.25))),
      demand: times(12, () => 1 + random.below(30)),
    },
    minimize: "rent @ y + price @ x",
    constraints: [`x <= ${bigM} * y`, "serves @ x >= demand"],
  };
}

/** Five jobs on one machine, with starts that have no upper bound. */
function jobs(bigM: number) {
  const lengths = [3.3, 1.7, 4.1, 2.9, 0.6];
  const pairs = lengths.flatMap((_, a) => times(a, (b) => [a, b]));
  return {
    variables: [
      { name: "start", lower: 0, size: 5 },
      { name: "first", type: "binary", size: pairs.length },
    ],
    minimize: "sum(start)",
    constraints: pairs.flatMap(([a, b], at) => [
      `start[${a}] + ${lengths[a]} <= start[${b}] + ${bigM} * (1 - first[${at}])`,
      `start[${a}] >= start[${b}] + ${lengths[b]} - ${bigM} * first[${at}]`,
    ]),
  };
}

describe("the exact solve with awkward numbers", () => {
  it.each([
    ["units-4.json", -358.93617],
    ["units-6.json", -154.55357],
    ["big-m.yaml", 103],
  ])("proves the optimum of %s", async (file, optimum) => {
    const text = readFileSync(new URL(`../cases/exact/${file}`, import.meta.url), "utf8");
    expect(await optimumOf(parse(text))).toBeCloseTo(optimum, 4);
  });

  it.each(FAMILIES)("agrees with enumeration on models of the kind %s", async (family) => {
    for (let seed = 0; seed < 15; seed++) {
      const { document, optimum, costUnit } = awkwardModel(family, seed);
      const { status, solution } = (await solveExactly(readDocument(document)))!;
      if (optimum === Infinity) expect(["infeasible", "failed"], `seed ${seed}`).toContain(status);
      else expect(status, `seed ${seed}`).toBe(optimum === -Infinity ? "unbounded" : "optimal");
      if (status === "optimal")
        expect(solution!.objective / costUnit, `seed ${seed}`).toBeCloseTo(optimum, 3);
    }
  });

  it.each(["real", "integer"])("proves the same optimum with a huge big-M on %s flows", async (type) => {
    const optimum = await optimumOf(depots(30, type));
    for (const bigM of [1e8, 1e15]) expect(await optimumOf(depots(bigM, type))).toBeCloseTo(optimum, 6);
  });

  it.each([1e8, 1e15])("keeps the digits of a limit that is added to %d", async (bigM) => {
    // Shortest first: 0 + 0.6 + 2.3 + 5.2 + 8.5.
    expect(await optimumOf(jobs(bigM))).toBeCloseTo(16.6, 6);
  });

  it.each([
    ["x - 2*y[0]", ["x >= 6.3 - 1e14*(2 - y[0] - y[1])", "sum(y) >= 2"], 4.3],
    ["-x - w - y[0]", ["x + 1e-17*w + y[0] <= 7.5", "w + y[0] <= 4.5"], -12],
    ["100*y[0] - 3*x - y[1]", ["x <= 1e10*y[0]"], -29_999_999_901],
  ])("proves the least %s where %j", async (minimize, constraints, optimum) => {
    const variables = [
      { name: "x", lower: 0 },
      { name: "w", lower: 0 },
      { name: "y", type: "binary", size: 2 },
    ];
    expect(await optimumOf({ variables, minimize, constraints })).toBeCloseTo(optimum, 5);
  });

  it("finds a program unbounded that the presolve of HiGHS calls infeasible", async () => {
    const { document, optimum } = awkwardModel("open units", 20_202);
    expect([optimum, (await solveExactly(readDocument(document)))!.status]).toEqual([-Infinity, "unbounded"]);
  });

  it("names the constraint that leaves it without a proof", async () => {
    const written = readDocument({
      variables: [
        { name: "x", type: "integer", lower: 0 },
        { name: "y", type: "binary" },
      ],
      maximize: "x - 5*y",
      constraints: ["x >= 1 - y", { name: "opening", expression: "x <= 2 + 1e12*y" }],
    });
    const result = (await solveExactly(written))!;
    expect(result.status).toBe("best-found");
    expect(delicateWarnings(written, result)).toEqual([
      { code: "delicate-constraints", message: expect.stringContaining('the constraint "opening"') },
    ]);
  });

  it("solves one formulation again with other costs and a further row", async () => {
    const written = readDocument(KNAPSACK);
    const [solve, program] = [await exactSolver(written), toProgram(written)!];
    expect(solve(program).solution!.objective).toBe(38);
    const worth = { weights: program.cost, lower: -Infinity, upper: -27 };
    const fewest = new Map(program.columns.map((_, at) => [at, 1]));
    const { status, solution } = solve({ ...program, cost: fewest, rows: [...program.rows, worth] });
    expect([status, ...solution!.point]).toEqual(["optimal", 0, 1, 0, 1, 0, 0]);
  });
});
