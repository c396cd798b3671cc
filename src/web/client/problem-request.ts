import { parse } from "yaml";
import type { Payload } from "./question.js";

/** A document's text and its CSV files as one request. The text stays as it is, so that an error's line is the editor's. */
export function requestWithFiles(text: string, { isRequest, files }: Payload): string {
  return JSON.stringify(isRequest ? { ...(parse(text) as object), files } : { problem: text, files });
}
