import { Router } from "express";
import { packagePath } from "../../paths.js";

/** What anyone may fetch without a key. */
export function pageRoutes(): Router {
  return Router().get("/openapi.yaml", (_, response) => {
    response.type("application/yaml").sendFile("openapi.yaml", { root: packagePath() });
  });
}
