import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { packagePath } from "../../src/paths.js";
import { launch } from "../support/command.js";
import { packageEnvironment } from "../support/python-package.js";
import { describeWith } from "../support/requirements.js";

const samplesOf = (page: string) =>
  [...readFileSync(page, "utf8").matchAll(/^```python\n(.*?)^```/gms)].map(([, code]) => code);

async function printedBy(python: string, code: string) {
  const { stdout, stderr, ...ending } = await launch(python, ["-B", "-c", code], {
    ...packageEnvironment(),
    FEASIBLY_COMMAND: `"${process.execPath}" "${packagePath("dist", "src", "cli", "main.js")}"`,
  }).ended;
  expect(ending.code, stderr).toBe(0);
  return stdout.trim().split("\n");
}

describeWith("pymoo", "the README's example", (python) => {
  it("prints what its comments say", async () => {
    const [code] = samplesOf("README.md");
    const promised = [...code.matchAll(/^print\(.*# (.*)$/gm)].map(([, comment]) => comment);
    expect(promised).toHaveLength(2);
    expect((await printedBy(python, code)).slice(-2)).toEqual(promised);
  });
});

describeWith("scipy", "the whole programs among the techniques in Python", (python) => {
  it("find the lowest point of the sphere", async () => {
    const programs = samplesOf("docs/python-techniques.md").filter((code) => code.startsWith("import"));
    expect(programs).toHaveLength(2);
    for (const code of programs)
      expect((await printedBy(python, code))[0]).toMatch(/\] -1\.73\d* (True|0\.0)$/);
  });
});
