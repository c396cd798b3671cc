import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { Ajv2020 } from "ajv/dist/2020.js";
import { pino } from "pino";
import supertest from "supertest";
import { expect } from "vitest";
import { createApp } from "../../src/api/app.js";
import { openApi } from "../../src/contract/schemas.js";
import { startService } from "../../src/runtime/service.js";
import { readSettings, type Settings } from "../../src/runtime/settings.js";
import { lightDatabase } from "./database.js";

const ajv = new Ajv2020({ strict: false }).addSchema(openApi, "api");

/** Every response of every API test is held against openapi.yaml. */
function checkContract(response: any) {
  const { method, path: url } = response.req;
  const path = Object.keys(openApi.paths).find((known) =>
    new RegExp(`^${known.replace("{id}", "[^/]+")}(\\?|$)`).test(url),
  );
  const pointer =
    response.status >= 400
      ? "components/responses/Failure"
      : path &&
        method !== "OPTIONS" &&
        `paths/${encodeURIComponent(path.replaceAll("/", "~1"))}/${method.toLowerCase()}/responses/${response.status}`;
  if (!pointer || response.status === 204) return;
  const check = ajv.getSchema(`api#/${pointer}/content/${response.type.replace("/", "~1")}/schema`);
  expect(check, `${response.status} ${response.type} is in the contract`).toBeDefined();
  expect(
    check!(response.type.endsWith("json") ? response.body : response.text) ? null : check!.errors,
  ).toBeNull();
}

export async function startApi(overrides: Partial<Settings> = {}, database?: string) {
  const logs: string[] = [];
  const log = pino({ level: "debug" }, { write: (line) => void logs.push(line) });
  const service = await startService(
    database ?? (await lightDatabase()),
    { ...readSettings({}), workers: 1, ...overrides },
    log,
  );
  const server = createApp(service).listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const call = (method: "get" | "post" | "delete" | "options") => (path: string) =>
    supertest(url)[method](path).expect(checkContract);
  return {
    url,
    logs,
    service,
    get: call("get"),
    delete: call("delete"),
    options: call("options"),
    post: (path: string, body: object | string, type = "application/json") =>
      call("post")(path).type(type).send(body),
    async close() {
      server.closeAllConnections();
      server.close();
      await service.close();
    },
  };
}

export type Api = Awaited<ReturnType<typeof startApi>>;

export async function withApi(
  overrides: Partial<Settings>,
  work: (api: Api) => Promise<unknown>,
  database?: string,
) {
  const api = await startApi(overrides, database);
  await work(api).finally(api.close);
}

export const warningsOf = (answer: { warnings: { code: string; message: string }[] }) =>
  Object.fromEntries(answer.warnings.map(({ code, message }) => [code, message]));
