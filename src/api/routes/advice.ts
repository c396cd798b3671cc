import { Router } from "express";
import { advise } from "../../advice/advise.js";
import type { Service } from "../../runtime/service.js";
import { hangUpSignal, uploadOf } from "../request.js";

export function adviceRoutes({ pool, activeModel }: Service): Router {
  return Router()
    .post("/v1/recommend", async (request, response) => {
      const upload = uploadOf(request, ["json", "yaml", "nl", "csv"], "RecommendOptions");
      const profile = await pool.run("profileRequest", upload, hangUpSignal(response));
      response.json(advise(profile, await activeModel()));
    })
    .post("/v1/evaluate", async (request, response) => {
      response.json(await pool.run("evaluate", uploadOf(request), hangUpSignal(response)));
    });
}
