import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { hasSeveralObjectives, type Model } from "../../src/advice/model.js";
import { type Attainment, shareOf } from "../../src/scoring/front-frame.js";
import { TECHNIQUE_SETS } from "../../src/search/techniques/index.js";
import { currentSeries, FIRST_TRIAL_RUN } from "../../src/store/run-record.js";
import { readShippedFindings } from "../../src/store/shipped.js";
import { buildProblem, createInstance } from "../../training/benchmarks/instance.js";
import { SUITES } from "../../training/benchmarks/suites.js";
import { runCampaign } from "../../training/campaign/campaign.js";
import { FRAME_SURVEY, storedFrame } from "../../training/campaign/frames.js";
import { planUnits } from "../../training/campaign/plan.js";
import performUnit, { type WorkUnit } from "../../training/campaign/work-unit.js";
import { assembleModel } from "../../training/fitting/assemble-model.js";
import { generateTradeOffs } from "../../training/generators/index.js";
import { selectInstances } from "../../training/select-instances.js";
import { emptyDatabase, shippedModel, withStore } from "../support/database.js";
import { DISC, evaluateAt, problemOf } from "../support/problems.js";
import { temporaryFolder } from "../support/temporary.js";
import { campaignSettings } from "../support/training.js";

describe("the sources of problems with several objectives", () => {
  it("include generated ones, with two to five objectives and a feasible point each", () => {
    const counts = generateTradeOffs().map(({ name, document, feasiblePoint }) => {
      const problem = problemOf(document);
      expect([name, evaluateAt(problem, feasiblePoint).violation]).toEqual([name, 0]);
      return problem.objectives?.length;
    });
    expect(new Set(counts)).toEqual(new Set([2, 3, 4, 5]));
  });

  it("include a few models of each family in a folder, with a second objective", () => {
    const folder = join(temporaryFolder(), "models");
    mkdirSync(folder);
    const files = [1, 2, 3, 4, 5].map((size) => {
      writeFileSync(join(folder, `${size}.json`), JSON.stringify({ ...DISC, minimize: `${size} * x[0]` }));
      return `${size}.json\t${size < 5 ? "discs" : "other"}`;
    });
    writeFileSync(join(folder, "index.tsv"), ["file\tfamily", ...files].join("\n"));
    const instances = selectInstances({ suites: ["none"], secondObjective: [folder] }, () => {});
    expect(instances.map(({ record }) => record.family)).toEqual(["discs", "discs", "discs", "other"]);
    expect(instances[3].record).toMatchObject({ name: "5+distance", source: "models", optimizer: "nsga2" });
    expect(buildProblem(instances[3].definition).objectives).toHaveLength(2);
  });
});

describe("a campaign with several objectives", () => {
  const variables = [{ name: "x", size: 2, lower: 0, upper: 1 }];
  const problem = { variables, minimize: ["x[0]", "10 * x[1]"], constraints: ["sum(x) >= 1"] };
  const instance = createInstance({ problem }, { source: "s", family: "f", credit: "" });

  it("fixes a frame once, and stores each run as its share of that", async () => {
    const units: WorkUnit[] = [];
    const perform = async (unit: WorkUnit) => (units.push(unit), performUnit(unit));
    const executor = { capacity: 1, perform, close: async () => {} };
    const findings = await withStore(emptyDatabase(), async ({ measurements: store }) => {
      for (const runs of [1, 2]) {
        const settings = campaignSettings({ runs, efforts: [500], techniques: TECHNIQUE_SETS.all });
        await runCampaign([instance], { ...settings, store, executor });
      }
      return store.readFindings(instance.record.fingerprint);
    });
    expect(units.flatMap(({ surveys }) => surveys).filter(({ kind }) => kind === "frame")).toHaveLength(1);
    // The front is the diagonal of the unit square, so up to 1.1 it leaves 1.21 − 0.5.
    expect(storedFrame(findings)).toEqual({
      ideal: [expect.closeTo(0, 1), expect.closeTo(0, 1)],
      range: [expect.closeTo(1, 1), expect.closeTo(10, 0)],
      volume: expect.closeTo(0.71, 1),
    });
    expect(findings.runs).toHaveLength(2 * 12);
    for (const { best } of findings.runs.filter(({ technique }) => technique === "FR"))
      expect(shareOf(best)).toBeCloseTo(0.97, 1);
  });

  it("hands a race the whole front of a trial", () => {
    const runs = [{ ...currentSeries("nsga2", "FR", 500), number: FIRST_TRIAL_RUN }];
    const [{ best }] = performUnit({ ...instance.record, ...instance, surveys: [], runs }).runs;
    expect((best as Attainment).front?.length).toBeGreaterThan(10);
  });
});

it("the shipped frames, surveys and runs with several objectives are what this code gives, bit for bit", () => {
  const instances = SUITES["trade-offs"]().filter(({ record }) => record.variables <= 4);
  for (const instance of [instances[0], instances[instances.length - 1]]) {
    const { surveys } = performUnit({ ...instance.record, ...instance, surveys: [FRAME_SURVEY], runs: [] });
    const settings = campaignSettings({ techniques: TECHNIQUE_SETS.all });
    const findings = planUnits(instance, { surveys, runs: [] }, settings).map(({ unit }) =>
      performUnit(unit),
    );
    expect(readShippedFindings(instance.record.fingerprint)).toMatchObject({
      surveys: expect.arrayContaining([...surveys, ...findings.flatMap((own) => own.surveys)]),
      runs: expect.arrayContaining(findings.flatMap(({ runs }) => runs)),
    });
  }
});

it("a model takes over, unchanged, each part for which it has no examples", () => {
  const previous = shippedModel();
  const learnt = ({
    variants,
    paperTrees,
    featureDeciles,
    evaluation,
    heldOutAdvice,
    efforts,
    ...rest
  }: Model) => ({
    variants: variants.map(({ optimizer, effort, featureSource, trees }) => [
      optimizer,
      effort,
      featureSource,
      trees.length,
    ]),
    calibrations: [rest.trialCalibration, rest.frontTrialCalibration],
    advice: Object.keys(heldOutAdvice).length,
    ...{ paperTrees, featureDeciles, evaluation, efforts },
  });
  expect(previous.variants.some(hasSeveralObjectives)).toBe(true);
  expect(learnt(assembleModel([], [], { variants: [], judged: [] }, previous))).toEqual(learnt(previous));
});
