import { openApi, propertiesOf } from "../../contract/schemas.js";
import type { Schemas } from "../../contract/types.js";
import { type RequestName, validate } from "../../contract/validate.js";
import { isRecord, normalizeWord } from "../../formats/document/fields.js";
import { parseDocumentText } from "../../formats/document/parse-document.js";
import { isDataFrame, isJsonLines } from "../../formats/table/json-table.js";
import { isSpreadsheet } from "../../formats/table/xlsx/xlsx-table.js";
import { InputError } from "../../text/input-error.js";
import type { ProblemLimits } from "../../problem/limits.js";
import { decodeText } from "../../text/decode-text.js";

/** JSON and YAML go through one parser, since each is often saved under the other's name. A table's content tells its form. */
export type UploadFormat = "json" | "yaml" | "nl" | "table";

/** A request body or a file, not yet parsed, with the options that came beside it. */
export interface Upload {
  format: UploadFormat;
  bytes: Uint8Array;
  options: Record<string, unknown>;
  /** For the options that neither it nor `options` gives. */
  defaults?: Record<string, unknown>;
}

type ProblemRequest = "RecommendRequest" | "CompareRequest" | "SolveRequest" | "EvaluateRequest";

const REQUEST_KEYS = ["problem", "nl", "graph", "samples", "metrics"];
const FORMULA_KEYS = ["minimize", "maximize", "constraints"];
const BLACK_BOX_KEYS = Object.keys(propertiesOf(openApi.components.schemas.SessionRequest)).map(
  normalizeWord,
);
const DOCUMENT_KEY = /^\s*(variables|m(in|ax)imi[sz]e|constraints)\s*$/i;

/** The request that an upload stands for. An option beside it overrides the same one within it. */
export function readUpload<Name extends ProblemRequest>(
  schema: Name,
  upload: Upload,
  limits: ProblemLimits,
): Schemas[Name] {
  const content = withKnownKeys(schema, readContent(upload, limits));
  return validate(schema, { ...upload.defaults, ...content, ...upload.options });
}

/** The same for an upload that describes a black box. */
export function readBlackBoxUpload<Name extends "SessionRequest" | "BlackBoxCompareRequest">(
  schema: Name,
  { bytes, options, defaults }: Upload,
  limits: ProblemLimits,
): Schemas[Name] {
  return validate(schema, { ...defaults, ...readBody(schema, bytes, limits), ...options });
}

/** Says how to go on with a black box that came without a way to evaluate it. */
export function refuseBlackBox(content: unknown): void {
  if (!isRecord(content)) return;
  const fields = new Map(Object.entries(content).map(([key, value]) => [normalizeWord(key), value]));
  const hasFormulas =
    FORMULA_KEYS.some((key) => fields.has(key) && typeof fields.get(key) !== "boolean") ||
    listsFormulas(fields.get("objectives"));
  if (hasFormulas || !Array.isArray(fields.get("variables"))) return;
  const needs = "needs --command on the command line, evaluate in the library, or a session over HTTP";
  if (["inequalities", "equalities", "objectives"].some((key) => typeof fields.get(key) === "number"))
    throw new InputError(`this describes a black box, which ${needs}`);
  if ([...fields.keys()].every((key) => BLACK_BOX_KEYS.includes(key))) {
    throw new InputError(
      `the objective is missing: give minimize or maximize; or, if this describes a black box, it ${needs}`,
      { field: "minimize" },
    );
  }
}

/** A black box lists its objectives too, but with nothing to compute them from. */
function listsFormulas(objectives: unknown): boolean {
  if (typeof objectives !== "object" || objectives === null) return false;
  return Object.values(objectives).some(
    (entry) =>
      !isRecord(entry) ||
      Object.entries(entry).some(
        ([key, value]) => normalizeWord(key) !== "name" && typeof value !== "boolean",
      ),
  );
}

function readContent({ format, bytes }: Upload, limits: ProblemLimits): object {
  if (bytes.length === 0) throw new InputError("the input is empty");
  if (format === "nl") return { nl: Buffer.from(bytes).toString("base64") };
  if (format === "table" || isSpreadsheet(bytes)) return { samples: bytes };
  const text = decodeText(bytes);
  if (isJsonLines(text, limits)) return { samples: text };
  const content = parseDocumentText(text, limits);
  if (Array.isArray(content) || isDataFrame(content)) return { samples: content };
  if (!isRecord(content)) throw notAnObject();
  const keys = Object.keys(content);
  if (keys.some((key) => REQUEST_KEYS.includes(normalizeWord(key)))) return content;
  refuseBlackBox(content);
  if (keys.some((key) => DOCUMENT_KEY.test(key) && typeof Reflect.get(content, key) !== "boolean"))
    return { problem: content };
  const isColumns =
    keys.length > 1 && Object.values(content).every((value) => typeof value === "object" && value !== null);
  return isColumns ? { samples: content } : content;
}

/** A body that must hold what the schema says, and nothing else. */
export function readBody(
  schema: RequestName,
  bytes: Uint8Array,
  limits: ProblemLimits,
): Record<string, unknown> {
  const body = parseDocumentText(decodeText(bytes), limits);
  if (!isRecord(body)) throw notAnObject();
  return withKnownKeys(schema, body);
}

function notAnObject(): InputError {
  return new InputError("the input must be an object with keys and values");
}

/** Forgives in a request's keys what a problem document forgives: letter case, spaces and `maximise`. */
function withKnownKeys(schema: RequestName, request: object): Record<string, unknown> {
  const known = new Map(
    Object.keys(propertiesOf(openApi.components.schemas[schema])).map((key) => [normalizeWord(key), key]),
  );
  const entries = new Map<string, unknown>();
  for (const [written, value] of Object.entries(request)) {
    const key = known.get(normalizeWord(written)) ?? written;
    if (entries.has(key)) throw new InputError(`${key} is given twice`);
    entries.set(key, value);
  }
  return Object.fromEntries(entries);
}
