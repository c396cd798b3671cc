import { createHash, timingSafeEqual } from "node:crypto";
import { isIP } from "node:net";
import type { Request, RequestHandler } from "express";
import { ipKeyGenerator, rateLimit } from "express-rate-limit";
import { countOf } from "../../text/wording.js";
import { RefusedError } from "../../usecases/refused-error.js";

/** Digests have one length, so that comparing them does not give away the key's. */
function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}

export function requireApiKey(apiKey: string): RequestHandler {
  const expected = digest(apiKey);
  return (request, response, next) => {
    const offered =
      request.get("x-api-key") ?? /^bearer +(.*)$/i.exec(request.get("authorization") ?? "")?.[1] ?? "";
    if (timingSafeEqual(digest(offered), expected)) return next();
    response.set("WWW-Authenticate", "Bearer");
    const problem = offered ? "the API key is wrong" : "this server needs an API key";
    throw new RefusedError(
      "unauthorized",
      `${problem}; send it as "Authorization: Bearer KEY" or "X-API-Key: KEY"`,
    );
  };
}

/** Some proxies add the client's port, which changes with each connection. What is no address counts as the proxy. */
function clientAddress({ ip = "", socket }: Request): string {
  const address = isIP(ip) ? ip : ip.replace(/:\d+$/, "").replace(/^\[(.*)\]$/, "$1");
  return isIP(address) ? address : (socket.remoteAddress ?? "");
}

export function limitRate(requestsPerMinute: number): RequestHandler {
  return rateLimit({
    windowMs: 60_000,
    limit: requestsPerMinute,
    keyGenerator: (request) => ipKeyGenerator(clientAddress(request)),
    standardHeaders: true,
    legacyHeaders: false,
    // Its checks print to the console on a client's say-so, such as an unexpected X-Forwarded-For.
    validate: false,
    handler: (_request, _response, next) =>
      next(
        new RefusedError(
          "rate-limited",
          `more than ${countOf(requestsPerMinute, "request")} in a minute from this address`,
        ),
      ),
  });
}
