import { expect, it } from "vitest";
import { launch } from "../support/command.js";
import { describeWith } from "../support/requirements.js";

describeWith("pytest", "the Python package", (python) => {
  it("passes its own tests", { timeout: 900_000 }, async () => {
    const { code, stdout, stderr } = await launch(python, [
      "-m",
      "pytest",
      "-q",
      "--color=no",
      "clients/python",
    ]).ended;
    expect(code, stdout + stderr).toBe(0);
    const skipped = stdout.split("\n").filter((line) => line.startsWith("SKIPPED"));
    console.info([...skipped, `pytest: ${stdout.trim().split("\n").at(-1)}`].join("\n"));
    // Debian has no pymoo, so its tests alone may be skipped in CI.
    if (process.env.REQUIRE_ALL_SUITES) expect(skipped.filter((line) => !/: .*pymoo/.test(line))).toEqual([]);
  });
});
