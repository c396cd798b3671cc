import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { PAPER_TECHNIQUE_IDS } from "../../src/search/techniques/index.js";
import { type Api, startApi, warningsOf } from "../support/api.js";
import { EPIGRAPH_NL, epigraphBinary } from "../support/nl.js";
import { DISC, KNAPSACK } from "../support/problems.js";
import { describeWith, sharedPath } from "../support/requirements.js";

let api: Api;
beforeAll(async () => void (api = await startApi()));
afterAll(() => api.close());

const recommend = async (body: object | string, query = "", type?: string) =>
  (await api.post(`/v1/recommend${query}`, body, type).expect(200)).body;

describe("POST /v1/recommend", () => {
  it.each(["default", "paper"])(
    "gives a ranking and rules that hold for the problem, with the selector %s",
    async (selector) => {
      const answer = await recommend({ problem: DISC, selector });
      expect(answer).toMatchObject({
        name: "disc",
        selector,
        optimizer: "de",
        budget: 40_000,
        technique: answer.ranking[0].technique,
      });
      expect(answer.ranking.map(({ technique }: any) => technique).sort()).toEqual(
        [...PAPER_TECHNIQUE_IDS].sort(),
      );
      expect(answer.rules.length).toBeGreaterThan(0);
      const known = { ...answer.landscape.features, ...answer.landscape.metrics };
      for (const { feature, operator, threshold, value } of answer.rules.flatMap(
        (rule: any) => rule.conditions,
      )) {
        expect(value).toBe(known[feature]);
        expect(value <= threshold).toBe(operator === "<=");
      }
    },
  );

  it("gives the same answer however the problem is sent, and another for another seed", async () => {
    const answer = await recommend({ problem: DISC, seed: 5 });
    const yaml =
      "name: disc\nVariables: [{name: x, size: 2, lower: '−2', upper: 2}]\nminimise: x[0] + x[1]\nconstraints:\n  - {name: sum(x**2) <= 1, expression: sum(x^2) ≤ 1}";
    expect(await recommend(DISC, "?seed=5")).toEqual(answer);
    expect(await recommend({ problem: yaml, seed: 5 })).toEqual(answer);
    expect(await recommend(Buffer.from(`\ufeff${yaml}`, "utf16le"), "?seed=5", "application/yaml")).toEqual(
      answer,
    );
    expect((await recommend({ problem: DISC, seed: 6 })).landscape).not.toEqual(answer.landscape);
  });

  it.each([
    [{}, 800],
    [{ budget: 1000 }, 200],
    [{ sampleBudget: 50 }, 50],
    [{ sampleBudget: 50, selector: "paper" }, 50],
  ])("with %j spends %i evaluations", async (options, evaluations) => {
    expect((await recommend({ problem: DISC, ...options })).landscape.evaluations).toBe(evaluations);
  });

  it("plans for the GA when every variable is binary", async () => {
    expect(await recommend({ problem: KNAPSACK })).toMatchObject({ optimizer: "ga", budget: 500_000 });
  });

  it("plots a maximised objective in its own direction", async () => {
    const { sample } = (await recommend({ problem: KNAPSACK, includeSample: true })).landscape;
    expect(Math.max(...sample.objective)).toBe(58);
  });

  it("takes an AMPL file in either encoding", async () => {
    const answer = await recommend(EPIGRAPH_NL, "", "application/x-ampl-nl");
    expect(warningsOf(answer)["substituted-variable"]).toContain("x[2]");
    const fromBinary = await recommend({ nl: epigraphBinary().toString("base64") });
    // Only the binary file has a suffix.
    const warnings = fromBinary.warnings.filter(({ code }: any) => code !== "ignored-suffixes");
    expect({ ...fromBinary, warnings }).toEqual(answer);
  });

  it("takes the five metrics, and spends nothing", async () => {
    const metrics = { fsr: 0, rfbx: 0, fvc: null, iz4: 0.01, iz25: 0.17 };
    for (const selector of ["default", "paper"])
      expect((await recommend({ metrics, selector })).landscape).toEqual({ metrics, evaluations: 0 });
  });

  it("takes a table, echoes its reading, and says what it lacked", async () => {
    const answer = await recommend(
      readFileSync("examples/samples.csv", "utf8"),
      "?maximize&inequalityColumns=g1,g2",
      "text/csv",
    );
    expect(answer.landscape).toMatchObject({
      metrics: { rfbx: null },
      table: { rows: 200, maximize: true, inequalities: ["g1", "g2"] },
    });
    expect(warningsOf(answer)["missing-features"]).toContain("walk ids");
  });

  it("reports inferred bounds, and each constraint's violations", async () => {
    const { landscape } = await recommend({ problem: { ...DISC, variables: [{ name: "x", size: 2 }] } });
    expect(landscape.bounds.map(({ value }: any) => value)).toEqual([-1, 1, -1, 1]);
    expect(landscape.constraints).toMatchObject([
      { name: "sum(x**2) <= 1", kind: "inequality", maxViolation: expect.closeTo(1, 1) },
    ]);
  });

  it.each<[object | string, string, string | RegExp]>([
    [{}, "", "exactly one of"],
    [{ problem: DISC, metrics: { fsr: 0 } }, "", "has problem and metrics"],
    [{ problem: DISC, budgte: 5 }, "", 'unknown key "budgte"; did you mean "budget"?'],
    [{ problem: DISC }, "?sample_budget=5", 'did you mean "sampleBudget"?'],
    [{ problem: DISC }, "?budget=many", 'budget: must be integer, but is "many"'],
    [{ problem: DISC, optimizer: "pso" }, "", "optimizer: must be one of de, ga"],
    [{ problem: DISC, maximize: true }, "", "applies only to a table"],
    [{ metrics: { fsr: 2 } }, "", "metrics.fsr: must be <= 1"],
    [{ problem: { ...DISC, constraints: "x[0] <= 0.5\n- x[0] <= 0" } }, "", "look like separate comparisons"],
    [
      { problem: "variables: [{name: x}]\nminimize: x\nconstraints:\n  - x <= 1\n    -x <= 0" },
      "",
      "line 4, column 5: these lines look like",
    ],
    [{ problem: DISC, Seed: 1, seed: 2 }, "", "seed is given twice"],
    [{ nl: EPIGRAPH_NL }, "", "must be base64"],
    ['{"problem": {"a": 1', "", /line 1/],
    [{ problem: { ...DISC, constraints: ["sqr(x[0]) <= 1"] } }, "", /constraints\[0\], column 1: .*"sqrt"/],
  ])("refuses %j%s", async (body, query, detail) => {
    expect((await api.post(`/v1/recommend${query}`, body).expect(400)).body.detail).toMatch(detail);
  });

  it("names the media types and methods that it takes", async () => {
    expect((await api.post("/v1/recommend", "a=1", "text/plain").expect(415)).body.detail).toContain(
      "text/csv",
    );
    await api.get("/v1/recommend").expect(405).expect("Allow", "POST");
    await api.get("/v1/nothing").expect(404);
  });
});

