import cors from "cors";
import express, { type Express } from "express";
import helmet from "helmet";
import type { Service } from "../runtime/service.js";
import { limitRate, requireApiKey } from "./middleware/access.js";
import { answerFailures, refuseUnknownRoute } from "./middleware/failures.js";
import { createMonitoring } from "./middleware/monitoring.js";
import { adviceRoutes } from "./routes/advice.js";
import { comparisonRoutes } from "./routes/comparisons.js";
import { modelRoutes } from "./routes/model.js";
import { pageRoutes } from "./routes/pages.js";
import { pythonWheelRoutes } from "./routes/python-wheel.js";
import { sessionRoutes } from "./routes/sessions.js";
import { solutionRoutes } from "./routes/solutions.js";

const CONTENT_SECURITY_POLICY = {
  defaultSrc: ["'self'"],
  scriptSrc: ["'self'"],
  // The editor, the plots and the API reference all write style elements.
  styleSrc: ["'self'", "'unsafe-inline'"],
  imgSrc: ["'self'", "data:"],
  objectSrc: ["'none'"],
  baseUri: ["'none'"],
  formAction: ["'self'"],
  frameAncestors: ["'none'"],
};

export function createApp(service: Service): Express {
  const { apiKey, corsOrigins, maxBodyBytes, proxies, requestsPerMinute } = service.settings;
  const { observe, serveMetrics } = createMonitoring(service);
  const app = express().set("trust proxy", proxies).set("etag", false);

  app.use(observe);
  // TLS ends at a proxy, if anywhere, so it is for the proxy to insist on it.
  app.use(
    helmet({
      contentSecurityPolicy: { useDefaults: false, directives: CONTENT_SECURITY_POLICY },
      strictTransportSecurity: false,
    }),
  );
  if (corsOrigins.length > 0) {
    app.use(
      cors({
        origin: corsOrigins.includes("*") ? "*" : corsOrigins,
        exposedHeaders: ["Location", "Retry-After", "X-Request-Id"],
      }),
    );
  }
  app.get("/healthz", (_, response) => void response.json({ status: "ok" }));
  app.use(pageRoutes());

  app.use(limitRate(requestsPerMinute));
  app.use(pythonWheelRoutes());
  if (apiKey) app.use(["/v1", "/metrics"], requireApiKey(apiKey));
  app.get("/metrics", serveMetrics);
  app.use("/v1", express.raw({ type: () => true, limit: maxBodyBytes }));
  app.use(
    adviceRoutes(service),
    comparisonRoutes(service),
    solutionRoutes(service),
    sessionRoutes(service),
    modelRoutes(service),
  );

  app.use(refuseUnknownRoute, answerFailures(service));
  return app;
}
