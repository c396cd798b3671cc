import Papa from "papaparse";
import { finiteOrNull } from "../../src/numeric/statistics.js";
import { budgetForEffort } from "../../src/search/optimizers/effort.js";
import type { Measurement } from "../../src/store/measurements.js";
import { PAPER_TECHNIQUE_IDS } from "../../src/search/techniques/index.js";
import type { Example } from "../fitting/examples.js";
import { cellsOf, type Columns, type ExportFile } from "./tables.js";
import { exampleId, foldNumber, SETTING_COLUMNS, SURVEY_COLUMNS } from "./example-columns.js";

/** Papa Parse's own pattern misses a formula that has a line break in it or spaces before it. */
const FORMULA = /^(\s*[=+\-@]|[\t\r\n])/;

export function csvFiles(measurements: readonly Measurement[], examples: readonly Example[]): ExportFile[] {
  return [
    { path: "instances.csv", text: instancesCsv(measurements) },
    { path: "scores.csv", text: scoresCsv(examples) },
    { path: "runs.csv", text: runsCsv(measurements) },
  ];
}

function instancesCsv(measurements: readonly Measurement[]): string {
  return writeCsv(
    measurements.map(({ instance }) => instance),
    fieldColumns([
      "fingerprint",
      "name",
      "source",
      "family",
      "optimizer",
      "variables",
      "constraints",
      "credit",
    ]),
  );
}

function scoresCsv(examples: readonly Example[]): string {
  return writeCsv(examples, {
    aslibId: exampleId,
    fingerprint: ({ instance }) => instance.fingerprint,
    name: ({ instance }) => instance.name,
    family: ({ instance }) => instance.family,
    fold: foldNumber,
    budget: ({ instance, effort }) => budgetForEffort(instance.optimizer, instance.variables, effort),
    surveyEvaluations: ({ surveys }) => surveys.formulas.evaluations,
    ...SETTING_COLUMNS,
    ...SURVEY_COLUMNS,
    ...Object.fromEntries(
      PAPER_TECHNIQUE_IDS.map((id) => [`score_${id}`, ({ scores }: Example) => scores[id]]),
    ),
    optimizer: ({ instance }) => instance.optimizer,
  });
}

function runsCsv(measurements: readonly Measurement[]): string {
  const runs = measurements.flatMap(({ instance: { fingerprint, name }, runs }) =>
    runs.map((run) => ({ fingerprint, name, ...run })),
  );
  return writeCsv(runs, {
    ...fieldColumns<(typeof runs)[number]>(["fingerprint", "name", "budget", "technique"]),
    run: ({ number }) => number + 1,
    bestObjective: ({ best }) => finiteOrNull(best.objective),
    bestViolation: ({ best }) => finiteOrNull(best.violation),
    finalObjective: ({ final }) => finiteOrNull(final.objective),
    finalViolation: ({ final }) => finiteOrNull(final.violation),
    ...fieldColumns<(typeof runs)[number]>(["optimizer", "optimizerVersion", "techniqueVersion"]),
  });
}

function fieldColumns<Row>(names: (keyof Row)[]): Columns<Row> {
  return Object.fromEntries(names.map((name) => [name, (row: Row) => row[name]])) as Columns<Row>;
}

/** Only text is guarded against formulas, so negative numbers stay numbers. */
function writeCsv<Row>(rows: readonly Row[], columns: Columns<Row>): string {
  const table = { fields: Object.keys(columns), data: cellsOf(rows, columns) };
  return `${Papa.unparse(table, { escapeFormulae: FORMULA })}\r\n`;
}
