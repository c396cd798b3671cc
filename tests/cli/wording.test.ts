import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { recommendationLines } from "../../src/cli/print-advice.js";
import { comparisonLines } from "../../src/cli/print-comparison.js";
import { solutionLines } from "../../src/cli/print-solution.js";
import { compare, recommend, solve } from "../../src/index.js";
import { OPTIMIZER_IDS, OPTIMIZERS } from "../../src/search/optimizers/index.js";
import { TECHNIQUES } from "../../src/search/techniques/index.js";
import { feasibly } from "../support/command.js";

const spring = readFileSync("examples/spring.yaml", "utf8");
const dispatch = readFileSync("examples/dispatch.yaml", "utf8");
const NAMED = [...TECHNIQUES, ...Object.values(OPTIMIZERS)];

function expectEveryIdNamed(lines: string[]) {
  const words = new Set(lines.join(" ").match(/[\w-]+/g));
  const used = NAMED.filter(({ id }) => words.has(id));
  expect(used.length).toBeGreaterThan(1);
  for (const { id, name } of used)
    expect(lines.filter((line) => line.includes(id)).join("\n")).toContain(name);
}

describe("the command gives a name for every id that it prints", () => {
  it.each([
    ["measured advice", { problem: spring, techniques: "all", budget: 3000, optimizer: "scipy-de" }],
    ["predicted advice", { problem: dispatch, techniques: "all", trialBudget: 0 }],
    ["advice with an upgrade", { problem: dispatch, budget: 2000 }],
    ["the paper's advice", { problem: spring, selector: "paper" }],
  ])("in %s", async (_, request) => expectEveryIdNamed(recommendationLines(await recommend(request))));

  it("in a comparison", async () => {
    const request = { problem: dispatch, techniques: "all,SR", runs: 1, budget: 200 };
    expectEveryIdNamed(comparisonLines(await compare(request, { workers: 1 })));
  });

  it("in a solution", async () => {
    expectEveryIdNamed(solutionLines(await solve({ problem: spring, budget: 2000 })));
  });

  it("in the help, which lists them all", async () => {
    const { stdout } = await feasibly(["help", "recommend"]);
    expectEveryIdNamed(stdout.split("\n"));
    for (const id of [...OPTIMIZER_IDS, ...TECHNIQUES.map(({ id }) => id)])
      expect(stdout).toContain(`\n  ${id} `);
  });
});

it("advice shows the usual default beside the leaders, however it ranks", async () => {
  const answer = await recommend({ problem: dispatch, techniques: "all", trialBudget: 0 });
  const others = answer.ranking.filter(({ technique }) => technique !== "FR");
  const lines = recommendationLines({ ...answer, ranking: [...others, { technique: "FR", score: 0 }] });
  expect(lines).toContainEqual(expect.stringMatching(/^FR +0\.00 +Feasibility rules \(the usual default\)$/));
});

it.each([{ trialBudget: 0 }, { budget: 500 }])(
  "advice with %j says when its table is cut",
  async (options) => {
    const answer = await recommend({ problem: spring, techniques: "all", ...options });
    const ids: string[] = answer.ranking.map(({ technique }) => technique);
    const rows = (lines: string[]) => lines.filter((line) => ids.includes(line.split("  ")[0])).length;
    const [short, full] = [recommendationLines(answer), recommendationLines(answer, true)];
    expect(short).toContain(
      `These are ${rows(short)} of the ${ids.length} techniques. Add --full-table to see them all.`,
    );
    expect([rows(full), full.join().includes("--full-table")]).toEqual([ids.length, false]);
  },
);

it("no technique is described in the field's own jargon", () => {
  for (const { description } of TECHNIQUES) expect(description).not.toMatch(/normalised|child|parent/i);
});
