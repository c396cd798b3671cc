import { Router } from "express";
import { describeBenchmark, summarizeModel, toBenchmark } from "../../usecases/model-views.js";
import type { Service } from "../../runtime/service.js";
import { TECHNIQUE_BY_ID } from "../../search/techniques/index.js";
import { resolveTechniques } from "../../usecases/input/techniques.js";

export function modelRoutes({ activeModel, store }: Service): Router {
  return Router()
    .get("/v1/techniques", (request, response) => {
      const ids = resolveTechniques({
        techniques: request.query.techniques as string | string[] | undefined,
      });
      response.json({
        techniques: ids
          .map((id) => TECHNIQUE_BY_ID[id])
          .map(({ id, name, description }) => ({
            id,
            name,
            description,
          })),
      });
    })
    .get("/v1/model", async (_, response) => {
      response.json(summarizeModel(await activeModel()));
    })
    .get("/v1/benchmarks", async (_, response) => {
      response.json({ benchmarks: (await activeModel()).instances.map(toBenchmark) });
    })
    .get("/v1/benchmarks/:id", async (request, response) => {
      response.json(await describeBenchmark(request.params.id, await activeModel(), store.measurements));
    });
}
