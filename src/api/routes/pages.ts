import { join } from "node:path";
import express, { Router } from "express";
import { packagePath } from "../../paths.js";

/** What anyone may fetch without a key. Files are named within a `root`, which may itself lie under a dot-folder. */
export function pageRoutes(): Router {
  const root = packagePath("dist", "web");
  return Router()
    .get("/", (_, response) => response.sendFile("index.html", { root }))
    .get("/docs", (_, response) => response.sendFile("docs.html", { root }))
    .get("/manual", (_, response) => response.sendFile("manual.html", { root }))
    .use(
      "/manual",
      express.static(join(root, "manual"), { index: false, redirect: false, extensions: ["html"] }),
    )
    .get("/openapi.yaml", (_, response) => {
      response.type("application/yaml").sendFile("openapi.yaml", { root: packagePath() });
    })
    .use("/assets", express.static(root, { index: false, redirect: false }));
}
