import type { ProblemLimits } from "../limits.js";
import { duplicateKey, locateOffset, nestedTooDeep } from "./syntax-errors.js";

/** The value of strict JSON, or undefined for any other text. */
export function parseJson(text: string, limits: ProblemLimits): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  checkStructure(text, limits);
  return value;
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
