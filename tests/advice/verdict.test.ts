import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { reachVerdict } from "../../src/advice/verdict.js";
import { parseDocumentText } from "../../src/formats/document/parse-document.js";
import { readDocument } from "../../src/formats/document/read-document.js";
import { readNl } from "../../src/formats/nl/read-nl.js";
import { Random } from "../../src/numeric/random.js";
import { packagePath } from "../../src/paths.js";
import { compileProblem } from "../../src/problem/compiler/compile-problem.js";
import type { Formulation } from "../../src/problem/formulation.js";
import { findConflict, THOROUGH_PROOF_WORK } from "../../src/problem/structure/proof/conflict.js";
import { nlText } from "../support/nl.js";
import { plantCurvedConflict, plantFeasible, plantLinearConflict, times } from "../support/planted.js";
import { evaluateAt } from "../support/problems.js";
import { describeWith, sharedPath } from "../support/requirements.js";

const CASES = Number(process.env.FUZZ_CASES ?? 1000);

const readFile = (path: string) => readDocument(parseDocumentText(readFileSync(path, "utf8")));
const readCase = (name: string) => readFile(packagePath("tests", "cases", "verdicts", name));
const unseen = (written: Formulation, work?: number) =>
  reachVerdict({ shape: written, sawFeasible: false }, written, work);
const over = (bounds: object, constraints: string[], rest = {}) =>
  readDocument({
    variables: ["x", "y", "z"].map((name) => ({ name, ...bounds })),
    minimize: "0",
    constraints,
    ...rest,
  });
const BOX = { lower: -5, upper: 5 };
const WHOLE = { type: "integer", lower: 0, upper: 5 };

describe("the verdict", () => {
  it("names the constraints and just the bounds that conflict", () => {
    expect(unseen(readCase("no-solution.yaml"))).toEqual({
      status: "infeasible",
      conflict: ["a + b <= -4", "b + c >= 4"],
      text:
        "It is proved that the problem has no solution: no point with a ≥ -3 and c ≤ 3 meets the constraints " +
        '"a + b <= -4" and "b + c >= 4" together. Correct or loosen at least one of these.',
    });
  });

  it("names a grid's bounds by their values", () => {
    const variables = [{ name: "x", lower: 0.5, upper: 1.6, step: 0.25 }];
    const { text } = unseen(readDocument({ variables, minimize: "x", constraints: ["x >= 1.55"] }));
    expect(text).toContain("no point with x ≥ 0.5 and x ≤ 1.5 meets");
  });

  it("casts no doubt on a narrow band", () => {
    const written = readCase("has-a-solution.yaml");
    const verdict = unseen(written, THOROUGH_PROOF_WORK);
    expect(verdict.status).toBe("unknown");
    expect(verdict.text).not.toContain("no solution");
    expect(reachVerdict({ shape: written, sawFeasible: true }, written).status).toBe("feasible");
  });

  it("says by how much a black box missed, worst first", () => {
    const constraints = [
      { name: "met", lower: 0, upper: 0 },
      { name: "near", lower: 1, upper: Infinity },
      { name: "far", lower: -Infinity, upper: 0 },
      { name: "broken", lower: -Infinity, upper: 0 },
    ];
    const seen = { shape: { constraints, equalityTolerance: 1e-4 }, sawFeasible: false };
    expect(reachVerdict({ ...seen, closestBodies: [5e-5, 0.75, 12, NaN] })).toEqual({
      status: "unknown",
      conflict: [],
      text:
        "No point that we saw is feasible, and without the formulas nothing can be proved. " +
        'The closest one misses 3 constraints: "broken" (undefined there), "far" by 12 and "near" by 0.25.',
    });
    expect(reachVerdict(seen).text).not.toContain("closest");
  });

  it("is infeasible for empty bounds, whatever the search of the mended ones saw", () => {
    const written = readNl(Buffer.from(nlText("O0 0|v0|b|0 2 1|0 0 1")));
    const verdict = reachVerdict({ shape: written, sawFeasible: true }, written);
    expect(verdict.status).toBe("infeasible");
    expect(verdict.text).toContain("x[0] (from 2 to 1");
  });
});

