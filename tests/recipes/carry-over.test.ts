import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { recommend } from "../../src/index.js";
import { describeWith } from "../support/requirements.js";
import { runPrograms } from "./programs.js";

// Enough to end feasible. tests/python has the longer runs that must also come near each optimum.
const BUDGET = 4000;

describeWith("scipy", "the SciPy recipe", (python) => {
  it.each(["rows-sum-to-one", "hourly-balance"])(
    "ends feasible on %s when it follows the advice, and not with feasibility rules",
    async (name) => {
      const problem = readFileSync(`tests/cases/search/${name}.yaml`, "utf8");
      const programs = [];
      for (const techniques of ["all", "FR"]) {
        const { recipes } = await recommend({ problem, techniques, budget: BUDGET, trialBudget: 0 });
        programs.push(recipes.find(({ library }) => library === "scipy")!.code);
      }
      expect(runPrograms(python, programs).map(({ violation }) => violation === 0)).toEqual([true, false]);
    },
  );
});
