import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { packagePath } from "../../src/paths.js";
import { launch } from "../support/command.js";
import { packageEnvironment } from "../support/python-package.js";
import { describeWith } from "../support/requirements.js";
import { temporaryFolder } from "../support/temporary.js";

const GUIDE = "docs/guide.md";
const PAGES = [
  "README.md",
  ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : [])),
];
const COMMAND = `"${process.execPath}" "${packagePath("dist", "src", "cli", "main.js")}"`;

const blocksOf = (page: string, language: string) =>
  [...readFileSync(page, "utf8").matchAll(/^```(\w+)\n(.*?)^```/gms)].flatMap(([, kind, code]) =>
    kind === language ? [code] : [],
  );

/** A whole program says in comments what it prints last. */
const PROGRAMS = PAGES.flatMap((page) =>
  blocksOf(page, "python").map((code, at) => ({
    page,
    number: at + 1,
    code,
    promised: [...code.matchAll(/^print\(.*# (.*)$/gm)].map(([, comment]) => comment),
    library: /^from (pymoo|cmaes)\b/m.exec(code)?.[1] ?? "scipy",
  })),
).filter(({ promised }) => promised.length > 0);

/** Runs a script in a folder that holds only these files, as a reader's would. */
async function printedBy(script: string, python: string, files: Record<string, string>) {
  const folder = temporaryFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const setUp = `cd "${folder}"; feasibly() { ${COMMAND} "$@"; }; python3() { command "${python}" -B "$@"; }`;
  const env = { ...packageEnvironment(), FEASIBLY_COMMAND: COMMAND };
  const { code, stdout, stderr } = await launch("bash", ["-ec", `${setUp}\n${script}`], env).ended;
  expect(code, stderr).toBe(0);
  return stdout;
}

it("finds a promise in each Python example of the README and the guide", () => {
  for (const page of ["README.md", GUIDE])
    expect(PROGRAMS.filter((program) => program.page === page).map(({ code }) => code)).toEqual(
      blocksOf(page, "python"),
    );
});

for (const library of ["scipy", "pymoo", "cmaes"] as const)
  describeWith(library, `the manual's programs for ${library}`, (python) => {
    it.each(PROGRAMS.filter((program) => program.library === library))(
      "example $number of $page prints what its comments say",
      async ({ code, promised }) => {
        const printed = await printedBy("python3 example.py", python, { "example.py": code });
        expect(printed.trim().split("\n").slice(-promised.length)).toEqual(promised);
      },
    );
  });

describeWith("scipy", "the guide's commands", (python) => {
  it("find the best can, and write a program that finds it too", async () => {
    const [document] = blocksOf(GUIDE, "yaml");
    const printed = await printedBy(blocksOf(GUIDE, "sh").join(""), python, { "can.yaml": document });
    const [solved, fromProgram] = printed.split(/^x: /m);
    expect(solved).toMatch(/\b264\.3/);
    expect(fromProgram).toMatch(/^objective: 264\.\d+\nviolation: 0\.0$/m);
  });
});