describe("POST /v1/evaluate", () => {
  it("gives each point's values in the problem's own direction, and null where undefined", async () => {
    const problem = {
      variables: [
        { name: "x", lower: -1, upper: 9 },
        { name: "metal", values: ["steel", "tin"] },
      ],
      maximize: "x + (metal == 'tin')",
      constraints: ["sqrt(x) >= 2", "0 <= x <= 5"],
    };
    const { body } = await api
      .post("/v1/evaluate", {
        problem,
        points: [
          [4, "tin"],
          [9, "steel"],
          [-1, "steel"],
        ],
      })
      .expect(200);
    expect(body.results).toEqual([
      { objective: 5, violation: 0, feasible: true, constraints: [0, 4], violations: [0, 0] },
      { objective: 9, violation: 2, feasible: false, constraints: [-1, 9], violations: [0, 4] },
      { objective: -1, violation: null, feasible: false, constraints: [null, -1], violations: [null, 1] },
    ]);
  });

  it("takes every variable of an AMPL file, in file order", async () => {
    const nl = Buffer.from(EPIGRAPH_NL).toString("base64");
    expect((await api.post("/v1/evaluate", { nl, points: [[1, 2, 3]] })).body.results).toMatchObject([
      { objective: 3, constraints: [0, 3] },
    ]);
    expect((await api.post("/v1/evaluate", { nl, points: [[1, 2]] })).body.detail).toBe(
      "points[0]: has 2 values, but the problem has 3 variables",
    );
  });
});

describeWith("shared", "the shared problems", () => {
  const post = (name: string) =>
    api.post(
      "/v1/recommend",
      readFileSync(sharedPath("problems", name), "utf8"),
      name.endsWith("yaml") ? "application/yaml" : undefined,
    );

  it("portfolio.yaml gets advice with rules", async () => {
    expect((await post("portfolio.yaml").expect(200)).body.rules.length).toBeGreaterThan(0);
  });

  it.each(["knapsack.json", "pressure-vessel.json"])(
    "%s gets the advice to keep the default, with rules or word that there are none",
    async (name) => {
      const { body } = await post(name).expect(200);
      expect(body.summary).toMatch(/^Keep your library's default/);
      expect(body.rules.length === 0).toBe("no-supporting-rule" in warningsOf(body));
    },
  );

  it.each([
    [
      "undefined-region",
      "undefined-points",
      /\d+% .*the objective, which computes log\(.*sqrt\(x\[1\]\)|\d+% .*sqrt\(x\[1\]\).*log\(/,
    ],
    ["constant-objective", "constant-objective", /feasibility problem/],
    ["never-feasible", "constraint-never-met", /x\[0\] >= 3/],
    ["always-feasible", "never-violated", /No constraint was ever violated/],
    ["badly-scaled", "badly-scaled", /1e9 \* x\[0\].*1e-6 \* x\[1\].*1e15/],
    ["wide-and-huge", "huge-bounds", /stand-ins for infinity/],
    ["wide-and-huge", "larger-than-training", /4000 variables/],
  ])("%s warns with %s", async (name, code, message) => {
    expect(warningsOf((await post(`awkward/${name}.json`).expect(200)).body)[code]).toMatch(message);
  });

  it.each([
    ["no-comparison", /<=.*>=.*==/],
    ["index-from-one", /x\[2\].*2.*0/],
  ])("%s is refused", async (name, detail) => {
    expect((await post(`awkward/${name}.json`).expect(400)).body.detail).toMatch(detail);
  });

  it("gives advice for every model of the library", async () => {
    const files = readFileSync(sharedPath("models", "index.tsv"), "utf8").match(/^library\/\S+/gm)!;
    for (const file of files) {
      const answer = await recommend(
        readFileSync(sharedPath("models", file)),
        "?sampleBudget=400",
        "application/x-ampl-nl",
      );
      expect(PAPER_TECHNIQUE_IDS).toContain(answer.technique);
    }
  });
});
