import { existsSync } from "node:fs";
import { extname } from "node:path";
import { buffer } from "node:stream/consumers";
import { readBytes } from "../runtime/read-file.js";
import { decodeText } from "../text/decode-text.js";
import type { Upload, UploadFormat } from "../usecases/input/upload.js";

const FORMAT_OF_EXTENSION = new Map<string, UploadFormat>([
  [".json", "json"],
  [".yaml", "yaml"],
  [".yml", "yaml"],
  [".nl", "nl"],
  ...[".csv", ".tsv", ".jsonl", ".ndjson", ".xlsx", ".xlsm"].map(
    (extension) => [extension, "table"] as const,
  ),
]);

/** A file, or standard input for "-", with the names that lie beside an AMPL file or the tables beside a document. */
export async function readInputFile(path: string, options: Record<string, unknown> = {}): Promise<Upload> {
  const bytes = path === "-" ? await buffer(process.stdin) : readBytes(path);
  const format = FORMAT_OF_EXTENSION.get(extname(path).toLowerCase()) ?? guessFormat(bytes);
  const names = ["col", "row"].flatMap((kind) => {
    const beside = `${path.slice(0, path.length - extname(path).length)}.${kind}`;
    return format === "nl" && existsSync(beside) ? [[kind, decodeText(readBytes(beside))]] : [];
  });
  return {
    format,
    bytes: await withTables(path, format, bytes),
    options: { ...Object.fromEntries(names), ...options },
  };
}

async function withTables(path: string, format: UploadFormat, bytes: Uint8Array): Promise<Uint8Array> {
  const mayNameTables = (format === "json" || format === "yaml") && /\.[ct]sv\b/i.test(decodeText(bytes));
  return mayNameTables ? (await import("../runtime/problem-file.js")).withFilesEmbedded(path, bytes) : bytes;
}

function guessFormat(bytes: Uint8Array): UploadFormat {
  const start = Buffer.from(bytes.subarray(0, 4096)).toString("latin1").replaceAll("\0", "");
  if (start.startsWith("PK\x03\x04")) return "table";
  if (/^\W*[gbzh]\d+ +\d/i.test(start)) return "nl";
  return /^[^\w"#%]*[[{]|^\s*(variables|problem|name|parameters|minimi[sz]e|maximi[sz]e)\s*:/im.test(start)
    ? "yaml"
    : "table";
}
