import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { type Api, startApi, withApi } from "../support/api.js";
import { query } from "../support/database.js";
import { simulateDisc } from "../support/problems.js";
import { releasedDatabase, releasedEndings } from "../support/releases.js";

async function follow(api: Api, route: string, lastBatch?: number) {
  let { body } = await api.get(route).expect(200);
  expect(body.batch).toBeGreaterThan(0);
  while (body.points && body.batch !== lastBatch) {
    const told = { batch: body.batch, results: body.points.map(simulateDisc) };
    ({ body } = await api.post(`${route}/tell`, told).expect(200));
  }
  return body;
}

describe.each([2, 3])("what was under way in a database of format %i", (format) => {
  const endingsUnder = (prefix: string) =>
    Object.entries(releasedEndings(format)).filter(([route]) => route.startsWith(prefix));
  let api: Api;
  beforeAll(async () => {
    const path = releasedDatabase(format);
    for (const table of ["Comparison", "Solution"])
      expect(await query(path, `SELECT status FROM ${table} ORDER BY 1`)).toEqual([["done"], ["running"]]);
    api = await startApi({}, path);
  });
  afterAll(() => api.close());

  it.each(["comparisons", "solutions"])("its unfinished %s end as in the release", async (kind) => {
    const [[route, ending]] = endingsUnder(`/v1/${kind}/`);
    await expect.poll(async () => (await api.get(route)).body.status).not.toBe("running");
    expect((await api.get(route)).body).toMatchObject(ending);
  });

  it.each([
    ["advice session ends", "recommendation"],
    ["solving session asks for points", "points"],
  ])("its open %s as in the release", async (_, field) => {
    const [route, ending] = endingsUnder("/v1/sessions/").find(([, ending]) => field in ending)!;
    expect(await follow(api, route, ending.batch)).toMatchObject(ending);
  });
});

it("an advice session of format 2 without a sampleBudget keeps the larger survey that it began", async () => {
  const path = releasedDatabase(2);
  const [route, { recommendation }] = Object.entries(releasedEndings(2)).find(
    ([, own]) => own.recommendation,
  )!;
  // A fifth of this budget is the session's own sampleBudget.
  const request = "json_set(json_remove(request, '$.sampleBudget'), '$.budget', 1000)";
  await query(path, `UPDATE Session SET request = ${request} WHERE plan IS NULL RETURNING id`);
  await withApi(
    {},
    async (api) =>
      expect((await follow(api, route)).recommendation.landscape).toMatchObject(recommendation.landscape),
    path,
  );
});
