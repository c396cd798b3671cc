import { expect, it } from "vitest";
import { packagePath } from "../../src/paths.js";
import { launch } from "../support/command.js";

it("loses nothing that was acknowledged in a short soak", async () => {
  const soak = launch(process.execPath, [packagePath("dist", "bench", "main.js"), "soak", "--kills", "10"]);
  expect(await soak.ended).toMatchObject({
    code: 0,
    stderr: "",
    stdout: expect.stringMatching(/lost in 10 kills\n.*told +[1-9]/),
  });
});
