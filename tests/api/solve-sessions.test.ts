import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { callbackEvaluator } from "../../src/usecases/black-box/callback.js";
import { solveBlackBox } from "../../src/usecases/solve/black-box.js";
import { requestLimits } from "../../src/runtime/settings.js";
import { type Api, startApi, warningsOf, withApi } from "../support/api.js";
import { lightDatabase, query } from "../support/database.js";
import { activate, modelFavouring } from "../support/models.js";
import { DISC_BOX, simulateDisc } from "../support/problems.js";

const REQUEST = { ...DISC_BOX, goal: "solve", budget: 2400 } as const;
const model = modelFavouring("neFR");
let [api, database]: [Api, string] = [] as any;
beforeAll(async () => {
  database = await lightDatabase();
  api = await startApi({ sessionWorkers: 1, maxLiveSessions: 1 }, database);
  await use(model);
});
afterAll(() => api.close());

async function use(next: typeof model) {
  await activate(api.service.store.models, next);
  await vi.waitUntil(async () => (await api.service.activeModel()).id === next.id, 90_000);
}

const open = async (request: object = REQUEST) => (await api.post("/v1/sessions", request).expect(201)).body;
const tell = async ({ id, batch, points }: any, server = api) =>
  (await server.post(`/v1/sessions/${id}/tell`, { batch, results: points.map(simulateDisc) }).expect(200))
    .body;

async function drive(session: any, until: (session: any) => boolean = () => false) {
  while (!session.result && !until(session)) session = await tell(session);
  return session;
}

describe("a session with the goal solve", () => {
  it("ends with the result that a callback gives, and never reads a batch again", async () => {
    const reads = vi.spyOn(api.service.store.sessions, "readBatches");
    const request = { ...REQUEST, budget: 100, technique: "neFR" };
    const { id, result } = await drive(await open(request));
    expect(reads).not.toHaveBeenCalled();
    reads.mockRestore();
    const context = { model, limits: requestLimits(api.service.settings) };
    expect(result).toEqual(await solveBlackBox(request, callbackEvaluator(simulateDisc), context));
    expect(result).toMatchObject({ feasible: true, evaluations: 100, method: { technique: "neFR" } });
    expect((await api.get(`/v1/sessions/${id}`)).body.result).toEqual(result);
  });

  it("asks for the same points after an eviction, on another server and under another model", async () => {
    const session = await drive(await open(), ({ best }) => best.method.spent.evolution > 30);
    expect(session.best).toMatchObject({ complete: false, evaluations: Math.round(2400 * session.progress) });
    await use(modelFavouring("DP"));
    await tell(await open());
    expect((await api.get(`/v1/sessions/${session.id}`)).body).toEqual(session);
    await withApi(
      {},
      async (other) => {
        const later = await tell(await tell(session, other), other);
        expect((await api.get(`/v1/sessions/${session.id}`)).body).toEqual(later);
        expect(later.best.method).toMatchObject({ technique: "neFR", techniqueFrom: "survey" });
      },
      database,
    );
    await use(model);
  });

  it("forgets results that could not be stored, and is unharmed by retries", async () => {
    const session = await open();
    vi.spyOn(api.service.store.sessions, "addBatch").mockRejectedValueOnce(new Error("lost"));
    const lies = session.points.map(() => ({ objective: -100, inequalities: [0] }));
    await api.post(`/v1/sessions/${session.id}/tell`, { batch: 0, results: lies }).expect(500);
    const answers = [...(await Promise.all([tell(session), tell(session)])), await tell(session)];
    const { points, best } = await tell(await open());
    for (const answer of answers) expect(answer).toMatchObject({ batch: 1, points, best });
  });

  it("takes results one at a time and out of order, across evictions, and keeps its open points", async () => {
    let session = await open({ ...REQUEST, budget: 16, batchSize: 3 });
    for (let told = 0; !session.result; told++) {
      const waiting = session.points.slice(0, -1);
      const body = { points: session.points.slice(-1), results: session.points.slice(-1).map(simulateDisc) };
      const send = async () => (await api.post(`/v1/sessions/${session.id}/tell`, body).expect(200)).body;
      if (told % 5 === 4) await tell(await open());
      session = await send();
      if (told === 7) expect(await send()).toEqual(session);
      expect((session.points ?? []).slice(0, waiting.length)).toEqual(waiting);
      expect((session.best ?? session.result).evaluations).toBe(told + 1);
    }
    expect(session.result).toMatchObject({ evaluations: 16, method: { strategy: "model-based" } });
  });

  it.each([REQUEST, DISC_BOX])(
    "goes on alike if a batch is told in parts, the last first",
    async (request) => {
      const { id, points } = await open(request);
      const part = (some: any[]) => ({ points: some, results: some.map(simulateDisc) });
      const { body } = await api.post(`/v1/sessions/${id}/tell`, part(points.slice(2))).expect(200);
      expect(body.points).toEqual(points.slice(0, 2));
      const whole = await tell(await open(request));
      expect((await tell(body)).points).toEqual(whole.points);
    },
  );

  it("outlasts another version of the search, unless it is from a release that stored no points", async () => {
    const { id } = await open();
    await query(
      database,
      `UPDATE "Session" SET "plan" = json_set("plan", '$.versions.solve', 0) WHERE "id" = '${id}'`,
    );
    await api.get(`/v1/sessions/${id}`).expect(200);
    await query(
      database,
      `UPDATE "Session" SET "plan" = json_remove("plan", '$.strategy') WHERE "id" = '${id}'`,
    );
    expect((await api.get(`/v1/sessions/${id}`).expect(409)).body.detail).toContain("another search");
  });

  it("is held to the limit on values, and names options that do not fit the goal", async () => {
    expect((await api.post("/v1/sessions", { ...REQUEST, budget: 1e8 }).expect(413)).body.detail).toContain(
      "lower budget; or raise FEASIBLY_MAX_EVALUATED_VALUES",
    );
    await api.post("/v1/sessions", { ...DISC_BOX, technique: "FR" }).expect(400);
    expect(warningsOf((await open({ ...REQUEST, selector: "paper" })).best)).toHaveProperty(
      "ignored-options",
    );
  });
});
