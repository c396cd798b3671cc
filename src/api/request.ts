import type { Request, Response } from "express";
import { readTextOptions } from "../contract/text-options.js";
import type { Schemas } from "../contract/types.js";
import { InputError } from "../text/input-error.js";
import { RefusedError } from "../usecases/refused-error.js";
import type { Upload, UploadFormat } from "../usecases/input/upload.js";

/** Browsers send text/plain and forms to other origins unasked, so those are not among them. */
const MEDIA_TYPES: Record<UploadFormat, string[]> = {
  json: ["application/json", "application/*+json"],
  yaml: ["application/yaml", "application/x-yaml", "text/yaml", "text/x-yaml"],
  nl: ["application/x-ampl-nl"],
  table: [
    "text/csv",
    "text/tab-separated-values",
    "application/x-ndjson",
    "application/jsonl",
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  ],
};

/** The body, left for a worker to parse, with the options of the query. */
export function uploadOf(
  request: Request,
  formats: readonly UploadFormat[] = ["json"],
  querySchema?: keyof Schemas,
): Upload {
  if (!Buffer.isBuffer(request.body) || request.body.length === 0)
    throw new InputError("the request has no body");
  const format = formats.find((candidate) => request.is(MEDIA_TYPES[candidate]));
  if (!format) {
    const accepted = formats
      .flatMap((candidate) => (candidate === "table" ? MEDIA_TYPES.table : MEDIA_TYPES[candidate][0]))
      .join(" or ");
    throw new RefusedError(
      "unsupported",
      `Content-Type must be ${accepted}, but is ${request.get("content-type") ?? "missing"}`,
    );
  }
  const [stray] = querySchema ? [] : Object.keys(request.query);
  if (stray) throw new InputError(`this route takes no query, but has "${stray}"; options go in the body`);
  return {
    format,
    bytes: request.body,
    options: querySchema ? readTextOptions(querySchema, request.query) : {},
  };
}

/** Aborts when the client hangs up before its answer. */
export function hangUpSignal(response: Response): AbortSignal {
  const controller = new AbortController();
  if (response.closed) controller.abort();
  response.once("close", () => response.writableFinished || controller.abort());
  return controller.signal;
}