describe("a proof", () => {
  it.each([
    [{}, ["x + y <= 1", "z <= 2", "x + y >= 2"], [0, 2]],
    [{}, ["x - y >= 1", "y - z >= 1", "z - x >= 1"], [0, 1, 2]],
    [{}, ["3*x + 6*y == 1", "7*x + 14*y == 3"], [0, 1]],
    [{}, ["x**2 + y**2 <= -1"], [0]],
    [{}, ["x**2 + y**2 <= 1", "x + y >= 1.5"], [0, 1]],
    [BOX, ["x*y + sin(z) <= 1", "x*y + sin(z) >= 1.001"], [0, 1]],
    [BOX, ["x*y >= 1", "z >= 0", "abs(x + y) <= 1"], [0, 2]],
    [BOX, ["sqrt(x) <= 9", "x <= -1"], [0, 1]],
    [BOX, ["x == 1", "x == 1.0003"], [0, 1]],
    [BOX, ["sin(x) + cos(x) >= 1.5"], [0]],
    [BOX, ["x <= -6 or x >= 6"], [0]],
    [BOX, ["y <= 1", "(x if x > 0 else -x) <= -1"], [1]],
    [WHOLE, ["2*x + 2*y == 5"], [0]],
    [{ type: "binary" }, ["x != y", "y != z", "x != z"], [0, 1, 2]],
    [{ values: [1, 4, 9] }, ["x + y == 7"], [0]],
    [{ values: ["oak", "ash"] }, ["x == 'oak'", "y == 'oak'", "x != y"], [0, 1, 2]],
  ])("within %j finds that %j conflict", (bounds, constraints, expected) => {
    expect(findConflict(over(bounds, constraints))?.constraints).toEqual(expected);
  });

  it.each([
    ["equalities that meet within their tolerance", over(BOX, ["x == 1", "x == 1.00019"])],
    ["a sum that rounding alone spoils", over(BOX, ["x <= 0.1", "y <= 0.7", "x + y >= 0.8"])],
    ["a point beyond defaultBounds", over({}, ["x + y >= 1000"])],
    ["lines that cross far away", over({}, ["x - y >= 1", "x - 1.000000000001*y <= 0"])],
    ["a branch that is not taken", over(BOX, ["x <= -1", "(sqrt(x) if x > 0 else 0) <= 1"])],
    ["an infinite body", over({ lower: 0, upper: 1 }, ["x <= 0", "log(x) <= -1000"])],
    ["touching circles", over(BOX, ["x**2 + y**2 <= 1", "(x - 2)**2 + y**2 <= 1"])],
  ])("is not found for %s", (_, formulation) => {
    expect(findConflict(formulation)).toBeUndefined();
  });

  it("names a constraint that has no variable", () => {
    const written = over(BOX, ["x <= 1"]);
    const never = { name: "never", body: written.graph.constant(3), lower: -Infinity, upper: 2 };
    expect(unseen({ ...written, constraints: [...written.constraints, never] }).conflict).toEqual(["never"]);
  });

  it("takes an unknown operation to give anything", () => {
    const written = over(BOX, ["tanh(x) >= 2"]);
    expect(findConflict(written)).toBeDefined();
    Object.assign(
      written.graph.nodes.find(({ operation }) => operation === "tanh")!,
      { operation: "new" },
    );
    expect(findConflict(written)).toBeUndefined();
  });

  it("goes as far as its work allows", () => {
    const pigeons = readDocument({
      variables: [{ name: "p", size: 6, type: "integer", lower: 1, upper: 5 }],
      minimize: "p[0]",
      constraints: ["[p[i] != p[j] for i in range(6) for j in range(i)]"],
    });
    expect(findConflict(pigeons)).toBeUndefined();
    expect(findConflict(pigeons, THOROUGH_PROOF_WORK)?.constraints).toHaveLength(15);
  });

  it.each([false, true])("is never found where a point was planted (linear: %s)", (isLinear) => {
    let checked = 0;
    for (let seed = 0; seed < CASES; seed++) {
      const { formulation, point } = plantFeasible(new Random("planted", seed), isLinear);
      if (evaluateAt(compileProblem(formulation), point).violation > 0) continue;
      checked++;
      expect(findConflict(formulation, 4000), `seed ${seed}`).toBeUndefined();
    }
    expect(checked).toBeGreaterThan(0.8 * CASES);
  });

  it.each([
    ["rows in a box", (random: Random) => plantLinearConflict(random, { lower: 0, upper: 5 })],
    ["rows over positive numbers", (random: Random) => plantLinearConflict(random, { lower: 0 })],
    ["balls that lie apart", plantCurvedConflict],
  ])("is found for planted conflicts of %s", (_, plant) => {
    const found = times(50, (seed) => findConflict(readDocument(plant(new Random("conflict", seed)))));
    expect(found.filter(Boolean).length).toBeGreaterThanOrEqual(45);
  });
});

describeWith("shared", "verdicts on the reference problems", () => {
  it("proves never-feasible.json infeasible", () => {
    const verdict = unseen(readFile(sharedPath("problems", "awkward", "never-feasible.json")));
    expect(verdict.conflict).toEqual(["x[0] >= 3"]);
    expect(verdict.text).toContain("with x[0] ≤ 2 meets");
  });

  it("refutes no model that has a known solution", () => {
    const rows = readFileSync(sharedPath("reference", "best-known.tsv"), "utf8").trim().split("\n").slice(1);
    const refuted = rows
      .map((row) => row.split("\t")[0])
      .filter((file) => unseen(readNl(readFileSync(sharedPath("models", file)))).status === "infeasible");
    expect(rows.length).toBeGreaterThan(100);
    expect(refuted).toEqual([]);
  });
});
