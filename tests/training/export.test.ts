import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Papa from "papaparse";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { parse } from "yaml";
import type { Model } from "../../src/advice/model.js";
import { FEATURE_LABELS } from "../../src/landscape/features/catalog.js";
import type { Measurement } from "../../src/store/measurements.js";
import { PAPER_TECHNIQUE_IDS } from "../../src/search/techniques/index.js";
import { createInstance } from "../../training/benchmarks/instance.js";
import { exportStudy } from "../../training/export/export.js";
import { buildExamples, isPaperSetting } from "../../training/fitting/examples.js";
import { describeWith } from "../support/requirements.js";
import { measureInstance } from "../support/training.js";

const model = { id: "abc123", runs: 2, efforts: [100, 200] } as Model;
const SURVEY_FEATURES = Object.keys(FEATURE_LABELS);
const STEPS = ["setting", ...SURVEY_FEATURES.map((name) => `survey_${name}`)];
const HARMLESS = [`it's "odd", {really} 100% \\`, "two\nlines", "two lines", "?", "梁"];
const FORMULAS = ["=cmd|' /C calc'!A0", "=1+\n2", " @SUM(A1)", "-2+3"];
const NAMES = [...HARMLESS, ...FORMULAS];

function measure(name: string, index: number): Measurement {
  const variable = index % 2 ? { type: "binary" as const } : { lower: 0, upper: 1 };
  const problem = {
    variables: [{ name: "x", size: 4, ...variable }],
    minimize: `-sum(x) - ${index + 1}`,
    constraints: ["x[0] + 2 * x[1] <= 1"],
  };
  const instance = createInstance(
    { problem },
    { name, source: "mine", family: `f${index % 3}`, credit: name },
  );
  const further = measureInstance(instance, { optimizers: ["lshade"], techniques: ["FR", "AP"] });
  const { surveys, runs } = measureInstance(instance, model);
  return { instance: instance.record, surveys, runs: [...runs, ...further.runs] };
}

const root = mkdtempSync(join(tmpdir(), "feasibly-export-"));
const folder = join(root, "new", "folder");
const read = (path: string) => readFileSync(join(folder, path), "utf8");
const readCsv = (path: string) =>
  Papa.parse<Record<string, string>>(read(path), { header: true, skipEmptyLines: true }).data;

let measurements: Measurement[];
let paths: string[];

beforeAll(() => {
  measurements = NAMES.map(measure);
  measurements[0].runs[0].final = { objective: Infinity, violation: Infinity };
  paths = exportStudy(model, measurements, folder);
});
afterAll(() => rmSync(root, { recursive: true }));

