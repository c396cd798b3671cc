import { describe, expect, it } from "vitest";
import { compare } from "../../src/index.js";
import { serve, startOnSmallDisk } from "../support/command.js";
import { lightDatabase, query } from "../support/database.js";
import { DISC } from "../support/problems.js";

describe("a server", () => {
  it("takes up its comparisons and sessions after kill -9", async () => {
    const database = await lightDatabase();
    const first = await serve(database);
    const opened = await first.json("/v1/sessions", { variables: DISC.variables });
    const session = await first.json(`/v1/sessions/${opened.id}/tell`, {
      batch: 0,
      results: opened.points.map(([a]: number[]) => ({ objective: a })),
    });
    const request = { problem: DISC, budget: 600_000, runs: 5 };
    const { id } = await first.json("/v1/comparisons", request);
    let seen = 0;
    await expect
      .poll(async () => (seen = (await first.json(`/v1/comparisons/${id}`)).progress), { interval: 10 })
      .toBeGreaterThan(0);
    await first.stop();
    expect(seen).toBeLessThan(1);
    expect(await query(database, "PRAGMA integrity_check")).toEqual([["ok"]]);

    const second = await serve(database);
    expect((await second.json(`/v1/comparisons/${id}`)).progress).toBeGreaterThanOrEqual(seen);
    expect(await second.json(`/v1/sessions/${opened.id}`)).toEqual(session);
    await expect.poll(async () => (await second.json(`/v1/comparisons/${id}`)).status).toBe("done");
    expect(await second.json(`/v1/comparisons/${id}`)).toMatchObject(await compare(request));
  });

  it("keeps an idle connection for over a minute, so that a stall does not reset it", async () => {
    const { url } = await serve(await lightDatabase());
    expect((await fetch(`${url}/healthz`)).headers.get("keep-alive")).toBe("timeout=65");
  });

  it("still advises while the disk is full, and finishes its comparison once there is room", async () => {
    const database = await lightDatabase();
    // The log must start out empty, to fill up in the middle of the comparison.
    await query(database, "PRAGMA wal_checkpoint(TRUNCATE)");
    const full = await serve(database, {}, startOnSmallDisk);
    const request = { problem: DISC, budget: 1000, runs: 30 };
    const { id } = await full.json("/v1/comparisons", request);
    await expect.poll(() => full.output.stdout).toContain("a comparison stopped");
    await expect
      .poll(async () => (await full.json("/v1/sessions", { variables: DISC.variables })).status)
      .toBe(503);
    expect(await full.json("/v1/recommend", { problem: DISC })).toHaveProperty("technique");
    const { progress, status } = await full.json(`/v1/comparisons/${id}`);
    expect([status, progress > 0]).toEqual(["running", true]);
    await full.stop();

    const roomy = await serve(database);
    await expect.poll(async () => (await roomy.json(`/v1/comparisons/${id}`)).status).toBe("done");
    expect(await roomy.json(`/v1/comparisons/${id}`)).toMatchObject(await compare(request));
    expect(await query(database, "PRAGMA integrity_check")).toEqual([["ok"]]);
  });

  it("finishes the request under way when told to stop, and leaves its comparison to resume", async () => {
    const database = await lightDatabase();
    const server = await serve(database);
    await server.json("/v1/comparisons", { problem: DISC, budget: 1e9 });
    const request = {
      problem: { variables: [{ name: "x", size: 300, lower: 0, upper: 1 }], minimize: "sum(x)" },
    };
    const answers = [server.json("/v1/recommend", request), server.json("/v1/recommend", request)];
    // With one worker, the second is under way once the first is answered.
    await Promise.race(answers);
    expect((await server.stop("SIGTERM")).code).toBe(0);
    expect((await Promise.all(answers)).map(({ landscape }) => landscape.evaluations)).toEqual([
      20_000, 20_000,
    ]);
    expect(await query(database, 'SELECT "status" FROM "Comparison"')).toEqual([["running"]]);
  });
});
