import { existsSync, mkdirSync, openSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { moveIn, removeLeftovers } from "../../scripts/staging.js";
import { packagePath } from "../../src/paths.js";
import { launch } from "../support/command.js";
import { temporaryFolder } from "../support/temporary.js";

function folderWith(files: Record<string, string>) {
  const folder = temporaryFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

describe("a build", () => {
  it("replaces a file whole, so that its reader keeps the old one, and takes none away", () => {
    const served = folderWith({ "app.js": "old", "other.js": "kept" });
    const reader = openSync(join(served, "app.js"), "r");
    moveIn(folderWith({ "app.js": "new", "more/added.js": "" }), served, new Date());
    expect([readFileSync(reader, "utf8"), readFileSync(join(served, "app.js"), "utf8")]).toEqual([
      "old",
      "new",
    ]);
    expect(readdirSync(served)).toEqual(["app.js", "more", "other.js"]);
    expect(existsSync(join(served, "more/added.js"))).toBe(true);
  });

  it("removes the output of deleted sources for a release, and nothing else", () => {
    const served = folderWith({ "a/kept.js": "", "a/deleted.js": "", "gone/deleted.js": "" });
    removeLeftovers(folderWith({ "a/kept.js": "" }), served);
    expect(readdirSync(served, { recursive: true })).toEqual(["a", join("a", "kept.js")]);
  });

  it("is not started by npx in a checkout", async () => {
    const builtAt = () => statSync(packagePath("dist", "web", "app.js")).mtimeMs;
    const before = builtAt();
    const npx = launch("npx", ["--offline", "feasibly", "--version"], {
      npm_config_cache: temporaryFolder(),
    });
    expect(await npx.ended).toMatchObject({ code: 0, stdout: expect.stringMatching(/^\d+\.\d+/) });
    expect(builtAt()).toBe(before);
  });
});
