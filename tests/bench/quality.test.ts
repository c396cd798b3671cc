import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { qualityOf } from "../../bench/quality/judge.js";
import { halfOf } from "../../bench/quality/models.js";
import { packagePath } from "../../src/paths.js";
import { problemOf } from "../support/problems.js";
import { describeWith } from "../support/requirements.js";
import { EPIGRAPH_NL } from "../support/nl.js";
import { temporaryFolder } from "../support/temporary.js";

const HILL = {
  variables: [
    { name: "x", size: 2, lower: -1, upper: 1 },
    { name: "n", type: "integer", lower: 0, upper: 2 },
  ],
  maximize: "10 + n + x[0] + x[1] + 0*sqrt(x[0])",
  constraints: ["x[0]**2 + x[1]**2 <= 0.5", "n <= 1"],
};

/** A model that can be solved, one whose best known value is out of reach, and one that has no feasible point. */
function folderWith(table = "hill.json\t12\nhigh.json\t13\nnone.json\t0") {
  const folder = temporaryFolder();
  const files = {
    "hill.json": JSON.stringify(HILL),
    "high.json": JSON.stringify(HILL),
    "none.json": JSON.stringify({ ...HILL, constraints: ["x[0]*x[1] >= 2"] }),
    "epigraph.nl": EPIGRAPH_NL,
    "index.tsv": "file\tfamily\nhill.json\ta\nhigh.json\ta\nnone.json\te\n",
    "best.tsv": `file\tobjective\n${table}\n`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

function bench(part: string, folder: string, flags: string, env = {}) {
  const places = ["--folder", folder, "--table", join(folder, "best.tsv")];
  return spawnSync(
    process.execPath,
    [packagePath("dist", "bench", "main.js"), part, ...places, ...flags.split(" ")],
    {
      encoding: "utf8",
      env: { ...process.env, ...env },
    },
  );
}

const cells = (output: string, label: string) =>
  output
    .split("\n")
    .map((line) => line.split(/ {2,}/))
    .find(([first]) => first === label)!;

describe("the quality benchmark", () => {
  it("halves families by the first byte of their SHA-256", () => {
    // These digests start with ca and 3f, and that of "abc" with ba.
    expect(["a", "e", "abc"].map(halfOf)).toEqual(["tuning", "held-out", "tuning"]);
  });

  it("takes no point from outside the variables' ranges", () => {
    const violationAt = (point: number[]) => qualityOf(problemOf(HILL), point).violation;
    expect([[0, 0, 1], [0, 0, 0.5], [0, 0, -1], []].map(violationAt)).toEqual([
      0,
      Infinity,
      Infinity,
      Infinity,
    ]);
  });

  it("counts feasible and solved runs, for each half and against the targets", () => {
    const { stdout } = bench("quality", folderWith(), "--rows lshade:FR --efforts 2000 --runs 2 --workers 2");
    expect(cells(stdout, "lshade, FR").slice(1, 5)).toEqual([
      "2",
      "66.7 / 33.3",
      "100.0 / 50.0",
      "0.0 / 0.0",
    ]);
    expect(stdout).toContain("66.7% (target ≥ 95%: MISSED)");
  });

  it("says what it skips", () => {
    const flags = "--rows de:FR,scipy --efforts 50 --runs 1 --workers 1";
    const { stdout, status } = bench("quality", folderWith("epigraph.nl\t0"), flags, {
      PYTHON: "no-such-python",
    });
    expect(status).toBe(0);
    expect(stdout).toMatch(/Skipped: SciPy's DE, no polish.*\bde, FR/s);
  });

  it.each([
    ["gone.json\t1", "--runs 1", "names gone.json, which is not in"],
    ["hill.json\tlow", "--runs 1", "no finite objective for hill.json"],
    ["hill.json\t1", "--rows de:FRR", 'there is no row de:FRR; did you mean "de:FR"?'],
    ["hill.json\t1", "--half held-out", "names no model of the held-out half"],
  ])("refuses %j with %s", (table, flags, message) => {
    const { stderr, status } = bench("quality", folderWith(table), flags);
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  });
});

describeWith("scipy", "the benchmarks beside SciPy", (PYTHON) => {
  it("run SciPy within the budget, and judge its points", () => {
    const flags = "--rows scipy,scipy-polish,scipy+FR,slsqp --efforts 150 --workers 1";
    const { stdout, status } = bench("quality", folderWith(), flags, { PYTHON });
    expect(status).toBe(0);
    expect(cells(stdout, "SLSQP from random starts")[2]).toBe("66.7 / 33.3");
    for (const label of ["SciPy's DE, no polish", "SciPy's DE with polish", "SciPy's DE, no polish, FR"])
      expect(cells(stdout, label)[2]).toMatch(/^66.7 /);
  });

  it("compare ours with SciPy on one model of each family", () => {
    const flags = "--rows scipy-rules --efforts 100 --runs 2 --peer-runs 1 --workers 1";
    const { stdout } = bench("fidelity", folderWith(), flags, { PYTHON });
    expect(stdout).toContain("on 2 models");
    expect(cells(stdout, "SciPy's DE, feasibility rules, no early stop")[3]).toBe("0.0 ± 0.0");
  });
});
