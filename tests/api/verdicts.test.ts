import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { recommend } from "../../src/index.js";
import { type Api, startApi, warningsOf } from "../support/api.js";
import { DISC, KNAPSACK } from "../support/problems.js";

let api: Api;
beforeAll(async () => void (api = await startApi()));
afterAll(() => api.close());

const [NONE, NARROW] = ["no-solution", "has-a-solution"].map((name) =>
  readFileSync(`tests/cases/verdicts/${name}.yaml`, "utf8"),
);
const post = (path: string, file: string) => api.post(path, file, "application/yaml");

async function finish(path: string, file: string) {
  const { headers, body: started } = await post(path, file).expect(202);
  let ended: any;
  await expect.poll(async () => (ended = (await api.get(headers.location)).body).status).toBe("done");
  return { started, ended };
}

describe("a problem with no solution", () => {
  const verdict = { status: "infeasible", conflict: ["a + b <= -4", "b + c >= 4"] };

  it("gets advice with the proof, no trials and no chance", async () => {
    const { body } = await post("/v1/recommend", NONE).expect(200);
    expect(body).toMatchObject({ verdict, feasibleChance: 0, basis: "predicted" });
    expect(warningsOf(body)["no-feasible-point"]).not.toContain("usual");
  });

  it("gets the proof with a comparison, from its start, and with a solution", async () => {
    const { started, ended } = await finish("/v1/comparisons?runs=1&budget=300", NONE);
    expect([started, ended]).toMatchObject([
      { verdict },
      { verdict, summary: expect.stringContaining("there is none") },
    ]);
    expect((await finish("/v1/solutions", NONE)).ended.result).toMatchObject({ verdict, feasible: false });
  });
});

describe("a narrow band that sampling misses", () => {
  it("is unknown without trials, with what was missed", async () => {
    const { verdict } = await recommend({ problem: NARROW, trialBudget: 0, sampleBudget: 100 });
    expect(verdict).toMatchObject({
      status: "unknown",
      text: expect.stringMatching(/abs\(sum\(s\) - 1\).* by \d/),
    });
  });

  it("is found feasible by trials, by a comparison's runs and by solving, which settles the survey's doubts", async () => {
    const advice = (await post("/v1/recommend?techniques=all&budget=3000", NARROW)).body;
    const comparison = (await finish("/v1/comparisons?runs=1&budget=3000&techniques=FR,FR-repair", NARROW))
      .ended;
    const { result } = (await finish("/v1/solutions", NARROW)).ended;
    for (const answer of [advice, comparison, result]) {
      expect(answer.verdict.status).toBe("feasible");
      expect(warningsOf(answer)).not.toHaveProperty("constraint-never-met");
      expect(warningsOf(answer)).not.toHaveProperty("no-feasible-point");
    }
    expect(result.objective).toBeCloseTo(4, 4);
  });
});

it("tables and metrics have a verdict too", async () => {
  const statusOf = async (request: object) => (await recommend(request)).verdict!.status;
  expect(await statusOf({ metrics: { fsr: 0 } })).toBe("unknown");
  expect(await statusOf({ samples: readFileSync("examples/samples.csv", "utf8") })).toBe("feasible");
  expect((await recommend({ samples: "x,f,g1\n0,1,4\n1,2,0.25\n2,3,7" })).verdict!.text).toMatch(
    /g1"? by 0\.25/,
  );
});

it("advice and comparisons point out a problem's structure", async () => {
  expect(warningsOf(await recommend({ problem: KNAPSACK, trialBudget: 0 }))).toHaveProperty("exact-solver");
  const problem = { ...DISC, constraints: [...DISC.constraints, "x[0] <= 0.5"] };
  const { body } = await api.post("/v1/comparisons", { problem, runs: 1, budget: 100 });
  expect(warningsOf(body)).toHaveProperty("constraint-is-bound");
});
