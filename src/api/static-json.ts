import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { Request, Response } from "express";

export type JsonSender<Source> = (source: Source, request: Request, response: Response) => Promise<void>;

/** Sends a large view of something that never changes. It is written once, and gzipped once for the clients that accept that. */
export function staticJson<Source extends object>(view: (source: Source) => object): JsonSender<Source> {
  const bodies = new WeakMap<Source, { plain: Buffer; gzipped?: Promise<Buffer> }>();
  return async (source, request, response) => {
    const body = bodies.get(source) ?? { plain: Buffer.from(JSON.stringify(view(source))) };
    bodies.set(source, body);
    response.type("json").vary("Accept-Encoding");
    if (request.acceptsEncodings("gzip", "identity") !== "gzip") return void response.send(body.plain);
    const gzipped = await (body.gzipped ??= promisify(gzip)(body.plain));
    response.set("Content-Encoding", "gzip").send(gzipped);
  };
}
