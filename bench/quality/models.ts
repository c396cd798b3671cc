import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import Papa from "papaparse";
import type { ProblemInput } from "../../src/contract/types.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { decodeText } from "../../src/text/decode-text.js";
import { InputError } from "../../src/text/input-error.js";
import { parseNumber } from "../../src/text/parse-number.js";
import {
  makeSearchable,
  readSearchableProblem,
  type SearchableProblem,
} from "../../src/usecases/input/read-problem.js";
import { withSecondObjective } from "../../training/benchmarks/second-objective.js";

export const HALVES = ["tuning", "held-out"] as const;
export type Half = (typeof HALVES)[number];

/** A line of the table of best known values, or a built-in problem. */
export interface ListedModel {
  file: string;
  source: { path: string } | { document: object };
  /** It is given a second objective. */
  addsObjective?: boolean;
  family: string;
  /** In the model's own direction. */
  bestKnown?: number;
}

export type Model = ListedModel & SearchableProblem;

/** Splits by family, so that what was tuned on one half has seen no relative of the other. */
export function halfOf(family: string): Half {
  return HALVES[createHash("sha256").update(family).digest()[0] & 1];
}

/** The models that the table names. One that no `index.tsv` in or above the folder lists is a family of its own. */
export function listModels(folder: string, table: string): ListedModel[] {
  const families = readFamilies(resolve(folder));
  return readTable(table, ["file", "objective"]).map(({ file = "", objective = "" }) => {
    const path = resolve(folder, file);
    const bestKnown = parseNumber(objective) ?? NaN;
    if (!existsSync(path)) throw new InputError(`${table} names ${file}, which is not in ${folder}`);
    if (!Number.isFinite(bestKnown)) throw new InputError(`${table} has no finite objective for ${file}`);
    return { file, source: { path }, family: families.get(path) || file, bestKnown };
  });
}

export function loadModel(listed: ListedModel): Model {
  try {
    const read = readSearchableProblem(inputOf(listed), DEFAULT_LIMITS);
    if (!listed.addsObjective) return { ...listed, ...read };
    return { ...listed, ...makeSearchable(withSecondObjective(read.formulation, listed.file)) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${listed.file}: ${error.message}`) : error;
  }
}

function inputOf({ source }: ListedModel): ProblemInput {
  if ("document" in source) return { problem: { ...source.document } };
  const bytes = readFileSync(source.path);
  return /\.nl$/i.test(source.path) ? { nl: bytes.toString("base64") } : { problem: decodeText(bytes) };
}

function readFamilies(folder: string): Map<string, string | undefined> {
  const index = [folder, dirname(folder)].map((place) => join(place, "index.tsv")).find(existsSync);
  if (!index) return new Map();
  const rows = readTable(index, ["file", "family"]);
  return new Map(rows.map(({ file = "", family }) => [resolve(dirname(index), file), family]));
}

function readTable(path: string, columns: readonly string[]): Partial<Record<string, string>>[] {
  if (!existsSync(path)) throw new InputError(`there is no table at ${path}`);
  const { data, meta } = Papa.parse<Partial<Record<string, string>>>(decodeText(readFileSync(path)), {
    header: true,
    skipEmptyLines: "greedy",
    transformHeader: (header) => header.trim().toLowerCase(),
    transform: (cell) => cell.trim(),
  });
  const missing = columns.find((column) => !meta.fields?.includes(column));
  if (missing) throw new InputError(`${path} must start with a header that has the column "${missing}"`);
  return data;
}
