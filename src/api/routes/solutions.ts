import { Router } from "express";
import type { Service } from "../../runtime/service.js";
import { hangUpSignal, uploadOf } from "../request.js";

export function solutionRoutes({ solutions }: Service): Router {
  return Router()
    .post("/v1/solutions", async (request, response) => {
      const upload = uploadOf(request, ["json", "yaml", "nl"], "SolveOptions");
      const solution = await solutions.start(upload, hangUpSignal(response));
      response.status(202).location(`/v1/solutions/${solution.id}`).json(solution);
    })
    .get("/v1/solutions/:id", async (request, response) => {
      response.json(await solutions.get(request.params.id));
    })
    .delete("/v1/solutions/:id", async (request, response) => {
      response.json(await solutions.cancel(request.params.id));
    });
}
