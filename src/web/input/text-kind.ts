import type { Payload } from "../api/question.js";

/** A problem document, a whole request that wraps one, samples or metrics in JSON or YAML, or a CSV table. */
export type TextKind = "document" | "request" | "measurements" | "csv";

/** Matches a key at the start of a line, or in quotes or braces anywhere. */
function key(names: string): RegExp {
  return new RegExp(`(?:^|["'{])(?:${names})["']? *:`, "im");
}

/** Judges by content, since text may be pasted, or half typed and not yet valid. */
export function kindOfText(text: string): TextKind {
  if (key("problem|nl").test(text)) return "request";
  if (key("variables|constraints|m(?:in|ax)imi[sz]e(?![\"']?: *(?:true|false))").test(text))
    return "document";
  if (key("samples|metrics").test(text) || /^\s*(?:\[|\{\s*"[^"]*"\s*:\s*\[)/.test(text))
    return "measurements";
  const hasRowOfNumbers = /\d"?[,;|\t ] *"?[-+.]?\d/.test(text);
  return hasRowOfNumbers && !/^\s*\{/.test(text) && !/^(?:parameters|definitions):/m.test(text)
    ? "csv"
    : "document";
}

export function textPayload(text: string): Payload {
  const kind = kindOfText(text);
  return {
    mediaType: kind === "csv" ? "text/csv" : "application/yaml",
    body: text,
    isRunnable: kind === "document" || kind === "request",
  };
}
