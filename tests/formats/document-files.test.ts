import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { loadProblem } from "../../src/runtime/problem-file.js";
import { readSettings, requestLimits } from "../../src/runtime/settings.js";
import { evaluatePoints } from "../../src/usecases/evaluate.js";
import { withApi } from "../support/api.js";
import { feasibly } from "../support/command.js";
import { temporaryFolder } from "../support/temporary.js";

const DOCUMENT = `
parameters:
  cost: data/cost.csv
variables:
  - { name: W, shape: cost.shape, lower: 0, upper: 0.3, step: 0.1 }
minimize: np.sum(cost * W)
constraints: W.sum(axis=1) >= 0.29
`;

function writeModel() {
  const folder = temporaryFolder();
  mkdirSync(join(folder, "data"));
  writeFileSync(join(folder, "data", "cost.csv"), "1,2\n4,3\n");
  writeFileSync(join(folder, "model.yaml"), DOCUMENT);
  return folder;
}

it("lets the command's workers compare on a table beside the document", async () => {
  const flags = ["--techniques", "FR,DP", "--runs", "2", "--budget", "3000", "--workers", "1", "--json"];
  const { stdout, stderr } = await feasibly(["compare", join(writeModel(), "model.yaml"), ...flags]);
  expect(stdout, stderr).not.toBe("");
  expect(JSON.parse(stdout).results[0].solution).toEqual({
    W: [
      [0.3, 0],
      [0, 0.3],
    ],
  });
});

it("takes over HTTP what the library has loaded, but never a path", async () => {
  const folder = writeModel();
  const problem = loadProblem(join(folder, "model.yaml"));
  const points = [[0.1, 0.2, 0.3, 0]];
  await withApi({}, async ({ post }) => {
    const loaded = await post("/v1/evaluate", { problem, points });
    expect(loaded.body.results[0].objective).toBeCloseTo(1.7, 12);
    const parameters = { cost: join(folder, "data", "cost.csv") };
    const named = await post("/v1/evaluate", { problem: { ...problem, parameters }, points });
    expect(named.status).toBe(400);
    expect(JSON.stringify(named.body)).toContain("did not come with the document");
  });
});

it("names the parameter whose file is missing", () => {
  const path = join(temporaryFolder(), "model.yaml");
  writeFileSync(path, DOCUMENT);
  expect(() => loadProblem(path)).toThrow(/^parameters.cost: cannot read .*cost.csv: there is no such file/);
});

it("takes the files that a request sends, by path or by name alone, and never one for two", () => {
  const objectiveOf = (parameters: object, files: Record<string, string>) => {
    const problem = { parameters, variables: [{ name: "x" }], minimize: "sum(a) + 10 * sum(b) + x" };
    return evaluatePoints({ problem, files, points: [[0]] } as any, requestLimits(readSettings())).results[0]
      .objective;
  };
  const twins = { a: "may/cost.csv", b: "june/cost.csv" };
  expect(objectiveOf({ a: "data\\A.csv", b: { file: "./b.csv" } }, { "a.csv": "1,2", "b.csv": "2,2" })).toBe(
    43,
  );
  expect(objectiveOf(twins, { "may/cost.csv": "1,1", "june/cost.csv": "1,2" })).toBe(32);
  expect(() => objectiveOf(twins, { "cost.csv": "1,1" })).toThrow(/^parameters.b: "cost.csv" could be/);
  expect(() => objectiveOf(twins, {})).toThrow(/^parameters.a: the file "may.cost.csv" did not come/);
});
