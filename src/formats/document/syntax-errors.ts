import { InputError, type InputLocation, LimitError } from "../../text/input-error.js";
import type { ProblemLimits } from "../../problem/limits.js";
import { countCharacters } from "../../text/count-characters.js";
import { quote } from "../../text/shorten.js";
import { normalizeWord } from "./fields.js";
import { unlistedObjectives } from "./list-objectives.js";
import { compares } from "./split-lines.js";

export function locateOffset(text: string, offset: number): InputLocation {
  let line = 1;
  let start = 0;
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", start)) {
    line++;
    start = end + 1;
  }
  return { line, column: countCharacters(text.slice(start, offset)) + 1 };
}

export function duplicateKey(key: string, location: InputLocation): InputError {
  const reason = `the key ${quote(key)} is given twice`;
  return /^m(in|ax)imize$/.test(normalizeWord(key))
    ? unlistedObjectives(location, reason)
    : new InputError(reason, location);
}

export function nestedTooDeep({ nesting }: ProblemLimits, location: InputLocation): LimitError {
  return new LimitError(`the document is nested more than ${nesting} deep, which is the limit`, location);
}

/** Joined, the lines `x <= 1` and `-x <= 0` would pass for the range `x <= 1 - x <= 0`. */
export function checkSeparateComparisons(text: string, location: () => InputLocation): void {
  const lines = text.split("\n").map((line) => line.trim());
  const first = lines.findIndex(compares);
  if (lines.some((line, at) => at > first && /^[-+−]/.test(line) && compares(line))) {
    throw new InputError(
      "these lines look like separate comparisons; give each its own entry in the list, or write a range on one line",
      location(),
    );
  }
}
