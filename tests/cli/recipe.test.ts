import { expect, it } from "vitest";
import { packagePath } from "../../src/paths.js";
import { runPrograms } from "../recipes/programs.js";
import { feasibly } from "../support/command.js";
import { describeWith } from "../support/requirements.js";

describeWith("scipy", "feasibly recommend --recipe, with its output redirected", (python) => {
  it("gives only a program, which solves the user's own problem", async () => {
    const file = "tests/cases/documents/integer-max.yaml";
    const { code, stdout, stderr } = await feasibly(["recommend", file, "--recipe", "scipy"]);
    expect([code, stderr]).toEqual([0, expect.stringMatching(/^Use [\w-]+: /m)]);
    expect(runPrograms(python, [stdout])).toMatchObject([
      {
        x: [4, expect.closeTo(0.5, 8)],
        objective: expect.closeTo(12.5, 8),
        violation: 0,
        solution: "n = 4, y = 0.5",
      },
    ]);
  });
});

it.each([
  ["AP-repair,FR-repair", true],
  ["FR,DP", false],
])(
  "says how to install the package here only if the program for %s needs it",
  async (techniques, isNeeded) => {
    const flags = ["--trial-budget", "0", "--techniques", techniques, "--recipe", "scipy"];
    const { stdout, stderr } = await feasibly(["recommend", "examples/spring.yaml", ...flags]);
    expect(stdout.includes("import feasibly")).toBe(isNeeded);
    expect(stderr.includes(`pip install "${packagePath("clients", "python")}"`)).toBe(isNeeded);
  },
);
