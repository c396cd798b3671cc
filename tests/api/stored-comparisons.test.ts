import { describe, expect, it } from "vitest";
import { withApi } from "../support/api.js";
import { query } from "../support/database.js";
import { releasedAnswers, releasedDatabase } from "../support/releases.js";

const [PATH, RELEASED] = Object.entries(releasedAnswers(1)).find(([path]) =>
  path.startsWith("/v1/comparisons/"),
)!;
const INTERRUPT = [
  `UPDATE "Comparison" SET "status" = 'running'`,
  `DELETE FROM "ComparisonRun" WHERE "technique" <> 'NCH'`,
];

/** The released database's comparison, once it has ended, after these changes. */
async function reopen(statements: string[]) {
  const path = releasedDatabase(1);
  for (const sql of statements) await query(path, sql);
  let body: any;
  await withApi(
    {},
    (api) => expect.poll(async () => (body = (await api.get(PATH)).body).status).not.toBe("running"),
    path,
  );
  return body;
}

describe("a comparison of format 1", () => {
  it.each([
    ["that had finished", []],
    ["that was interrupted", INTERRUPT],
  ])("%s gives the released results", async (_, statements) => {
    const comparison = await reopen(statements);
    expect(comparison).toMatchObject({
      status: "done",
      progress: 1,
      results: RELEASED.results,
      versions: { optimizer: 1 },
    });
    expect(comparison.results).toHaveLength(6);
  });
});

it.each([
  ["FR", { optimizer: 1, techniques: { NCH: 1, DP: 1, WP: 1, FR: 0, eFR: 1, BO: 1 } }],
  ["de", { optimizer: 0, techniques: { NCH: 1, DP: 1, WP: 1, FR: 1, eFR: 1, BO: 1 } }],
])("an unfinished comparison adds no runs once %s has another version", async (changed, versions) => {
  const outdate = `UPDATE "Comparison" SET "plan" = json_set("plan", '$.versions', json('${JSON.stringify(versions)}'))`;
  expect(await reopen([...INTERRUPT, outdate])).toMatchObject({
    status: "failed",
    progress: 1 / 6,
    error: expect.stringContaining(`runs ${changed} differently`),
  });
});
