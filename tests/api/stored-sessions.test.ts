import { copyFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readShippedModel } from "../../src/store/shipped.js";
import { withApi } from "../support/api.js";
import { emptyDatabase, query, shippedModel, withStore } from "../support/database.js";
import { simulateDisc } from "../support/problems.js";

it("a session that was open in format 1 asks for the same points, and finishes", async () => {
  const path = emptyDatabase();
  copyFileSync("tests/fixtures/format-1.db", path);
  const [[id, recommendation]] = await query(path, `SELECT "id", "recommendation" FROM "Session"`);
  const [[lastResults]] = await query(path, `SELECT "results" FROM "SessionBatch" WHERE "number" = 1`);
  await query(path, `UPDATE "Session" SET "recommendation" = NULL`);
  await query(path, `DELETE FROM "SessionBatch" WHERE "number" = 1`);
  // A database that has the shipped model is spared the filling.
  await withStore(path, ({ models }) => models.save(shippedModel().id, readShippedModel()));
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
