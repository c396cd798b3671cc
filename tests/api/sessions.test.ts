import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { recommend } from "../../src/index.js";
import { type Api, startApi, warningsOf, withApi } from "../support/api.js";
import { DISC, isValidPoint, ORDERS, problemOf } from "../support/problems.js";

let api: Api;
beforeAll(async () => void (api = await startApi()));
afterAll(() => api.close());

const BOX = { variables: DISC.variables, inequalities: 1, equalities: 0, sampleBudget: 333 };
const simulate = ([a, b]: number[]) => ({ objective: a + b, inequalities: [a * a + b * b - 1] });
const open = async (request: object = BOX) => (await api.post("/v1/sessions", request).expect(201)).body;
const tell = (session: any, results = session.points.map(simulate)) =>
  api.post(`/v1/sessions/${session.id}/tell`, { batch: session.batch, results });

async function drive(request: object, evaluate: (point: any) => unknown) {
  let session = await open(request);
  let spent = 0;
  while (!session.recommendation) {
    spent += session.points.length;
    session = (await tell(session, session.points.map(evaluate)).expect(200)).body;
  }
  return { ...session, spent };
}

describe("a session", () => {
  it("keeps to its cap, and gives the advice that the formula and a callback give", async () => {
    const { id, recommendation, spent } = await drive(BOX, simulate);
    expect([spent, recommendation.landscape.evaluations]).toEqual([333, 333]);
    expect((await api.get(`/v1/sessions/${id}`)).body.recommendation).toEqual(recommendation);
    expect(await recommend({ variables: DISC.variables, sampleBudget: 333, evaluate: simulate })).toEqual(
      recommendation,
    );
    expect(await recommend({ ...BOX, evaluate: async (point) => simulate(point) })).toEqual(recommendation);
    const { ranking, landscape } = await recommend({ problem: DISC, sampleBudget: 333 });
    // The formula's cap leaves no room for trials, so the black box goes without those on its stand-in.
    expect(await recommend({ ...BOX, trialBudget: 0, evaluate: simulate })).toMatchObject({
      ranking,
      landscape: { features: landscape.features },
    });
  });

  it("takes null for a failed simulation, and hands out categories by value", async () => {
    const variables = [
      { name: "x", lower: 0, upper: 1 },
      { name: "metal", values: ["steel", "tin", "wax"] },
    ];
    const { recommendation } = await drive({ ...BOX, variables, sampleBudget: 100 }, ([x, metal]) =>
      metal === "wax"
        ? null
        : metal === "tin"
          ? { objective: null }
          : { objective: x, inequalities: [0.5 - x] },
    );
    expect(warningsOf(recommendation)["undefined-points"]).toMatch(/^\d+% of the 100/);
  });

  it("is unharmed by a tell that is repeated, even at the same moment", async () => {
    const session = await open();
    const answers = [
      ...(await Promise.all([tell(session), tell(session)])),
      await tell(session),
      await api.get(`/v1/sessions/${session.id}`),
    ];
    for (const { body } of answers) expect(body).toMatchObject({ batch: 1, points: answers[0].body.points });
  });

  it("takes Python's NaN and Infinity, and the same results in another spelling", async () => {
    const { id, points } = await open();
    const tellAll = (first: string, rest: string) =>
      api
        .post(
          `/v1/sessions/${id}/tell`,
          `{"batch": 0, "results": [${first}${`, ${rest}`.repeat(points.length - 1)}]}`,
        )
        .expect(200);
    await tellAll(
      '{"objective": NaN, "error": "no \\"NaN\\" mesh"}',
      '{"objective": 1, "inequalities": [-Infinity]}',
    );
    await tellAll("null", '{"inequalities": ["-inf"], "objective": "1"}');
  });

  it("can be deleted", async () => {
    const { id } = await open();
    await api.delete(`/v1/sessions/${id}`).expect(204);
    await api.get(`/v1/sessions/${id}`).expect(404);
  });

  it("refuses faulty results, and leaves the batch open", async () => {
    const session = await open();
    const results = session.points.map(simulate);
    expect((await tell(session, results.slice(1)).expect(400)).body.detail).toContain(
      "the batch has 20 points, but there are 19",
    );
    expect((await tell(session, results.with(3, { objective: 1 })).expect(400)).body.detail).toBe(
      "results[3].inequalities: expected 1 value, but found 0",
    );
    expect((await tell({ ...session, batch: 4 }).expect(409)).body.detail).toContain("batch 0 is open");
    await tell(session).expect(200);
    await tell(session, results.toReversed()).expect(409);
  });

  it("expires, which makes room for another", () =>
    withApi({ sessionSeconds: 2, maxSessions: 1 }, async ({ post, get }) => {
      const { id } = (await post("/v1/sessions", BOX).expect(201)).body;
      await post("/v1/sessions", BOX).expect(429);
      await expect.poll(async () => (await get(`/v1/sessions/${id}`)).status).toBe(404);
      await post("/v1/sessions", BOX).expect(201);
    }));
});

describe("a callback", () => {
  it("may answer with NaN and typed arrays", async () => {
    const evaluate = ([a, b]: number[]) => ({
      objective: Math.log(a),
      equalities: Float64Array.of(b),
      inequalities: [-Infinity],
    });
    const { landscape } = await recommend({ variables: DISC.variables, evaluate });
    expect(landscape.constraints).toMatchObject([
      { kind: "inequality", violatedShare: 0, undefinedShare: 0 },
      { kind: "equality" },
    ]);
    expect(landscape.features!.undefinedShare).toBeCloseTo(0.5, 0);
  });

  it("may reuse its buffer", async () => {
    const inequalities = new Float64Array(1);
    const reusing = (point: number[]) => (
      inequalities.set(simulate(point).inequalities),
      { ...simulate(point), inequalities }
    );
    expect(await recommend({ ...BOX, evaluate: reusing })).toEqual(
      await recommend({ ...BOX, evaluate: simulate }),
    );
  });

  it("has its own error passed on, and a wrong answer named", async () => {
    await expect(
      recommend({ ...BOX, evaluate: () => Promise.reject(new Error("no licence")) }),
    ).rejects.toThrow("no licence");
    await expect(recommend({ ...BOX, evaluate: () => ({ f: 1 }) as any })).rejects.toThrow(
      'answer 1: "objective" is missing',
    );
  });
});

it("hands a session and a callback only valid permutations, and shows one in the recipes", async () => {
  const box = { variables: ORDERS.variables, inequalities: 1, sampleBudget: 200 };
  const seen: number[][] = [];
  const evaluate = (point: number[]) => {
    seen.push(point);
    return { objective: point[0] + point[1], inequalities: [point[2] - point[3]] };
  };
  let step = await open(box);
  for (const { id } = step; step.points?.length > 0;) {
    const told = { batch: step.batch, results: step.points.map(evaluate) };
    step = (await api.post(`/v1/sessions/${id}/tell`, told).expect(200)).body;
  }
  const { recipes } = await recommend({ ...box, evaluate });
  const problem = problemOf(ORDERS);
  expect([seen.length, seen.filter((point) => !isValidPoint(problem, point))]).toEqual([400, []]);
  expect(step.recommendation.recipes).toEqual(recipes);
  expect(recipes[0].code).toContain("np.argsort");
});
