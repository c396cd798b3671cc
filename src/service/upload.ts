import type { Schemas } from "../contract/types.js";
import { type RequestName, validate } from "../contract/validate.js";
import { parseDocumentText } from "../problem/document/parse-document.js";
import { InputError } from "../problem/input-error.js";
import type { ProblemLimits } from "../problem/limits.js";
import { decodeText } from "../problem/text/decode-text.js";

/** JSON and YAML go through one parser, since each is often saved under the other's name. */
export type UploadFormat = "json" | "yaml" | "nl" | "csv";

/** A request body or a file, not yet parsed, with the options that came beside it. */
export interface Upload {
  format: UploadFormat;
  bytes: Uint8Array;
  options: Record<string, unknown>;
}

type ProblemRequest = "RecommendRequest" | "CompareRequest" | "EvaluateRequest";

const REQUEST_KEYS = ["problem", "nl", "samples", "metrics"];
const DOCUMENT_KEY = /^\s*(variables|m(in|ax)imi[sz]e|constraints)\s*$/i;

/** The request that an upload stands for. An option beside it overrides the same one within it. */
export function readUpload<Name extends ProblemRequest>(
  schema: Name,
  upload: Upload,
  limits: ProblemLimits,
): Schemas[Name] {
  return validate(schema, { ...readContent(upload, limits), ...upload.options });
}

function readContent({ format, bytes }: Upload, limits: ProblemLimits): object {
  if (bytes.length === 0) throw new InputError("the input is empty");
  if (format === "nl") return { nl: Buffer.from(bytes).toString("base64") };
  const text = decodeText(bytes);
  if (format === "csv") return { samples: text };
  const content = parseDocumentText(text, limits);
  if (Array.isArray(content)) return { samples: content };
  if (typeof content !== "object" || content === null)
    throw new InputError("the input must be an object with keys and values");
  const keys = Object.keys(content);
  if (keys.some((key) => REQUEST_KEYS.includes(key))) return content;
  if (keys.some((key) => DOCUMENT_KEY.test(key) && typeof Reflect.get(content, key) !== "boolean"))
    return { problem: content };
  const isColumns = keys.length > 1 && Object.values(content).every(Array.isArray);
  return isColumns ? { samples: content } : content;
}

/** A body that must be just what the schema says. */
export function readBody<Name extends RequestName>(
  schema: Name,
  bytes: Uint8Array,
  limits: ProblemLimits,
  options: object = {},
): Schemas[Name] {
  const body = validate(schema, parseDocumentText(decodeText(bytes), limits));
  return Object.keys(options).length === 0 ? body : validate(schema, { ...(body as object), ...options });
}
