import { expect, it } from "vitest";
import { solveLocally } from "../../src/runtime/local-solution.js";
import { readSettings, requestLimits } from "../../src/runtime/settings.js";
import { serve } from "../support/command.js";
import { lightDatabase, withStore } from "../support/database.js";
import { ARC, ARC_BOX, simulateArc } from "../support/fronts.js";
import { activate, modelFavouring } from "../support/models.js";
import { DISC, DISC_BOX, simulateDisc } from "../support/problems.js";

it.each([
  { goal: "a point", problem: DISC, budget: 1e6, box: DISC_BOX, simulate: simulateDisc },
  { goal: "a front", problem: ARC, budget: 6e4, box: ARC_BOX, simulate: simulateArc },
])(
  "a server takes up solving for $goal after kill -9, and ends the same under another model",
  async ({ problem, budget, box, simulate }) => {
    const database = await lightDatabase();
    const model = modelFavouring("neFR");
    await withStore(database, ({ models }) => activate(models, model));
    const first = await serve(database);
    let session = await first.json("/v1/sessions", { ...box, goal: "solve", budget: 2400 });
    while (session.best.method.spent.evolution < 100) {
      const { id, batch, points } = session;
      session = await first.json(`/v1/sessions/${id}/tell`, { batch, results: points.map(simulate) });
    }
    const request = { problem, budget };
    const path = `/v1/solutions/${(await first.json("/v1/solutions", request)).id}`;
    let seen: any;
    await expect
      .poll(async () => (seen = await first.json(path)).result?.method.spent.evolution, { interval: 20 })
      .toBeGreaterThan(0);
    await first.stop();
    expect(seen.progress).toBeLessThan(1);

    await withStore(database, ({ models }) => activate(models, modelFavouring("DP")));
    const second = await serve(database);
    expect((await second.json(path)).progress).toBeGreaterThanOrEqual(seen.progress);
    expect(await second.json(`/v1/sessions/${session.id}`)).toEqual(session);
    await expect.poll(async () => (await second.json(path)).status).toBe("done");
    const limits = requestLimits(readSettings({}));
    expect((await second.json(path)).result).toEqual(await solveLocally(request, { model, limits }));
  },
);
