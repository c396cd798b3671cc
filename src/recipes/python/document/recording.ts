import type { NamedData } from "../../../formats/document/named-data.js";
import { readWrittenDocument, type WrittenDocument } from "../../../formats/document/read-document.js";
import { NdArray } from "../../../formats/expression/values/value.js";
import type { Formulation } from "../../../problem/formulation.js";
import type { ProblemLimits } from "../../../problem/limits.js";
import { Recorder } from "./recorder.js";

/** More characters than this are no program that anyone would read or paste. */
export const LONGEST_PROBLEM = 100_000;
/** As in `1, `. */
const SHORTEST_NUMBER = 3;

export interface Recording {
  document: WrittenDocument;
  recorder: Recorder;
}

/** Not a field of the formulation, which presolve would copy to one that no longer says the same. */
const recordings = new WeakMap<Formulation, Recording>();

/** Reads as `readDocument` does, and records on the way what it takes to print the formulas as they were written. */
export function readForPrinting(parsed: unknown, limits?: ProblemLimits): Formulation {
  let recorder: Recorder | undefined;
  const document = readWrittenDocument(parsed, limits, (space, data) => {
    if (SHORTEST_NUMBER * countItems(data) <= LONGEST_PROBLEM) recorder = new Recorder(space);
    return recorder;
  });
  if (recorder) recordings.set(document.formulation, { document, recorder });
  return document.formulation;
}

/** What was recorded as this very formulation was read, if anything was. */
export function recordingOf(formulation: Formulation): Recording | undefined {
  return recordings.get(formulation);
}

function countItems({ parameters }: NamedData): number {
  let count = 0;
  for (const { value } of parameters.values()) if (value instanceof NdArray) count += value.items.length;
  return count;
}
