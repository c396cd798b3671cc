import type { ProblemLimits } from "../../problem/limits.js";
import { duplicateKey, locateOffset, nestedTooDeep } from "./syntax-errors.js";

/** The value of JSON, or undefined for any other text. Python's bare NaN and Infinity are read as text. */
export function parseJson(text: string, limits: ProblemLimits): unknown {
  const value = tryParse(text) ?? (/NaN|Infinity/.test(text) ? tryParse(quoteNonFinite(text)) : undefined);
  if (value !== undefined) checkStructure(text, limits);
  return value;
}

function tryParse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function quoteNonFinite(text: string): string {
  let isInString = false;
  return text.replace(/\\.|"|NaN|-?Infinity/g, (token) => {
    if (token === '"') isInString = !isInString;
    return isInString || token === '"' || token[0] === "\\" ? token : `"${token}"`;
  });
}

/** Finds in valid JSON what `JSON.parse` lets pass: deep nesting, and keys that overwrite one another. */
function checkStructure(text: string, limits: ProblemLimits): void {
  const openKeys: (Set<string> | undefined)[] = [];
  const marks = /["[\]{}:]/g;
  let [stringStart, stringEnd] = [0, 0];
  for (let match = marks.exec(text); match; match = marks.exec(text)) {
    const mark = match[0];
    if (mark === '"') {
      stringStart = match.index;
      stringEnd = marks.lastIndex = endOfString(text, stringStart);
    } else if (mark === ":") {
      const key = JSON.parse(text.slice(stringStart, stringEnd)) as string;
      const keys = (openKeys[openKeys.length - 1] ??= new Set());
      if (keys.has(key)) throw duplicateKey(key, locateOffset(text, stringStart));
      keys.add(key);
    } else if (mark === "]" || mark === "}") openKeys.pop();
    else if (openKeys.push(undefined) > limits.nesting)
      throw nestedTooDeep(limits, locateOffset(text, match.index));
  }
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return at + 1;
}
