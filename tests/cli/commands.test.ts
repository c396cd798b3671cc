import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { recommend } from "../../src/index.js";
import { PAPER_TECHNIQUE_IDS, TECHNIQUE_SETS } from "../../src/search/techniques/index.js";
import { feasibly, launch, serve, startFeasibly } from "../support/command.js";
import { lightDatabase } from "../support/database.js";
import { EPIGRAPH_NL } from "../support/nl.js";
import { describeWith } from "../support/requirements.js";
import { temporaryFile } from "../support/temporary.js";

describe("feasibly recommend", () => {
  it.each(["spring.yaml", "dispatch.yaml", "tour.yaml", "projects.json", "samples.csv"])(
    "prints a short answer for %s",
    async (name) => {
      const { code, stdout } = await feasibly(["recommend", `examples/${name}`]);
      expect(stdout).toMatch(/^For .*--optimizer and --budget.*\nBasis .*\nExpect .*ends feasible/m);
      expect(stdout).not.toMatch(/fsr|rfbx|fvc/);
      expect([code, stdout]).toEqual([0, expect.stringMatching(/^Use [\w-]+: .*\(confidence .*%\)/m)]);
      expect(stdout.split("\n").length).toBeLessThan(35);
    },
  );

  it("takes the API's options in kebab-case and standard input, and prints the API's answer", async () => {
    const problem = readFileSync("examples/spring.yaml", "utf8");
    const { child, ended } = startFeasibly([
      "recommend",
      "-",
      "--json",
      "--sample-budget",
      "300",
      "--seed=4",
      "--default-bounds=-1,1",
    ]);
    child.stdin.end(problem);
    expect(JSON.parse((await ended).stdout)).toEqual(
      await recommend({ problem, sampleBudget: 300, seed: 4 }),
    );
  });

  it.each([
    [["recommend", "absent.json"], "cannot read absent.json: there is no such file"],
    [["recommend", "examples/spring.yaml", "--budget", "0"], "budget: must be >= 1"],
    [["recommend", "examples/spring.yaml", "--budgte", "5"], "Did you mean --budget?"],
    [["compare", "examples/samples.csv"], "cannot be optimised"],
    [["compare", "examples/black-box.json"], "describes a black box, which needs --command"],
    [["recommend", "examples/black-box.json"], "describes a black box, which needs --command"],
    [["train", "--suites", "cec"], "choose from cec2010"],
  ])("fails without a stack trace on %j", async (args, message) => {
    const { code, stderr } = await feasibly(args, await lightDatabase());
    expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
    expect(stderr).not.toContain("    at ");
  });
});

it("--json says when it alone has narrowed the choice, and how to avoid that", async () => {
  const warning = async (command: string, path: string, ...more: string[]) =>
    (await feasibly([command, path, "--json", "--budget=200", ...more])).stderr;
  const spring = "examples/spring.yaml";
  expect(await warning("recommend", spring)).toMatch(/paper's six.*--techniques all/);
  expect(await warning("compare", spring, "--runs=1", "--workers=1")).toContain("--techniques all");
  const request = JSON.stringify({ problem: readFileSync(spring, "utf8"), techniques: "paper" });
  expect(await warning("recommend", temporaryFile("request.json", request))).toBe("");
  expect(await warning("recommend", spring, "--techniques=paper")).toBe("");
  expect(await warning("recommend", "examples/beam.yaml")).toBe("");
});

it("a list flag may be repeated, and a name may hold a comma within brackets", async () => {
  const path = temporaryFile("table.csv", 'f,"a[1,2]",b\n1,0,1\n2,1,0');
  const { stdout } = await feasibly([
    "recommend",
    path,
    "--inequality-columns",
    "a[1,2]",
    "--inequality-columns",
    "b",
  ]);
  expect(stdout).toMatch(/Must be ≤ 0 +a\[1,2\] and b/);
});

it("feasibly compare names an AMPL file's variables from the .col file beside it", async () => {
  const path = temporaryFile("model.nl", EPIGRAPH_NL);
  writeFileSync(path.replace(/nl$/, "col"), "width\nheight\ncost\n");
  const { stdout } = await feasibly(["compare", path, "--runs", "3"]);
  expect(stdout).toMatch(/"width":0\.[45]\d*,"height":0\.[45]\d*,"cost":0\.75.*\nWe advised/);
});

it("feasibly compare shows all techniques, but keeps to the six in JSON and to a file's own choice", async () => {
  const run = async (path: string, ...more: string[]) =>
    (await feasibly(["compare", path, "--runs=1", "--budget=200", "--workers=1", ...more])).stdout;
  const rows = (table: string) => table.match(/^\d+ +\S+ +[01]\.\d\d/gm);
  expect(rows(await run("examples/projects.json"))).toHaveLength(TECHNIQUE_SETS.all.length);
  expect(JSON.parse(await run("examples/projects.json", "--json")).techniques).toEqual(PAPER_TECHNIQUE_IDS);
  const request = { problem: readFileSync("examples/spring.yaml", "utf8"), techniques: ["FR", "AP"] };
  expect(rows(await run(temporaryFile("request.json", JSON.stringify(request))))).toHaveLength(2);
});

describeWith("python", "a Python black box", (python) => {
  const withCommand = (command: string, ...more: string[]) =>
    feasibly(["recommend", "examples/black-box.json", "--command", command, ...more]);

  it("gets the same advice as a command and through the example client", async () => {
    const { technique, summary, landscape } = JSON.parse(
      (await withCommand(`${python} -B examples/simulator.py`, "--json", "--techniques=all")).stdout,
    );
    expect(landscape.evaluations).toBe(400);
    const { url } = await serve(await lightDatabase());
    const client = await launch(python, ["-B", "examples/session_client.py", url], { no_proxy: "*" }).ended;
    expect(client).toEqual({ code: 0, stdout: `Use ${technique}. ${summary}\n`, stderr: "" });
  });

  it("is compared, after a word on the cost", async () => {
    const { stdout, stderr } = await feasibly([
      ...["compare", "examples/black-box.json", "--command", `${python} -B examples/simulator.py`],
      ...["--techniques=FR", "--techniques=AP,WP", "--runs=2", "--budget=500", "--json"],
    ]);
    expect(stderr).toContain("up to 3,131 evaluations");
    expect(JSON.parse(stdout)).toMatchObject({ status: "done", techniques: ["FR", "AP", "WP"] });
  });

  it.each([
    ["input(); print('null'); exit(3)", "exited with code 3 after 1 answer"],
    ["print('starting up')", 'wrote "starting up", which is not JSON'],
    ["import sys; print('null'); [print('null') for line in sys.stdin]", "one line for each point"],
    ["import time; time.sleep(600)", "timed out"],
  ])("that does %j is reported", async (script, message) => {
    const timeout = message === "timed out" ? "0.5" : "60";
    expect(await withCommand(`${python} -c "${script}"`, "--timeout", timeout)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(message),
    });
  });
});
