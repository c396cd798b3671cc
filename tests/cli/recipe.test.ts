import { expect, it } from "vitest";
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
