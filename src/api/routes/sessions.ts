import { Router } from "express";
import type { Service } from "../../runtime/service.js";
import { hangUpSignal, uploadOf } from "../request.js";

export function sessionRoutes({ sessions }: Service): Router {
  return Router()
    .post("/v1/sessions", async (request, response) => {
      const session = await sessions.open(uploadOf(request).bytes, hangUpSignal(response));
      response.status(201).location(`/v1/sessions/${session.id}`).json(session);
    })
    .get("/v1/sessions/:id", async (request, response) => {
      response.json(await sessions.get(request.params.id));
    })
    .delete("/v1/sessions/:id", async (request, response) => {
      await sessions.delete(request.params.id);
      response.status(204).end();
    })
    .post("/v1/sessions/:id/tell", async (request, response) => {
      // These results were paid for, so they are stored even if the client hangs up.
      response.json(await sessions.tell(request.params.id, uploadOf(request).bytes));
    });
}
