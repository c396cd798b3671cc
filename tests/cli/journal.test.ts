import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { feasibly, startFeasibly } from "../support/command.js";
import { temporaryFile, temporaryFolder } from "../support/temporary.js";

const box = temporaryFile("box.json", JSON.stringify({ variables: [{ name: "x", lower: 0, upper: 1 }] }));
/** It dies beyond 0.6. With an argument, it hangs at its sixth point. */
const SIMULATOR = `let read = 0;
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const [x] = JSON.parse(line);
  if (++read > 5 && process.argv[2]) return;
  if (x > 0.6 && !process.argv[2]) process.exit(3);
  console.log(JSON.stringify({ objective: (x - 0.55) ** 2 }));
});`;
const command = `"${process.execPath}" "${temporaryFile("simulator.cjs", SIMULATOR)}"`;

it("resumes a run that was killed, on several workers that may die", async () => {
  const journal = join(temporaryFolder(), "run.jsonl");
  const rows = () => (existsSync(journal) && readFileSync(journal, "utf8").match(/^\{"x".*$/gm)) || [];
  const args = ["solve", box, "--budget", "12", "--journal", journal, "--json", "--command"];
  const killed = startFeasibly([...args, `${command} hang`]);
  await expect.poll(() => rows().length).toBe(5);
  const refused = await feasibly([...args, command]);
  expect([refused.code, refused.stderr]).toEqual([1, expect.stringContaining("is in use by another run")]);
  await killed.stop();
  const before = rows();
  const { code, stdout } = await feasibly([...args, command, "--workers", "2", "--catch"]);
  expect([code, rows().length, rows().slice(0, 5)]).toEqual([0, 12, before]);
  expect(JSON.parse(stdout)).toMatchObject({ evaluations: 12, objective: expect.closeTo(0, 4) });
});

it("names --catch when the simulator dies, and with it goes on to the points that were waiting", async () => {
  const args = ["solve", box, "--budget", "10", "--batch-size", "4", "--start", "0.9", "--command", command];
  expect((await feasibly(args)).stderr).toMatch(/exited with code 3.*add --catch/);
  const { stdout } = await feasibly([...args, "--catch"]);
  expect(stdout).toMatch(/feasible, with objective[^]*10 of a budget of 10[^]*counted as failed/);
});
