import { InputError } from "../../text/input-error.js";
import type { Row } from "./tree.js";

export interface TrainingData {
  features: readonly string[];
  rows: readonly Row[];
  labels: readonly string[];
  /** An earlier class wins a tie. By default, the distinct labels in sorted order. */
  classes?: readonly string[];
}

export interface C45Options {
  /** From 1e-9 to 0.5; a lower value prunes more. By default 0.25. */
  confidence?: number;
  /** The least training weight on each side of a split. By default 2. */
  minLeaf?: number;
}

export function checkedOptions(options: C45Options): Required<C45Options> {
  check(typeof options === "object" && options !== null, "options", "must be an object");
  const { confidence = 0.25, minLeaf = 2, ...others } = options;
  const [unknown] = Object.keys(others);
  check(unknown === undefined, unknown, "is not an option; the options are confidence and minLeaf");
  check(
    Number.isFinite(confidence) && confidence >= 1e-9 && confidence <= 0.5,
    "confidence",
    "must be a number from 1e-9 to 0.5",
  );
  check(Number.isInteger(minLeaf) && minLeaf >= 1, "minLeaf", "must be a whole number of at least 1");
  return { confidence, minLeaf };
}

export function checkedData(data: TrainingData): Required<TrainingData> {
  check(
    typeof data === "object" && data !== null,
    "data",
    "must be an object with features, rows and labels",
  );
  const { features, rows, labels } = data;
  checkDistinctNames(features, "features");
  check(Array.isArray(rows) && rows.length > 0, "rows", "must be a list of at least one row");
  for (const [index, row] of rows.entries()) checkRow(row, features, `rows[${index}]`);
  checkNames(labels, "labels");
  check(labels.length === rows.length, "labels", `has ${labels.length} labels for ${rows.length} rows`);

  const classes = data.classes ?? [...new Set(labels)].sort();
  checkDistinctNames(classes, "classes");
  const stray = labels.findIndex((label) => !classes.includes(label));
  check(stray < 0, `labels[${stray}]`, `"${labels[stray]}" is not one of the classes`);
  return { features, rows, labels, classes };
}

export function checkRow(row: Row, features: readonly string[], field = "row"): void {
  check(Array.isArray(row), field, "must be a list of values");
  check(row.length === features.length, field, `has ${row.length} values for ${features.length} features`);
  const faulty = row.findIndex((value) => value !== null && !Number.isFinite(value));
  check(faulty < 0, `${field}[${faulty}]`, "must be a finite number, or null for a missing value");
}

function checkNames(names: readonly string[], field: string): void {
  check(Array.isArray(names), field, "must be a list of strings");
  const faulty = names.findIndex((name) => typeof name !== "string");
  check(faulty < 0, `${field}[${faulty}]`, "must be a string");
}

function checkDistinctNames(names: readonly string[], field: string): void {
  checkNames(names, field);
  const repeated = names.findIndex((name, index) => names.indexOf(name) < index);
  check(repeated < 0, `${field}[${repeated}]`, `"${names[repeated]}" appears twice`);
}

function check(holds: boolean, field: string, reason: string): void {
  if (!holds) throw new InputError(reason, { field });
}
