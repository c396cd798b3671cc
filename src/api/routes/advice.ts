import { Router } from "express";
import { advise } from "../../advice/advise.js";
import type { Service } from "../../service/service.js";
import { hangUpSignal, uploadOf } from "../request.js";

export function adviceRoutes({ pool, activeModel }: Service): Router {
  return Router()
    .post("/v1/recommend", async (request, response) => {
      const upload = uploadOf(request, ["json", "yaml", "nl", "csv"], "RecommendOptions");
      const examination = await pool.run("examine", upload, hangUpSignal(response));
      response.json(advise(examination, await activeModel()));
    })
    .post("/v1/evaluate", async (request, response) => {
      response.json(await pool.run("evaluate", uploadOf(request), hangUpSignal(response)));
    });
}
