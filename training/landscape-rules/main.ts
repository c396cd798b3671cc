// Learns the rules of the technique LA from the built-in suites, and writes them into its source.
import { writeFileSync } from "node:fs";
import { packagePath } from "../../src/paths.js";
import { CANDIDATE_IDS } from "../../src/search/techniques/landscape-aware/switching.js";
import { buildProblem } from "../benchmarks/instance.js";
import { SUITES } from "../benchmarks/suites.js";
import { fitRules, heldOutWinRate, winRateOf } from "./fit-rules.js";
import { rollOut } from "./rollouts.js";

const MOST_VARIABLES = 20;
const ROLLOUTS_PER_PROBLEM = 7;
const OUTPUT = packagePath("src", "search", "techniques", "landscape-aware", "learnt-rules.ts");

const byProblem = [...SUITES.generated(), ...SUITES.cec2010({})]
  .filter(({ record }) => record.variables <= MOST_VARIABLES)
  .map(({ definition }, at) => {
    const problem = buildProblem(definition);
    const seeds = Array.from({ length: ROLLOUTS_PER_PROBLEM }, (_, run) => at * ROLLOUTS_PER_PROBLEM + run);
    return seeds.flatMap((seed) => rollOut(problem, seed) ?? []);
  });
const rollouts = byProblem.flat();

writeFileSync(
  OUTPUT,
  `// Written by \`npm run learn:landscape-rules\`. Do not edit.
import type { Rules } from "./rules.js";

export const LEARNT_RULES: Rules = ${JSON.stringify(fitRules(rollouts), null, 2)};
`,
);

console.log(`Win rates in ${rollouts.length} rollouts on ${byProblem.length} problems:`);
for (const id of CANDIDATE_IDS) console.log(`${winRateOf(id, rollouts).toFixed(3)}  always ${id}`);
console.log(`${heldOutWinRate(byProblem).toFixed(3)}  the rules, on problems held out from them`);
