import { getEventListeners } from "node:events";
import { describe, expect, it } from "vitest";
import { isLoopback } from "../../src/api/server.js";
import { readSettings, unknownVariables } from "../../src/runtime/settings.js";
import { withApi } from "../support/api.js";
import { DISC } from "../support/problems.js";

/** Keeps a worker busy for minutes. */
const SLOW = {
  problem: {
    variables: [{ name: "x", size: 5000, lower: 1, upper: 2 }],
    minimize: "sum(sum(tanh(x + k)) for k in range(40))",
  },
};

describe("limits", () => {
  it("give a 413 that names the limit", () =>
    withApi(
      { maxBodyBytes: 5000, maxVariables: 3, maxConstraints: 2, maxEvaluatedValues: 10 },
      async ({ post }) => {
        const detail = async (path: string, body: object | string) =>
          (await post(path, body).expect(413)).body.detail;
        expect(await detail("/v1/recommend", { samples: "1".repeat(5000) })).toContain("5000 bytes");
        expect(await detail("/v1/recommend", { ...DISC, variables: [{ name: "x", size: 4 }] })).toContain(
          "limit is 3",
        );
        expect(await detail("/v1/recommend", { ...DISC, constraints: ["x <= 1", "x >= 0"] })).toMatch(
          /constraints.* 2|2 constraints/,
        );
        expect(await detail("/v1/recommend", "[".repeat(1000) + "]".repeat(1000))).toContain("nested");
        expect(await detail("/v1/evaluate", { problem: DISC, points: Array(11).fill([0, 0]) })).toContain(
          "limit is 10",
        );
        await post("/v1/evaluate", { problem: DISC, points: Array(10).fill([0, 0]) }).expect(200);
        expect(await detail("/v1/sessions", { variables: DISC.variables })).toContain("lower sampleBudget");
      },
    ));

  it("speak of one session in the singular", () =>
    withApi({ maxSessions: 1 }, async ({ post }) => {
      await post("/v1/sessions", { variables: DISC.variables }).expect(201);
      const { body } = await post("/v1/sessions", { variables: DISC.variables }).expect(429);
      expect(body.detail).toContain("1 session is open");
    }));

  it("leave no listener on the signal of a task that had to wait for a worker", () =>
    withApi({}, async ({ service }) => {
      const { signal } = new AbortController();
      const body = new TextEncoder().encode('{ "batch": 0, "results": [{ "objective": 1 }] }');
      await Promise.all([1, 2, 3].map(() => service.pool.run("readTell", body, signal)));
      expect(getEventListeners(signal, "abort")).toEqual([]);
    }));

  it("fail only the request whose worker runs out of time", () =>
    withApi({ workerSeconds: 8 }, async ({ post }) => {
      const [slow, next] = await Promise.all([
        post("/v1/recommend", SLOW),
        post("/v1/recommend", { problem: DISC }),
      ]);
      expect([slow.status, slow.body.detail, next.status]).toEqual([
        422,
        expect.stringContaining("8 s"),
        200,
      ]);
    }));

  it("fail only the request whose worker runs out of memory", () =>
    withApi({ workerMegabytes: 64 }, async ({ post }) => {
      expect((await post("/v1/recommend", SLOW).expect(422)).body.detail).toContain("64 MB");
      await post("/v1/recommend", { problem: DISC }).expect(200);
    }));

  it("turn requests away when the queue is full, and free the worker of a client that hangs up", () =>
    withApi({ maxQueue: 1, workerSeconds: 3600 }, async ({ url, post, get, service }) => {
      const hangUp = new AbortController();
      const init = {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(SLOW),
        signal: hangUp.signal,
      };
      const waiting = Promise.allSettled([
        fetch(`${url}/v1/recommend`, init),
        fetch(`${url}/v1/recommend`, init),
      ]);
      await expect.poll(() => service.pool.queueLength).toBe(1);
      await post("/v1/recommend", { problem: DISC }).expect(503).expect("Retry-After", /\d/);
      await get("/healthz").expect(200);
      hangUp.abort();
      await waiting;
      await expect.poll(async () => (await post("/v1/recommend", { problem: DISC })).status).toBe(200);
    }));
});

