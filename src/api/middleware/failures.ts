import { STATUS_CODES } from "node:http";
import type { ErrorRequestHandler, RequestHandler } from "express";
import type { Failure } from "../../contract/types.js";
import { openApi } from "../../contract/schemas.js";
import { InputError, LimitError } from "../../text/input-error.js";
import { type Refusal, RefusedError } from "../../usecases/refused-error.js";
import { describeForLog } from "../../runtime/log.js";
import type { Service } from "../../runtime/service.js";
import { explainFailure, isStorageFailure } from "../../store/failures.js";

const REFUSAL_STATUS: Record<Refusal, number> = {
  unauthorized: 401,
  "not-found": 404,
  "wrong-method": 405,
  conflict: 409,
  unsupported: 415,
  "too-demanding": 422,
  "rate-limited": 429,
  busy: 503,
};
const RETRY_SECONDS = "2";

export const refuseUnknownRoute: RequestHandler = (request, response) => {
  const [, operations] =
    Object.entries(openApi.paths).find(([path]) =>
      new RegExp(`^${path.replace("{id}", "[^/]+")}$`).test(request.path),
    ) ?? [];
  if (!operations) throw new RefusedError("not-found", "there is no such route; /docs lists them");
  const allowed = Object.keys(operations)
    .filter((key) => key !== "parameters")
    .join(", ")
    .toUpperCase();
  response.set("Allow", allowed);
  throw new RefusedError("wrong-method", `this route takes ${allowed}, not ${request.method}`);
};

/** Answers every error in the form of RFC 9457. */
export function answerFailures({ log, settings }: Service): ErrorRequestHandler {
  return (error: unknown, _, response, next) => {
    if (response.closed) return;
    if (response.headersSent) return next(error);
    const { status, ...particulars } = classify(error, settings.maxBodyBytes);
    const requestId = response.get("X-Request-Id");
    if (status >= 500 && !(error instanceof RefusedError))
      log.error({ requestId, ...describeForLog(error) }, "request failed");
    if ((status === 429 || status === 503) && !response.get("Retry-After"))
      response.set("Retry-After", RETRY_SECONDS);
    const failure: Failure = {
      type: "about:blank",
      title: STATUS_CODES[status] ?? "Error",
      status,
      ...particulars,
      requestId,
    };
    response.status(status).type("application/problem+json").json(failure);
  };
}

function classify(error: unknown, maxBodyBytes: number): Omit<Failure, "type" | "title"> {
  if (error instanceof LimitError) return { status: 413, detail: error.message, ...error.location };
  if (error instanceof InputError) return { status: 400, detail: error.message, ...error.location };
  if (error instanceof RefusedError) return { status: REFUSAL_STATUS[error.refusal], detail: error.message };
  if (isStorageFailure(error))
    return { status: 503, detail: `the database cannot be written to just now: ${explainFailure(error)}` };
  // Express and its body parser mark their own complaints with a status.
  const { status = 500, message } = error as Error & { status?: number };
  if (status === 413) return { status, detail: `the body is larger than the limit of ${maxBodyBytes} bytes` };
  return status < 500
    ? { status, detail: message }
    : { status: 500, detail: "the server failed unexpectedly" };
}
