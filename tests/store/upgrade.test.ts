// What an upgrade does to the model of a database that an earlier release wrote.
import { expect, it } from "vitest";
import { readActiveModel } from "../../src/store/active-model.js";
import { unpackModel } from "../../src/store/model-packing.js";
import { fillFromShipped, replaceSupersededModel } from "../../src/store/shipped.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { recommend } from "../../src/usecases/recommend/recommend.js";
import { readMeasurements } from "../../training/fitting/dataset.js";
import { buildExamples } from "../../training/fitting/examples.js";
import { warningsOf } from "../support/api.js";
import { query, shippedModel, withStore } from "../support/database.js";
import { DISC } from "../support/problems.js";
import { releasedDatabase } from "../support/releases.js";

const FIRST_SHIPPED = "2635694820b7";

it("moves from the model that we shipped to the new one, once", async () => {
  const path = releasedDatabase(1);
  await query(path, `UPDATE Model SET id = '${FIRST_SHIPPED}' WHERE active`);
  // The command writes nothing, and takes the shipped model all the same.
  expect(await readActiveModel(path)).toBeUndefined();
  await withStore(path, async (store) => {
    await replaceSupersededModel(store);
    expect(await store.models.activeId()).toBe(shippedModel().id);
    await store.models.activate(FIRST_SHIPPED);
    await replaceSupersededModel(store);
    await fillFromShipped(store);
    expect(await store.models.activeId()).toBe(FIRST_SHIPPED);
  });
  expect(await readActiveModel(path)).toBeDefined();
});

it("advises with the owner's model, and says what that cannot judge", async () => {
  const model = unpackModel((await readActiveModel(releasedDatabase(1)))!);
  const context = { model, limits: DEFAULT_LIMITS } as any;
  const request = { problem: DISC, budget: 1000, techniques: "all", optimizer: "lshade" as const };
  const predicted = warningsOf(recommend({ ...request, trialBudget: 0 }, context));
  expect(predicted["untrained-techniques"]).toMatch(/not trained on neFR, .* and AP-repair/);
  expect(predicted["untrained-optimizer"]).toContain("not trained under lshade");

  const measured = recommend({ ...request, trialBudget: 5000 }, context);
  expect(measured.trials!.results.map(({ technique }) => technique)).toContain("AP-repair");
  expect(warningsOf(measured)["untrained-techniques"]).not.toContain("AP-repair");
});

it("still learns from the owner's problems, whose surveys lack the newest features", async () => {
  const path = releasedDatabase(1);
  const { efforts, instances } = unpackModel((await readActiveModel(path))!);
  const measurements = await withStore(path, async ({ measurements }) =>
    readMeasurements(measurements, await measurements.listInstances()),
  );
  expect(buildExamples(measurements, efforts)).toHaveLength(efforts.length * instances.length);
});
