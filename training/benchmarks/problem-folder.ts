import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import Papa from "papaparse";
import { REAL_SOURCE } from "../../src/advice/model.js";
import { InputError } from "../../src/text/input-error.js";
import { decodeText } from "../../src/text/decode-text.js";
import { createInstance, type Instance } from "./instance.js";

const PROBLEM_FILE = /\.(nl|json|ya?ml)$/i;
const INDEX_FILE = "index.tsv";
const CREDIT_COLUMNS = ["credit", "repository", "path", "licence", "license", "repository_licence"];

type IndexRow = Partial<Record<string, string>>;

/** Every document and .nl file below a folder. `skip` is told of each that we cannot train on. */
export function readProblemFolder(folder: string, skip: (path: string, reason: string) => void): Instance[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(`${folder} is not a folder`);
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => PROBLEM_FILE.test(file) && statSync(join(folder, file)).isFile())
    .sort();
  if (files.length === 0) throw new InputError(`${folder} holds no .json, .yaml or .nl file`);
  const index = readIndex(resolve(folder));
  return files.flatMap((file) => {
    const path = join(folder, file);
    const name = file.replace(PROBLEM_FILE, "").replace(/[\\/]/g, "-");
    const row = index.get(resolve(path)) ?? {};
    const credit = CREDIT_COLUMNS.flatMap((column) => row[column] || []).join(", ");
    try {
      const bytes = readFileSync(path);
      const definition = /\.nl$/i.test(file)
        ? { nl: bytes.toString("base64") }
        : { problem: decodeText(bytes) };
      return [createInstance(definition, { name, source: REAL_SOURCE, family: row.family || name, credit })];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skip(path, error.message);
      return [];
    }
  });
}

/** The index in the folder or its parent, by the absolute path of each file. */
function readIndex(folder: string): Map<string, IndexRow> {
  const path = [folder, dirname(folder)].map((place) => join(place, INDEX_FILE)).find(existsSync);
  if (!path) return new Map();
  const { data, meta } = Papa.parse<IndexRow>(decodeText(readFileSync(path)).trim(), {
    header: true,
    skipEmptyLines: "greedy",
    transformHeader: (header) => header.trim().toLowerCase(),
    transform: (cell) => cell.trim(),
  });
  if (!meta.fields?.includes("file") || !meta.fields.includes("family")) {
    throw new InputError(`${path} must start with a header that has the columns "file" and "family"`);
  }
  return new Map(data.map((row) => [resolve(dirname(path), row.file ?? ""), row]));
}