describe("exportStudy", () => {
  it("returns the paths of all that it wrote", () => {
    const written = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(
      (path) => path !== "aslib",
    );
    expect([...paths].sort()).toEqual(written.map((path) => join(folder, path)).sort());
  });

  it("keeps names and credits whole, and defuses formulas", () => {
    const expected = [...HARMLESS, ...FORMULAS.map((formula) => `'${formula}`)];
    expect(readCsv("instances.csv")).toMatchObject(expected.map((name) => ({ name, credit: name })));
  });

  it("writes every run, with negative numbers as numbers and undefined ones empty", () => {
    const rows = readCsv("runs.csv");
    const objectives = measurements.flatMap(({ runs }) => runs.map(({ best }) => best.objective));
    expect(Math.max(...objectives)).toBeLessThan(0);
    expect(rows.map(({ bestObjective }) => Number(bestObjective))).toEqual(objectives);
    expect(rows[0]).toMatchObject({ run: "1", budget: "400", finalObjective: "", finalViolation: "" });
  });

  it("tells the runs of different optimisers apart", () => {
    const rows = readCsv("runs.csv");
    const keys = rows.map((row) =>
      [row.fingerprint, row.optimizer, row.technique, row.budget, row.run].join(),
    );
    expect(new Set(keys).size).toBe(rows.length);
    expect(rows.at(-1)).toMatchObject({
      optimizer: "lshade",
      technique: "AP",
      techniqueVersion: expect.stringMatching(/^\d+$/),
    });
  });

  it("writes the features and scores that training sees", () => {
    const expected = buildExamples(measurements, model.efforts)
      .filter(isPaperSetting)
      .map(({ instance, effort, surveys, scores }) => ({
        fingerprint: instance.fingerprint,
        effort: String(effort),
        ...Object.fromEntries(
          Object.entries(surveys.formulas.features).map(([name, value]) => [name, String(value ?? "")]),
        ),
        ...Object.fromEntries(PAPER_TECHNIQUE_IDS.map((id) => [`score_${id}`, String(scores[id])])),
      }));
    expect(expected).toHaveLength(NAMES.length * model.efforts.length);
    expect(readCsv("scores.csv")).toMatchObject(expected);
  });

  it("gives each instance at each effort an ASCII id of its own, and each family one fold", () => {
    const rows = readCsv("scores.csv");
    expect(new Set(rows.map(({ aslibId }) => aslibId)).size).toBe(rows.length);
    for (const { aslibId } of rows) expect(aslibId).toMatch(/^\w[\w-]*$/);
    expect(new Set(rows.map(({ family, fold }) => `${family} ${fold}`)).size).toBe(3);
    expect(new Set(rows.map(({ fold }) => fold))).toEqual(new Set(["1", "2", "3"]));
  });

  it("describes the scenario with the fields that AutoFolio needs", () => {
    const description = parse(read("aslib/description.txt"), { version: "1.1" });
    expect(description).toMatchObject({
      performance_measures: ["score"],
      maximize: [true],
      performance_type: ["solution_quality"],
      algorithm_cutoff_time: "?",
      metainfo_algorithms: { eFR: { deterministic: false } },
      default_steps: STEPS,
      features_deterministic: ["effort", "geneticAlgorithm"],
      features_stochastic: Object.keys(FEATURE_LABELS),
    });
  });

  it("keeps the files that programs read in ASCII, which any locale decodes", () => {
    for (const path of paths.filter((path) => /description\.txt$|\.arff$/.test(path)))
      expect(readFileSync(path, "utf8")).toMatch(/^[\n -~]+$/);
    expect(read("aslib/description.txt")).toContain("epsilon-feasibility rules");
  });

  it("says how many runs a score rests on, which is not the model's grand total", () => {
    exportStudy({ ...model, runs: 163020 }, measurements, join(root, "counted"));
    expect(readFileSync(join(root, "counted/aslib/readme.txt"), "utf8")).toContain("(2 of each technique)");
  });

  it("counts what it had to leave out", () => {
    exportStudy(model, [measurements[0], { ...measurements[1], runs: [] }], join(root, "partial"));
    expect(readFileSync(join(root, "partial/aslib/readme.txt"), "utf8")).toContain("runs or surveys: 2.");
  });

  it("says why it cannot export", () => {
    expect(() => exportStudy(model, [], folder)).toThrow("no current measurements");
    expect(() => exportStudy(model, measurements, paths[0])).toThrow(/Cannot write .*instances\.csv/);
  });
});

describeWith("weka", "the scenario as WEKA reads it", (wekaJar) => {
  function load(name: string) {
    const loader = ["-XX:TieredStopAtLevel=1", "-cp", wekaJar, "weka.core.converters.ArffLoader"];
    const echoed = execFileSync("java", [...loader, join(folder, "aslib", `${name}.arff`)], {
      encoding: "utf8",
    });
    const [header, data] = echoed.split("@data");
    expect(header).toContain(`@relation ${name.toUpperCase()}_FEASIBLY-abc123`);
    return {
      attributes: Array.from(header.matchAll(/^@attribute (\S+)/gm), (match) => match[1]),
      rows: Papa.parse(data.trim(), { dynamicTyping: true }).data,
    };
  }

  /** WEKA prints six decimals. */
  const printed = (cell: string) => (cell === "" ? "?" : expect.closeTo(Number(cell), 5));

  it("has every technique's score", () => {
    expect(load("algorithm_runs")).toEqual({
      attributes: ["instance_id", "repetition", "algorithm", "score", "runstatus"],
      rows: readCsv("scores.csv").flatMap((row) =>
        PAPER_TECHNIQUE_IDS.map((id) => [row.aslibId, 1, id, printed(row[`score_${id}`]), "ok"]),
      ),
    });
  });

  it("has the features, missing ones included", () => {
    const features = ["effort", "geneticAlgorithm", ...Object.keys(FEATURE_LABELS)];
    const { attributes, rows } = load("feature_values");
    expect(attributes).toEqual(["instance_id", "repetition", ...features]);
    expect(rows).toEqual(
      readCsv("scores.csv").map((row) => [row.aslibId, 1, ...features.map((name) => printed(row[name]))]),
    );
    expect(rows.flat()).toContain("?");
  });

  it("calls a feature step ok only where its features are there", () => {
    expect(load("feature_runstatus")).toEqual({
      attributes: ["instance_id", "repetition", ...STEPS],
      rows: readCsv("scores.csv").map((row) => [
        row.aslibId,
        1,
        "ok",
        ...SURVEY_FEATURES.map((name) => (row[name] === "" ? "other" : "ok")),
      ]),
    });
  });

  it("has the folds", () => {
    expect(load("cv")).toEqual({
      attributes: ["instance_id", "repetition", "fold"],
      rows: readCsv("scores.csv").map(({ aslibId, fold }) => [aslibId, 1, Number(fold)]),
    });
  });
});
