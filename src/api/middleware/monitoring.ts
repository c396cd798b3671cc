import { randomUUID } from "node:crypto";
import type { RequestHandler } from "express";
import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Service } from "../../runtime/service.js";

const CLIENT_HUNG_UP = 499;

/** Request ids, a log line for each request, and the Prometheus metrics. */
export function createMonitoring({ log, pool, comparisons, solutions }: Service): {
  observe: RequestHandler;
  serveMetrics: RequestHandler;
} {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const durations = new Histogram({
    name: "feasibly_request_duration_seconds",
    help: "Time taken to answer HTTP requests.",
    labelNames: ["method", "route", "status"],
    registers: [registry],
  });
  const addGauge = (name: string, help: string, read: () => number): Gauge =>
    new Gauge({
      name,
      help,
      registers: [registry],
      collect(): void {
        this.set(read());
      },
    });
  addGauge("feasibly_queue_length", "Requests waiting for a worker.", () => pool.queueLength);
  addGauge(
    "feasibly_unfinished_comparisons",
    "Comparisons that this server is working on.",
    () => comparisons.jobs.unfinished,
  );
  addGauge(
    "feasibly_unfinished_solutions",
    "Solutions that this server is working on.",
    () => solutions.jobs.unfinished,
  );

  return {
    observe(request, response, next) {
      const offered = request.get("x-request-id") ?? "";
      const requestId = /^[\w.-]{1,64}$/.test(offered) ? offered : randomUUID();
      response.set("X-Request-Id", requestId);
      const stopTimer = durations.startTimer();
      response.once("close", () => {
        // The route's pattern, never the URL: ids in it grant access, and a query may name a user's columns.
        const route = (request.route as { path: string } | undefined)?.path ?? "other";
        const labels = {
          method: request.method,
          route,
          status: response.writableFinished ? response.statusCode : CLIENT_HUNG_UP,
        };
        const milliseconds = Math.round(1000 * stopTimer(labels));
        log[route === "/healthz" ? "debug" : "info"]({ requestId, ...labels, milliseconds }, "request");
      });
      next();
    },
    async serveMetrics(_, response) {
      response.type(registry.contentType).send(await registry.metrics());
    },
  };
}
