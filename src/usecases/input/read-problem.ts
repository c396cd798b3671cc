import type { AdviceOptions, ProblemInput } from "../../contract/types.js";
import type { Formulation } from "../../problem/formulation.js";
import { compileProblem } from "../../problem/compiler/compile-problem.js";
import { embedSentFiles } from "../../formats/document/embed-files.js";
import { parseDocumentText } from "../../formats/document/parse-document.js";
import { readDocument } from "../../formats/document/read-document.js";
import { readGraph } from "../../formats/graph/read-graph.js";
import { InputError } from "../../text/input-error.js";
import type { ProblemLimits } from "../../problem/limits.js";
import { readNl } from "../../formats/nl/read-nl.js";
import { restateHiddenEqualities } from "../../problem/presolve/hidden-equalities.js";
import { type Presolved, presolve } from "../../problem/presolve/presolve.js";
import type { Problem } from "../../problem/problem.js";
import { joinWords } from "../../text/wording.js";

export interface SearchableProblem extends Presolved {
  problem: Problem;
}

/** `readDocument`, or a reader that also keeps something for later. */
export type DocumentReader = typeof readDocument;

/** Refuses a request that describes its problem in none, or more than one, of the allowed ways. */
export function requireOneOf(request: object, keys: readonly string[]): void {
  const given = keys.filter((key) => Reflect.get(request, key) !== undefined);
  if (given.length === 1) return;
  const found = given.length === 0 ? "none" : joinWords(given);
  throw new InputError(`give exactly one of ${joinWords(keys)}; the request has ${found}`);
}

/** The problem as it was meant, with every variable. */
export function readFormulation(
  input: ProblemInput,
  limits: ProblemLimits,
  read = readDocument,
): Formulation {
  return restateHiddenEqualities(readAsWritten(input, limits, read));
}

function readAsWritten(input: ProblemInput, limits: ProblemLimits, read: DocumentReader): Formulation {
  requireOneOf(input, ["problem", "nl", "graph"]);
  const { problem, files, graph, nl, col, row, objectives } = input;
  if (files !== undefined && problem === undefined)
    throw new InputError("files holds the tables of problem, which is missing");
  if (nl !== undefined) return readNl(decodeBase64(nl), { col, row, objectives }, limits);
  if (col !== undefined || row !== undefined)
    throw new InputError("col and row name the parts of nl, which is missing");
  if (graph !== undefined) return readGraph(graph, limits);
  const document = typeof problem === "string" ? parseDocumentText(problem, limits) : problem;
  return read(files ? embedSentFiles(document, files) : document, limits);
}

/** The problem as we sample and optimise it, with finite bounds. */
export function readSearchableProblem(
  input: ProblemInput & Pick<AdviceOptions, "defaultBounds">,
  limits: ProblemLimits,
  read?: DocumentReader,
): SearchableProblem {
  return makeSearchable(readFormulation(input, limits, read), input.defaultBounds);
}

export function makeSearchable(written: Formulation, defaultBounds?: readonly number[]): SearchableProblem {
  const prepared = presolve(written, defaultBounds);
  return { ...prepared, problem: compileProblem(prepared.formulation) };
}

function decodeBase64(text: string): Uint8Array {
  // Node's decoder skips what it does not understand, which would hide a file that was sent as plain text.
  if (/[^\w+/=\s-]/.test(text) || /^[gbzh]\d* \d/i.test(text))
    throw new InputError("must be base64", { field: "nl" });
  return Buffer.from(text, "base64");
}
