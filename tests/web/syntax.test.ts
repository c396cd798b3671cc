import { expect, it } from "vitest";
import { recommend, solve } from "../../src/index.js";
import { SYNTAX } from "../../src/web/input/syntax.js";
import { namesTables } from "../../src/web/input/tables.js";

const problem = SYNTAX.map(({ example }) => example).join("\n");
const files = { "limits.csv": "9,9,9" };

it("the syntax help's examples make a document, whose optimum is x = load in one piece of steel", async () => {
  const { objective, solution } = await solve({ problem, files, budget: 3000 });
  expect(objective).toBeCloseTo(Math.sqrt(14), 3);
  expect(solution).toMatchObject({ n: 1, metal: "steel" });
});

it("its objective may be maximised, or be a list", async () => {
  const several = problem.replace(/^minimize: (.*)/m, "maximize:\n  - $1\n  - n");
  expect((await recommend({ problem: several, files, trialBudget: 0 })).criteria).toHaveLength(2);
});

it.each([
  [problem, true],
  ['{"parameters": {"a": {"file": "My data.TSV", "column": "b"}}}', true],
  ["# from runs.csv\ndescription: fitted to runs.csv\nvariables: []", false],
  ["f,g,source\n1,2,old.csv\n3,4,old.csv", false],
])("tells whether a dropped CSV file is data for the text in the editor (%#)", (text, expected) => {
  expect(namesTables(text)).toBe(expected);
});
