import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readShippedMeasurements } from "../../src/store/shipped.js";
import { createInstance } from "../../training/benchmarks/instance.js";
import { readProblemFolder } from "../../training/benchmarks/problem-folder.js";
import { SUITES } from "../../training/benchmarks/suites.js";
import { planUnits } from "../../training/campaign/plan.js";
import performUnit from "../../training/campaign/work-unit.js";
import { feasibly } from "../support/command.js";
import { lightDatabase, shippedModel, withStore } from "../support/database.js";
import { EPIGRAPH_NL } from "../support/nl.js";
import { DISC } from "../support/problems.js";
import { temporaryFolder } from "../support/temporary.js";
import { activeModelId } from "../support/training.js";

const NOTHING = { surveys: [], runs: [] };

function perform(units: ReturnType<typeof planUnits>) {
  const findings = units.map(performUnit);
  return { surveys: findings.flatMap(({ surveys }) => surveys), runs: findings.flatMap(({ runs }) => runs) };
}

describe("a stored run", () => {
  const instanceOf = (problem: object) =>
    createInstance({ problem } as any, { source: "s", family: "f", credit: "" });
  const instance = instanceOf(DISC);
  const stored = perform(planUnits(instance, NOTHING, { runs: 2, efforts: [200] }));
  const missing = (findings: typeof stored, runs: number, effort: number) =>
    planUnits(instance, findings, { runs, efforts: [effort] }).flatMap((unit) => unit.runs).length;

  it("is reused only for the same problem, budget and optimiser", () => {
    expect(planUnits(instance, stored, { runs: 2, efforts: [200] })).toEqual([]);
    expect(missing(stored, 3, 200)).toBe(6);
    expect(missing(stored, 2, 300)).toBe(12);
    expect(missing({ ...stored, runs: stored.runs.map((run) => ({ ...run, engine: "de-0" })) }, 2, 200)).toBe(
      12,
    );
    expect(instanceOf({ ...DISC, equalityTolerance: 1e-3 }).record.fingerprint).not.toBe(
      instance.record.fingerprint,
    );
  });
});

it("the shipped surveys and runs are what this code gives, bit for bit", () => {
  const shipped = new Map(
    readShippedMeasurements().map((measurement) => [measurement.instance.fingerprint, measurement]),
  );
  const instances = [...SUITES["broken-hill"](), ...SUITES.generated()];
  expect(instances.filter(({ record }) => !shipped.has(record.fingerprint))).toEqual([]);
  for (const instance of instances.filter((_, at) => at % 24 === 23)) {
    const { surveys, runs } = perform(planUnits(instance, NOTHING, { runs: 1, efforts: [200] }));
    expect(shipped.get(instance.record.fingerprint)).toMatchObject({
      surveys: expect.arrayContaining(surveys),
      runs: expect.arrayContaining(runs),
    });
  }
});

it("a folder of problems takes its families from the index, and a faulty file is named and skipped", () => {
  const folder = join(temporaryFolder(), "library");
  mkdirSync(join(folder, "more"), { recursive: true });
  const files = {
    "a.json": JSON.stringify(DISC),
    "more/b.nl": EPIGRAPH_NL,
    "c.yaml": "minimize: x",
    "../index.tsv": "File\tFamily\tlicence\r\nlibrary/more/b.nl\tpooling\tMIT\r\n",
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const skipped: string[] = [];
  expect(readProblemFolder(folder, (path) => skipped.push(path)).map(({ record }) => record)).toMatchObject([
    { name: "a", family: "a" },
    { name: "more-b", family: "pooling", credit: "MIT", variables: 2 },
  ]);
  expect(skipped).toEqual([join(folder, "c.yaml")]);
});

it("a quick training stores its model, and leaves the shipped one active", async () => {
  const database = await lightDatabase();
  const { code, stdout } = await feasibly(
    ["train", "--quick", "--limit", "2", "--runs", "1", "--budget", "200"],
    database,
  );
  expect([code, stdout]).toEqual([0, expect.stringContaining("stored but not active")]);
  expect(await activeModelId(database)).toBe(shippedModel().id);
  expect(await withStore(database, ({ models }) => models.list())).toHaveLength(2);
});
