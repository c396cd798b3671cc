import type { Payload } from "../client/question.js";

/** A problem document, a whole request that wraps one, samples or metrics in JSON or YAML, or a CSV table. */
export type TextKind = "document" | "request" | "measurements" | "csv";

const JSON_LINES = /^\s*\{.*\}\s*\n\{/;
/** An object of objects of plain values, as pandas writes by column or by row. */
const DATA_FRAME =
  /^\s*\{\s*"(?!(?:problem|metrics|samples|parameters|definitions|constraints|variables)")[^"]*"\s*:\s*\{\s*"[^"]*"\s*:\s*[^\s{]/i;

/** A line of data: numbers side by side, with no key, list or comment around them. */
function isTableRow(line: string): boolean {
  return /\d"?[,;|\t ] *"?[-+.]?\d/.test(line) && !/^\s*(?:#|- )|: |[[\]{}]/.test(line);
}

/** Judges by content, since text may be pasted, or half typed and not yet valid. */
export function kindOfText(text: string): TextKind {
  const has = (keys: string): boolean => new RegExp(`(?:^|["'{])(?:${keys})["']? *:`, "m").test(text);
  const isObject = /^\s*\{/.test(text);
  if (/^\s*\[/.test(text) || JSON_LINES.test(text) || DATA_FRAME.test(text)) return "measurements";
  const hasProblem = has("[Vv]ariables|[Mm]inimi[sz]e|parameters|definitions");
  const isTabular = (!text.includes(":") && /[,;\t]/.test(text)) || text.split("\n").some(isTableRow);
  if (!hasProblem && !isObject && !has("samples") && isTabular) return "csv";
  if (has("problem|nl")) return "request";
  if (hasProblem) return "document";
  return has("samples|metrics") || (isObject && /:\s*\[/.test(text)) ? "measurements" : "document";
}

export function textPayload(text: string, files?: Payload["files"]): Payload {
  const kind = kindOfText(text);
  const isRunnable = kind === "document" || kind === "request";
  return {
    mediaType: kind === "csv" ? "text/csv" : "application/yaml",
    body: text,
    files: isRunnable ? files : undefined,
    isRunnable,
    isRequest: kind === "request",
  };
}
