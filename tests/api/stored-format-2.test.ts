import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { type Api, startApi } from "../support/api.js";
import { query } from "../support/database.js";
import { simulateDisc } from "../support/problems.js";
import { releasedDatabase, releasedEndings } from "../support/releases.js";

const endingsUnder = (prefix: string) =>
  Object.entries(releasedEndings(2)).filter(([route]) => route.startsWith(prefix));

describe("what was under way in a database of format 2", () => {
  let api: Api;
  beforeAll(async () => {
    const path = releasedDatabase(2);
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
    let { body } = await api.get(route).expect(200);
    expect(body.batch).toBeGreaterThan(0);
    while (body.points && body.batch !== ending.batch) {
      const told = { batch: body.batch, results: body.points.map(simulateDisc) };
      ({ body } = await api.post(`${route}/tell`, told).expect(200));
    }
    expect(body).toMatchObject(ending);
  });
});