describe("access", () => {
  it("needs the key for the API and the metrics, but not for health or the page", () =>
    withApi({ apiKey: "sesame" }, async ({ get }) => {
      for (const path of ["/v1/techniques", "/V1/techniques", "/metrics"]) {
        await get(path).expect(401).expect("WWW-Authenticate", "Bearer");
        await get(path).set("X-API-Key", "sesam").expect(401);
        await get(path).set("X-API-Key", "sesame").expect(200);
        await get(path).auth("sesame", { type: "bearer" }).expect(200);
      }
      for (const path of ["/healthz", "/", "/openapi.yaml"]) await get(path).expect(200);
    }));

  it("is limited in rate, except for health", () =>
    withApi({ requestsPerMinute: 2 }, async ({ get }) => {
      for (const status of [200, 200, 429]) await get("/v1/techniques").expect(status);
      await get("/v1/model").expect("Retry-After", /\d+/);
      await get("/healthz").expect(200);
    }));

  it("is limited by the address that a proxy names, whatever port it adds", () =>
    withApi({ requestsPerMinute: 1, proxies: 1 }, async ({ get }) => {
      for (const [first, second] of [
        ["192.0.2.1:50001", "192.0.2.1:50002"],
        ["192.0.2.2", "[::ffff:192.0.2.2]:50002"],
        ["[2001:db8::1]:50001", "2001:db8::1"],
        ["_hidden1", "_hidden2"],
      ]) {
        await get("/v1/techniques").set("X-Forwarded-For", first).expect(200);
        await get("/v1/techniques").set("X-Forwarded-For", second).expect(429);
      }
    }));

  it.each([
    [[], undefined],
    [["https://tool.example"], "https://tool.example"],
  ])("from other origins follows the setting %j", (corsOrigins, allowed) =>
    withApi({ corsOrigins }, async ({ get }) => {
      const allowedFor = async (origin: string) =>
        (await get("/v1/techniques").set("Origin", origin)).headers["access-control-allow-origin"];
      expect([await allowedFor("https://tool.example"), await allowedFor("https://other.example")]).toEqual([
        allowed,
        undefined,
      ]);
    }),
  );

  it("never lists, logs or counts a user's content or ids", () =>
    withApi({}, async ({ post, get, logs }) => {
      const { id } = (await post("/v1/sessions", { name: "secret", variables: DISC.variables })).body;
      await get(`/v1/sessions/${id}`).set("X-Request-Id", "trace-1").expect("X-Request-Id", "trace-1");
      await post("/v1/recommend?objectiveColumn=secret", "secret", "text/csv").expect(400);
      await get("/secret").expect(404);
      for (const path of ["/v1/sessions", "/v1/comparisons"]) await get(path).expect(405);
      const { text } = await get("/metrics");
      expect(text).toContain(
        'feasibly_request_duration_seconds_count{method="GET",route="/v1/sessions/:id",status="200"} 1',
      );
      expect(logs.map((line) => JSON.parse(line))).toContainEqual(
        expect.objectContaining({ requestId: "trace-1", status: 200 }),
      );
      expect(text + logs.join()).not.toMatch(new RegExp(`secret|${id}`));
    }));

  it("knows which addresses are beyond loopback", () => {
    expect(["127.0.0.1", "::1", "::ffff:127.0.0.1", "0.0.0.0", "::", "192.0.2.1"].map(isLoopback)).toEqual([
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
  });
});

describe("settings", () => {
  it("come from the environment, and a faulty or misspelt one is named", () => {
    expect(readSettings({ FEASIBLY_MAX_VARIABLES: "7", PORT: "0" })).toMatchObject({
      maxVariables: 7,
      port: 0,
      host: "127.0.0.1",
    });
    expect(() => readSettings({ FEASIBLY_WORKERS: "two" })).toThrow(
      "FEASIBLY_WORKERS must be a whole number",
    );
    expect(unknownVariables({ FEASIBLY_APIKEY: "x" })).toEqual([
      'FEASIBLY_APIKEY is not a setting; did you mean "FEASIBLY_API_KEY"?',
    ]);
  });
});
