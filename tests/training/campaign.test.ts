import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { hasSeveralObjectives } from "../../src/advice/model.js";
import { PAPER_TECHNIQUE_IDS, TECHNIQUE_SETS } from "../../src/search/techniques/index.js";
import { readShippedMeasurements } from "../../src/store/shipped.js";
import { createInstance } from "../../training/benchmarks/instance.js";
import { readProblemFolder } from "../../training/benchmarks/problem-folder.js";
import { SUITES } from "../../training/benchmarks/suites.js";
import { byUsefulness, type CampaignSettings, planUnits } from "../../training/campaign/plan.js";
import { chooseOptimizers, chooseTechniques, optimizersFor } from "../../training/campaign/contenders.js";
import { runsAtEffort } from "../../training/fitting/dataset.js";
import { feasibly } from "../support/command.js";
import { emptyDatabase, lightDatabase, query, shippedModel, withStore } from "../support/database.js";
import { EPIGRAPH_NL } from "../support/nl.js";
import { DISC } from "../support/problems.js";
import { temporaryFolder } from "../support/temporary.js";
import {
  activeModelId,
  campaignSettings,
  measureInstance,
  NO_FINDINGS,
  storedRuns,
} from "../support/training.js";

const instanceOf = (problem: object, source = "s") =>
  createInstance({ problem } as any, { source, family: "f", credit: "" });

describe("a stored run", () => {
  const instance = instanceOf(DISC);
  const stored = measureInstance(instance, { runs: 2 });
  const missing = (settings: Partial<CampaignSettings>, change = {}) =>
    planUnits(
      instance,
      { ...stored, runs: stored.runs.map((run) => ({ ...run, ...change })) },
      campaignSettings({ runs: 2, ...settings }),
    ).flatMap(({ unit }) => unit.runs).length;

  it("is reused only for the same problem, budget, optimiser, technique and versions", () => {
    expect(planUnits(instance, stored, campaignSettings({ runs: 2 }))).toEqual([]);
    expect(missing({ runs: 3 })).toBe(6);
    expect(missing({ efforts: [300] })).toBe(12);
    expect(missing({ optimizers: ["de", "lshade"] })).toBe(12);
    expect(missing({ techniques: ["FR", "AP"] })).toBe(2);
    for (const change of [{ optimizerVersion: 0 }, { techniqueVersion: 0 }, { optimizer: "retired" }])
      expect(missing({}, change)).toBe(12);
    expect(instanceOf({ ...DISC, equalityTolerance: 1e-3 }).record.fingerprint).not.toBe(
      instance.record.fingerprint,
    );
  });

  it("of another optimiser or technique leaves the paper's study as it is", () => {
    const further = measureInstance(instance, { optimizers: ["all"], techniques: ["AP"] }).runs;
    further.push(...measureInstance(instance, { optimizers: ["lshade"] }).runs);
    const study = (runs: typeof further) =>
      runsAtEffort({ instance: instance.record, surveys: [], runs }, 200);
    expect(study(stored.runs)?.FR).toHaveLength(2);
    expect(study([...further, ...stored.runs])).toEqual(study(stored.runs));
  });
});

describe("a campaign", () => {
  it.each([
    ["all", ["de", "scipy-de", "pymoo-ga", "lshade", "cma-es"], ["ga"]],
    ["paper", ["de"], ["ga"]],
    ["ga", [], ["ga"]],
    ["paper,lshade", ["de", "lshade"], ["ga", "lshade"]],
  ])("gives each instance its optimisers for %s", (words, ofDe, ofGa) => {
    const choices = chooseOptimizers(words.split(","));
    const { record } = instanceOf(DISC);
    expect(optimizersFor(record, choices)).toEqual(ofDe);
    expect(optimizersFor({ ...record, optimizer: "ga" }, choices)).toEqual(ofGa);
  });

  it("takes sets and ids of techniques, and names one that it does not know", () => {
    expect(chooseTechniques(["all"])).toEqual(TECHNIQUE_SETS.all);
    expect(chooseTechniques(["paper", "FR", "SR"])).toEqual([...PAPER_TECHNIQUE_IDS, "SR"]);
    expect(() => chooseTechniques(["efr"])).toThrow('unknown technique "efr"; did you mean "eFR"?');
    expect(() => chooseOptimizers(["swarm"])).toThrow('unknown optimiser "swarm"; choose from');
  });

  it("goes by effort, then from real to generated problems, then by run", () => {
    const order = ["generated", "models"]
      .flatMap((source) =>
        planUnits(instanceOf(DISC, source), NO_FINDINGS, campaignSettings({ runs: 2, efforts: [400, 200] })),
      )
      .sort(byUsefulness)
      .filter(({ unit }) => unit.runs.length > 0)
      .map(({ effort, source, unit }) => `${effort} ${source[0]} ${unit.runs[0].number}`);
    expect(order.join()).toBe("200 m 0,200 m 1,200 g 0,200 g 1,400 m 0,400 m 1,400 g 0,400 g 1");
  });

  it("with --no-fit stores the runs and no model, and brings stored families up to date", async () => {
    const database = emptyDatabase();
    const args =
      "train --fresh --no-fit --suites cec2010 --limit 1 --techniques FR,AP --runs 1 --budget 50".split(" ");
    expect((await feasibly(args, database)).code).toBe(0);
    expect(await storedRuns(database)).toHaveLength(5 * 2);
    expect(await withStore(database, ({ models }) => models.list())).toEqual([]);

    const families = await query(database, 'SELECT "family" FROM "Instance"');
    await query(database, `UPDATE "Instance" SET "family" = 'outdated'`);
    expect((await feasibly(args, database)).stdout).toContain("Every run was stored already.");
    expect(await query(database, 'SELECT "family" FROM "Instance"')).toEqual(families);
  });
});

it("the shipped surveys and runs are what this code gives, bit for bit", () => {
  const shipped = new Map(
    readShippedMeasurements().map((measurement) => [measurement.instance.fingerprint, measurement]),
  );
  const instances = [...SUITES["broken-hill"](), ...SUITES.generated()].filter(({ record }) =>
    shipped.has(record.fingerprint),
  );
  const builtIn = [...shipped.values()].filter(
    ({ instance }) =>
      ["broken-hill", "generated"].includes(instance.source) && !hasSeveralObjectives(instance),
  );
  expect(instances).toHaveLength(builtIn.length);
  for (const instance of instances.filter((_, at) => at % 24 === 23)) {
    const { surveys, runs } = measureInstance(instance);
    expect(shipped.get(instance.record.fingerprint)).toMatchObject({
      surveys: expect.arrayContaining(surveys),
      runs: expect.arrayContaining(runs),
    });
  }
});

it("CEC 2010's rotated twins share a family", () => {
  const families = new Map(SUITES.cec2010({}).map(({ record }) => [record.name, record.family]));
  expect(["C06", "C08", "C10", "C15"].map((id) => families.get(`${id}-10D`))).toEqual([
    "C05",
    "C07",
    "C09",
    "C14",
  ]);
  expect(new Set(families.values()).size).toBe(14);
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
