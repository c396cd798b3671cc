import { Router } from "express";
import type { Service } from "../../runtime/service.js";
import { hangUpSignal, uploadOf } from "../request.js";

export function comparisonRoutes({ comparisons }: Service): Router {
  return Router()
    .post("/v1/comparisons", async (request, response) => {
      const upload = uploadOf(request, ["json", "yaml", "nl"], "CompareOptions");
      const comparison = await comparisons.start(upload, hangUpSignal(response));
      response.status(202).location(`/v1/comparisons/${comparison.id}`).json(comparison);
    })
    .get("/v1/comparisons/:id", async (request, response) => {
      response.json(await comparisons.get(request.params.id));
    })
    .delete("/v1/comparisons/:id", async (request, response) => {
      response.json(await comparisons.cancel(request.params.id));
    });
}
