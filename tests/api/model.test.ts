import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { packModel } from "../../src/store/model-packing.js";
import { PAPER_TECHNIQUE_IDS } from "../../src/search/techniques/index.js";
import { type Api, startApi } from "../support/api.js";
import { feasibly } from "../support/command.js";
import { emptyDatabase, shippedModel } from "../support/database.js";

describe("a server on an empty database", () => {
  const shipped = shippedModel();
  let api: Api;
  let database: string;
  beforeAll(async () => void (api = await startApi({}, (database = emptyDatabase()))));
  afterAll(() => api.close());

  it("lists the techniques", async () => {
    expect((await api.get("/v1/techniques")).body.techniques.map(({ id }: any) => id)).toEqual(
      PAPER_TECHNIQUE_IDS,
    );
  });

  it("serves the shipped model, with its evaluation", async () => {
    const { body } = await api.get("/v1/model").expect(200);
    expect(body.id).toBe(shipped.id);
    expect(body.instances).toBeGreaterThanOrEqual(800);
    expect(body.evaluation.groups).toContainEqual(
      expect.objectContaining({ group: "models", optimizer: "lshade", techniques: "all", effort: 2000 }),
    );
  });

  it.each(["/v1/model", "/v1/benchmarks"])(
    "compresses %s only for a client that accepts it",
    async (path) => {
      const get = (encoding: string) =>
        api
          .get(path)
          .set("Accept-Encoding", encoding)
          .expect("Vary", /Accept-Encoding/);
      const [plain, gzipped] = [await get("identity"), await get("gzip").expect("Content-Encoding", "gzip")];
      expect(plain.headers["content-encoding"]).toBeUndefined();
      expect(gzipped.text).toBe(plain.text);
      expect(Number(gzipped.headers["content-length"])).toBeLessThan(plain.text.length / 4);
    },
  );

  it("shows the shipped runs without storing them", async () => {
    expect((await api.get("/v1/benchmarks")).body.benchmarks).toHaveLength(shipped.instances.length);
    const { body } = await api.get("/v1/benchmarks/C01-2D").expect(200);
    expect(body.budgets.map(({ budget, runs }: any) => [budget, runs])).toEqual([
      [400, 10],
      [4000, 10],
      [40_000, 30],
    ]);
    await api.get("/v1/benchmarks/C19-2D").expect(404);
    expect(await api.service.store.measurements.listInstances()).toEqual([]);
  });

  it("shows the same runs once a command has filled the database", async () => {
    const ids = shipped.instances.filter((_, at) => at % 100 === 0).map(({ id }) => id);
    const show = () =>
      Promise.all(
        ids.map(async (id) => (await api.get(`/v1/benchmarks/${encodeURIComponent(id)}`).expect(200)).body),
      );
    const before = await show();
    expect((await feasibly(["models"], database)).stdout).toMatch(new RegExp(`${shipped.id} .* active`));
    expect(await show()).toEqual(before);
  });

  it("follows another process that activates a model, and back", async () => {
    await api.service.store.models.save("other", packModel({ ...shipped, id: "other" }));
    for (const id of ["other", shipped.id]) {
      expect((await feasibly(["models", "--activate", id], database)).stdout).toMatch(
        new RegExp(`${id} .* active`),
      );
      await expect
        .poll(async () => (await api.post("/v1/recommend", { metrics: { fsr: 0 } })).body.model.id)
        .toBe(id);
    }
    expect(await feasibly(["models", "--activate", "nothing"], database)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("no model nothing"),
    });
  });
});
