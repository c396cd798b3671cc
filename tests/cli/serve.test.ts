import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { recommend } from "../../src/index.js";
import { serve, startFeasibly } from "../support/command.js";
import { temporaryFolder } from "../support/temporary.js";

describe("feasibly serve --temporary", () => {
  const start = (args: string[], database?: string, env = {}) =>
    startFeasibly([...args, "--temporary"], database, env);

  it("gives the usual advice, stops when its input closes, and leaves nothing behind", async () => {
    const folder = temporaryFolder();
    const server = await serve(`${folder}/unused.db`, { TMPDIR: folder }, start);
    const request = { problem: readFileSync("examples/spring.yaml", "utf8"), trialBudget: 0 };
    expect(await server.json("/v1/recommend", request)).toEqual(await recommend(request));
    expect(readdirSync(folder)).toEqual([expect.stringMatching(/^feasibly-/)]);
    server.child.stdin.end();
    expect((await server.ended).code).toBe(0);
    expect(readdirSync(folder)).toEqual([]);
  });

  it("stops on a signal while its input is open", async () => {
    const folder = temporaryFolder();
    const server = await serve(`${folder}/unused.db`, { TMPDIR: folder }, start);
    expect((await server.stop("SIGTERM")).code).toBe(0);
    expect(readdirSync(folder)).toEqual([]);
  });
});
