import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Model } from "../../src/advice/model.js";
import { InputError } from "../../src/text/input-error.js";
import type { Measurement } from "../../src/store/measurements.js";
import { buildExamples, isPaperSetting } from "../fitting/examples.js";
import { aslibReadme } from "./aslib-readme.js";
import { aslibFiles } from "./aslib.js";
import { csvFiles } from "./csv.js";

/** Writes the model's data as CSV files and an ASlib scenario, and returns their paths. */
export function exportStudy(model: Model, measurements: Measurement[], folder: string): string[] {
  const chosen = buildExamples(measurements, model.efforts).filter(isPaperSetting);
  // Few families leave some folds empty, and ASlib wants them numbered without a gap.
  const folds = [...new Set(chosen.map(({ fold }) => fold))].sort((a, b) => a - b);
  const examples = chosen.map((example) => ({ ...example, fold: folds.indexOf(example.fold) }));
  if (examples.length === 0) {
    throw new InputError(
      `Model ${model.id} has no current measurements to export; run \`feasibly train\` first.`,
    );
  }
  const files = [
    ...csvFiles(measurements, examples),
    ...aslibFiles(`FEASIBLY-${model.id}`, examples),
    aslibReadme(model, measurements, examples),
  ];
  return files.map(({ path, text }) => write(join(folder, path), text));
}

function write(path: string, text: string): string {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return path;
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${(error as Error).message}`);
  }
}
