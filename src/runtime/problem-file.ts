// The only code that opens the files that a document names. The server never calls it.
import { dirname, resolve } from "node:path";
import { embedFiles } from "../formats/document/embed-files.js";
import { isRecord, wrongType } from "../formats/document/fields.js";
import { parseDocumentText } from "../formats/document/parse-document.js";
import { toJson } from "../store/packing.js";
import { decodeText } from "../text/decode-text.js";
import { readBytes } from "./read-file.js";
import { readSettings, requestLimits } from "./settings.js";

/** Reads a problem document, with the CSV files that it names, for use as a request's `problem`. */
export function loadProblem(path: string): Record<string, unknown> {
  const document = embedBeside(path, parseFile(readBytes(path)));
  if (!isRecord(document)) throw wrongType("a problem document", document);
  return document;
}

/** The content of a file that holds a document or a request, with the CSV files that it names put in. */
export function withFilesEmbedded(path: string, bytes: Uint8Array): Uint8Array {
  const content = parseFile(bytes);
  if (!isRecord(content) || content.files !== undefined) return bytes;
  const document = content.problem ?? content;
  const embedded = embedBeside(path, document);
  if (embedded === document) return bytes;
  return Buffer.from(toJson(document === content ? embedded : { ...content, problem: embedded }));
}

function parseFile(bytes: Uint8Array): unknown {
  return parseDocumentText(decodeText(bytes), requestLimits(readSettings()));
}

function embedBeside(path: string, document: unknown): unknown {
  return embedFiles(document, (name) => decodeText(readBytes(resolve(dirname(path), name))));
}
