import { expect, it } from "vitest";
import { withApi } from "../support/api.js";
import { query } from "../support/database.js";
import { simulateDisc } from "../support/problems.js";
import { releasedDatabase } from "../support/releases.js";

it("a session that was open in format 1 asks for the same points, and finishes", async () => {
  const path = releasedDatabase(1);
  const [[id, recommendation]] = await query(path, `SELECT "id", "recommendation" FROM "Session"`);
  const [[lastResults]] = await query(path, `SELECT "results" FROM "SessionBatch" WHERE "number" = 1`);
  await query(path, `UPDATE "Session" SET "recommendation" = NULL`);
  await query(path, `DELETE FROM "SessionBatch" WHERE "number" = 1`);
  await withApi(
    {},
    async (api) => {
      const { batch, points } = (await api.get(`/v1/sessions/${id}`).expect(200)).body;
      const results = JSON.parse(String(lastResults));
      expect(points.map((point: number[]) => simulateDisc(point).objective)).toEqual(
        results.map(({ objective }: any) => objective),
      );
      const { body } = await api.post(`/v1/sessions/${id}/tell`, { batch, results }).expect(200);
      expect(body.recommendation).toMatchObject({
        landscape: { metrics: JSON.parse(String(recommendation)).landscape.metrics },
        verdict: { status: "feasible" },
      });
    },
    path,
  );
});
