import { InputError } from "../../text/input-error.js";
import { DEFAULT_LIMITS, type ProblemLimits } from "../../problem/limits.js";
import { normalizeText } from "../../text/decode-text.js";
import { parseJson } from "./parse-json.js";
import { parseYaml } from "./parse-yaml.js";
import { locateOffset } from "./syntax-errors.js";

const COMMENT_LINE = /(?:^|(?<=\n))[ \t]*\/\/[^\n]*/g;

/** Parses JSON or YAML. JSON with slips such as a trailing comma is still YAML, and is read as that. */
export function parseDocumentText(source: string, limits: ProblemLimits = DEFAULT_LIMITS): unknown {
  const text = undoPasting(normalizeText(source));
  if (text.trim() === "") throw new InputError("the document is empty");
  const nul = text.indexOf("\0");
  if (nul >= 0) throw new InputError("this is binary data, not JSON or YAML", locateOffset(text, nul));
  return parseJson(text.replace(COMMENT_LINE, ""), limits) ?? parseYaml(text, limits);
}

/** Text copied from a page can have non-breaking spaces and a Markdown fence. Lines and columns stay put. */
function undoPasting(text: string): string {
  const spaced = text.replace(/[\u00a0\u2007\u2009\u202f]/g, " ");
  return spaced.trimStart().startsWith("```") ? spaced.replace(/^```\w*$/gm, "") : spaced;
}
