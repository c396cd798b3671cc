import { stringify } from "yaml";
import {
  perTechnique,
  TECHNIQUE_BY_ID,
  PAPER_TECHNIQUE_IDS,
  type PaperTechniqueId,
} from "../../src/search/techniques/index.js";
import type { Example } from "../fitting/examples.js";
import { toAscii } from "./ascii.js";
import { exampleId, foldNumber, SETTING_COLUMNS, SURVEY_COLUMNS } from "./example-columns.js";
import { cellsOf, type Columns, type ExportFile } from "./tables.js";

const STEP_STATUS = "{ok, timeout, memout, presolved, crash, unknown, other}";

/** The format lets a step give all its features or none, so each feature of the survey is a step of its own. */
const STEPS: Record<string, Columns<Example>> = {
  setting: SETTING_COLUMNS,
  ...Object.fromEntries(
    Object.entries(SURVEY_COLUMNS).map(([name, read]) => [`survey_${name}`, { [name]: read }]),
  ),
};

const STATUS_COLUMNS: Columns<Example> = Object.fromEntries(
  Object.entries(STEPS).map(([step, features]) => [
    step,
    (example: Example) => (cellsOf([example], features)[0].includes(null) ? "other" : "ok"),
  ]),
);

/** Every other attribute is numeric. */
const ATTRIBUTE_TYPES: Record<string, string | undefined> = {
  instance_id: "STRING",
  algorithm: "STRING",
  runstatus: "{ok, timeout, memout, not_applicable, crash, other}",
  ...Object.fromEntries(Object.keys(STEPS).map((step) => [step, STEP_STATUS])),
};

const KEY_COLUMNS: Columns<Example> = { instance_id: exampleId, repetition: () => 1 };

/** The machine-readable files of a scenario in the format of github.com/coseal/aslib-spec. */
export function aslibFiles(scenario: string, examples: readonly Example[]): ExportFile[] {
  const results = examples.flatMap((row) => PAPER_TECHNIQUE_IDS.map((technique) => ({ ...row, technique })));
  return [
    { path: "aslib/description.txt", text: description(scenario) },
    arffFile<Example & { technique: PaperTechniqueId }>("algorithm_runs", scenario, results, {
      ...KEY_COLUMNS,
      algorithm: ({ technique }) => technique,
      score: ({ scores, technique }) => scores[technique],
      runstatus: () => "ok",
    }),
    arffFile("feature_values", scenario, examples, { ...KEY_COLUMNS, ...SETTING_COLUMNS, ...SURVEY_COLUMNS }),
    arffFile("feature_runstatus", scenario, examples, { ...KEY_COLUMNS, ...STATUS_COLUMNS }),
    arffFile("cv", scenario, examples, { ...KEY_COLUMNS, fold: foldNumber }),
  ];
}

function description(scenario: string): string {
  const steps = Object.fromEntries(
    Object.entries(STEPS).map(([step, features]) => [step, { provides: Object.keys(features) }]),
  );
  const fields = {
    scenario_id: scenario,
    performance_measures: ["score"],
    maximize: [true],
    performance_type: ["solution_quality"],
    algorithm_cutoff_time: "?",
    algorithm_cutoff_memory: "?",
    features_cutoff_time: "?",
    features_cutoff_memory: "?",
    algorithms_deterministic: [],
    algorithms_stochastic: PAPER_TECHNIQUE_IDS,
    // The specification lists the algorithms in the two fields above; AutoFolio reads only this one.
    metainfo_algorithms: perTechnique(PAPER_TECHNIQUE_IDS, (id) => ({
      configuration: toAscii(TECHNIQUE_BY_ID[id].name),
      deterministic: false,
    })),
    number_of_feature_steps: Object.keys(steps).length,
    feature_steps: steps,
    default_steps: Object.keys(steps),
    features_deterministic: Object.keys(SETTING_COLUMNS),
    features_stochastic: Object.keys(SURVEY_COLUMNS),
  };
  return stringify(fields, { aliasDuplicateObjects: false });
}

/** Quotes nothing: a user's text gets here only through `exampleId`. */
function arffFile<Row>(
  name: string,
  scenario: string,
  rows: readonly Row[],
  columns: Columns<Row>,
): ExportFile {
  const lines = [
    `@RELATION ${name.toUpperCase()}_${scenario}`,
    "",
    ...Object.keys(columns).map((column) => `@ATTRIBUTE ${column} ${ATTRIBUTE_TYPES[column] ?? "NUMERIC"}`),
    "",
    "@DATA",
    ...cellsOf(rows, columns).map((cells) => cells.map((cell) => cell ?? "?").join(",")),
  ];
  return { path: `aslib/${name}.arff`, text: `${lines.join("\n")}\n` };
}
