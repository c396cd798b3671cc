import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { databasePath } from "../../src/store/location.js";
import { packMeasurements, unpackMeasurements } from "../../src/store/measurement-packing.js";
import { pack, unpack } from "../../src/store/packing.js";
import { currentSeries, isCurrentSeries } from "../../src/store/run-record.js";
import { openStore } from "../../src/store/store.js";
import { withApi } from "../support/api.js";
import { emptyDatabase, query, withStore } from "../support/database.js";
import { RELEASED_FORMATS, releasedAnswers, releasedDatabase } from "../support/releases.js";
import { temporaryFile } from "../support/temporary.js";
import { storedRuns } from "../support/training.js";

const INSTANCE = {
  fingerprint: "f",
  name: "'; DROP TABLE Run; --",
  source: "s",
  family: "a",
  optimizer: "de",
  variables: 1,
  constraints: 1,
  credit: "",
} as const;

describe("the store", () => {
  it("gives back every double bit for bit, and takes the same run twice", () =>
    withStore(emptyDatabase(), async ({ measurements }) => {
      const doubles = fc
        .sample(fc.double({ noNaN: true, noDefaultInfinity: true }), { seed: 1, numRuns: 4500 })
        .map((x) => x + 0);
      const runs = [...doubles, 2 ** 63, 0.1 + 0.2, Infinity].map((objective, number) => {
        const quality = { objective, violation: Math.abs(objective) };
        return { ...currentSeries("de", "FR", 100), number, final: quality, best: quality };
      });
      const findings = {
        runs,
        surveys: [{ kind: "k", version: 1, evaluations: 5, features: { fsr: 1 / 3, fvc: null } }],
      };
      for (let round = 0; round < 2; round++)
        await measurements.saveFindings(await measurements.saveInstance(INSTANCE), findings);
      expect(await measurements.readFindings("f")).toEqual(findings);
      expect(await measurements.listInstances()).toEqual([INSTANCE]);
      expect(unpack(pack(findings))).toEqual(findings);
    }));

  it("packs measurements without loss", () => {
    const value = fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(0, -0, 1, 1 + 2 ** -40, Infinity));
    const quality = fc.record({ objective: value, violation: value });
    const outcomes = fc.array(fc.record({ final: quality, best: quality }));
    fc.assert(
      fc.property(fc.array(outcomes, { maxLength: 3 }), (lists) => {
        const measurements = lists.map((list) => ({
          instance: INSTANCE,
          surveys: [{ kind: "k", version: 1, evaluations: 5, features: { fsr: 1 / 3, fvc: null } }],
          runs: list.map((outcome, at) => ({
            ...currentSeries(at < 3 ? "de" : "lshade", "AP", 100),
            number: 2 * at,
            ...outcome,
          })),
        }));
        expect(unpackMeasurements(packMeasurements(measurements))).toEqual(measurements);
      }),
      { seed: 1 },
    );
  });

  it("deletes expired sessions and ended comparisons, but never an unfinished one", async () => {
    const path = emptyDatabase();
    await withStore(path, async ({ sessions, comparisons }) => {
      const expiresAt = new Date(0);
      await sessions.create({ id: "s", request: "{}", surveyVersion: 1, recommendation: null, expiresAt });
      await sessions.addBatch("s", 0, { points: null, results: "[]" });
      for (const id of ["ended", "unfinished"]) {
        await comparisons.create({ id, request: "{}", plan: "{}", expiresAt });
        await comparisons.saveRun(id, "FR", 0, "{}");
      }
      await comparisons.advance("ended", { status: "done", expiresAt });
      await Promise.all([sessions.deleteExpired(), comparisons.deleteExpired()]);
    });
    expect(
      await query(
        path,
        'SELECT "comparisonId" FROM "ComparisonRun" UNION ALL SELECT "sessionId" FROM "SessionBatch"',
      ),
    ).toEqual([["unfinished"]]);
  });

  it("names what is wrong with a URL or a file", async () => {
    expect(() => databasePath("postgres://db")).toThrow("must be a file: URL");
    await expect(openStore(temporaryFile("notes.db", "not a database, just some notes"))).rejects.toThrow(
      /cannot open the database .*notes.db/,
    );
  });

  it("opens a path with spaces and signs in it", async () => {
    const path = emptyDatabase().replace("feasibly.db", "my data #1 100%/é.db");
    expect(await withStore(path, ({ models }) => models.list())).toEqual([]);
    expect(readFileSync(path).length).toBeGreaterThan(0);
  });
});

describe("migrations", () => {
  const names = readdirSync("prisma/migrations").filter((name) => /^\d/.test(name));

  it("are recorded once each, as Prisma records them", async () => {
    const path = emptyDatabase();
    await Promise.all([withStore(path, async () => {}), withStore(path, async () => {})]);
    const checksum = (name: string) =>
      createHash("sha256")
        .update(readFileSync(`prisma/migrations/${name}/migration.sql`))
        .digest("hex");
    const ledger = await query(
      path,
      "SELECT migration_name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL",
    );
    expect(ledger).toEqual(names.map((name) => [name, checksum(name)]));
  });

  it("carry every run of format 1 over, and keep those of unknown engines as not current", async () => {
    const path = releasedDatabase(1);
    const outcome = "technique, budget, number, finalObjective, finalViolation, bestObjective, bestViolation";
    for (const engine of ["de-1 F=0.9", "de"])
      await query(
        path,
        `INSERT INTO Run (instanceId, engine, ${outcome}) SELECT instanceId, '${engine}', ${outcome} FROM Run WHERE engine LIKE '%CR=0.5'`,
      );
    const everyRun = `SELECT instanceId, ${outcome} FROM Run ORDER BY 1, 2, 3, 4`;
    const before = await query(path, everyRun);

    await Promise.all([withStore(path, async () => {}), withStore(path, async () => {})]);
    expect(await query(path, everyRun)).toEqual(before);
    const counts: Record<string, number> = {};
    for (const run of await storedRuns(path)) {
      const label = `${run.optimizer}, ${isCurrentSeries(run) ? "current" : "kept"}`;
      counts[label] = (counts[label] ?? 0) + 1;
    }
    expect(counts).toEqual({ "de, current": 24, "ga, current": 24, "de, kept": 24, "de-1 F=0.9, kept": 24 });
  });

  it("refuse a database of a later version", async () => {
    const path = emptyDatabase();
    await withStore(path, async () => {});
    await query(path, "UPDATE _prisma_migrations SET migration_name = '2999_future'");
    await expect(openStore(path)).rejects.toThrow("written by a later version");
  });
});

it.each(RELEASED_FORMATS)("the released database of format %i opens whole", async (format) => {
  const answers = releasedAnswers(format);
  await withApi(
    {},
    async ({ get, post }) => {
      for (const [route, answer] of Object.entries(answers))
        expect((await get(route).expect(200)).body).toMatchObject(answer);
      const { body } = await post("/v1/recommend", readFileSync("examples/projects.json", "utf8")).expect(
        200,
      );
      expect(body.model.id).toBe(answers["/v1/model"].id);
    },
    releasedDatabase(format),
  );
});
