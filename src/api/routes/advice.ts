import { Router } from "express";
import type { Service } from "../../runtime/service.js";
import { hangUpSignal, uploadOf } from "../request.js";

export function adviceRoutes({ pool, sharedModel }: Service): Router {
  return Router()
    .post("/v1/recommend", async (request, response) => {
      const upload = uploadOf(request, ["json", "yaml", "nl", "table"], "RecommendOptions");
      response.json(
        await pool.run("recommend", { upload, model: await sharedModel() }, hangUpSignal(response)),
      );
    })
    .post("/v1/evaluate", async (request, response) => {
      response.json(await pool.run("evaluate", uploadOf(request), hangUpSignal(response)));
    });
}
