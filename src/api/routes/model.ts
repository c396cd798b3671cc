import { Router } from "express";
import type { Model } from "../../advice/model.js";
import { describeBenchmark, summarizeModel, toBenchmark } from "../../usecases/model-views.js";
import type { Service } from "../../runtime/service.js";
import { TECHNIQUE_BY_ID } from "../../search/techniques/index.js";
import { resolveTechniques } from "../../usecases/input/techniques.js";
import { staticJson } from "../static-json.js";

const sendSummary = staticJson(summarizeModel);
const sendBenchmarks = staticJson(({ instances }: Model) => ({ benchmarks: instances.map(toBenchmark) }));

export function modelRoutes({ activeModel, readFindings }: Service): Router {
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
    .get("/v1/model", async (request, response) => sendSummary(await activeModel(), request, response))
    .get("/v1/benchmarks", async (request, response) =>
      sendBenchmarks(await activeModel(), request, response),
    )
    .get("/v1/benchmarks/:id", async (request, response) => {
      response.json(await describeBenchmark(request.params.id, await activeModel(), readFindings));
    });
}
