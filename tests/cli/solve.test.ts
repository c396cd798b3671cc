import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { feasibly, startFeasibly } from "../support/command.js";
import { temporaryFile } from "../support/temporary.js";

const NONE = "tests/cases/verdicts/no-solution.yaml";

/** The can of examples/simulator.py, which does `then` in place of its 51st answer. */
function simulator(then = "") {
  const script = temporaryFile(
    "can.cjs",
    `let answers = 0;
    require("node:readline").createInterface({ input: process.stdin }).on("line", (line) => {
      if (++answers === 51) { ${then} }
      const [r, h] = JSON.parse(line);
      const result = { objective: 2 * Math.PI * r * (r + h), inequalities: [h - 4 * r], equalities: [Math.PI * r * r * h - 330] };
      require("node:fs").writeSync(1, JSON.stringify(result) + "\\n");
    });`,
  );
  return ["solve", "examples/black-box.json", "--json", "--command", `"${process.execPath}" "${script}"`];
}

describe("feasibly solve", () => {
  it("prints the point and the constraints, or the library's result", async () => {
    const args = ["solve", "examples/spring.yaml", "--budget", "5000"];
    const { code, stdout, stderr } = await feasibly(args);
    expect([code, stderr]).toEqual([0, expect.stringContaining("Solving")]);
    expect(stdout).toMatch(
      /feasible, with objective 0\.01[23].*\nvariable +value\n.*\nconstraint +value +slack\n/s,
    );
    const problem = readFileSync("examples/spring.yaml", "utf8");
    expect(JSON.parse((await feasibly([...args, "--json"])).stdout)).toEqual(
      await solve({ problem, budget: 5000 }),
    );
  });

  it("prints a few points of a front, and writes them all", async () => {
    const file = temporaryFile("front.csv", "");
    const args = ["solve", "examples/beam.yaml", "--budget", "3000", "--front"];
    const { code, stdout } = await feasibly([...args, file]);
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/mass \(min\) +deflection \(min\)\n25\.9.* balanced\n/s),
    ]);
    const [head, ...rows] = readFileSync(file, "utf8").trim().split("\r\n");
    expect(head).toBe("mass,deflection,width,height,wall");
    expect(stdout).toContain(`a front of ${rows.length} feasible points`);
    expect(stdout).toContain(`${file} gets them all`);
    expect(await feasibly([...args, `${file}/below.csv`])).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("there is no such folder"),
    });
  });

  it("gives the best point so far on Ctrl-C", async () => {
    const running = startFeasibly(["solve", "examples/spring.yaml", "--budget", "1e9", "--json"]);
    await expect.poll(() => running.output.stderr).toContain("Solving");
    const { code, stdout } = await running.stop("SIGINT");
    expect([code, JSON.parse(stdout)]).toMatchObject([
      130,
      { complete: false, objective: expect.any(Number) },
    ]);
  });

  it("drives a command", async () => {
    const { code, stdout } = await feasibly(simulator());
    expect([code, JSON.parse(stdout)]).toMatchObject([0, { feasible: true, budget: 2000 }]);
  });

  it("does not wait for a command that is busy on Ctrl-C, and keeps every answer", async () => {
    const running = startFeasibly(
      simulator('console.error("busy"); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);'),
    );
    await expect.poll(() => running.output.stderr).toContain("busy");
    const { code, stdout } = await running.stop("SIGINT");
    expect([code, JSON.parse(stdout)]).toMatchObject([130, { complete: false, evaluations: 50 }]);
  });

  it("prints the best point so far when a command crashes", async () => {
    const { code, stdout, stderr } = await feasibly(simulator("process.exit(7);"));
    expect([code, stderr]).toEqual([1, expect.stringContaining("exited with code 7")]);
    expect(JSON.parse(stdout)).toMatchObject({
      complete: false,
      evaluations: 50,
      objective: expect.any(Number),
    });
  });
});

it.each([
  [["recommend", NONE], 0],
  [["compare", NONE, "--runs", "1", "--budget", "200", "--techniques", "FR,DP"], 0],
  [["solve", NONE], 2],
])("%j says first that there is no solution, and exits with %d", async (args, status) => {
  const { code, stdout } = await feasibly(args);
  expect([code, stdout]).toEqual([
    status,
    expect.stringMatching(/^It is proved that the problem has no solution/),
  ]);
});
