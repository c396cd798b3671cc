// Learns the rules of the technique LA from the built-in suites, and writes them into its sources in both languages.
import { writeFileSync } from "node:fs";
import { CANDIDATE_IDS } from "../../src/search/techniques/landscape-aware/switching.js";
import { buildProblem } from "../benchmarks/instance.js";
import { SUITES } from "../benchmarks/suites.js";
import { fitRules, heldOutWinRate, winRateOf } from "./fit-rules.js";
import { rollOut } from "./rollouts.js";
import { sourcesOf } from "./sources.js";

const MOST_VARIABLES = 20;
const ROLLOUTS_PER_PROBLEM = 7;

const byProblem = [...SUITES.generated(), ...SUITES.cec2010({})]
  .filter(({ record }) => record.variables <= MOST_VARIABLES)
  .map(({ definition }, at) => {
    const problem = buildProblem(definition);
    const seeds = Array.from({ length: ROLLOUTS_PER_PROBLEM }, (_, run) => at * ROLLOUTS_PER_PROBLEM + run);
    return seeds.flatMap((seed) => rollOut(problem, seed) ?? []);
  });
const rollouts = byProblem.flat();

for (const { path, text } of Object.values(sourcesOf(fitRules(rollouts)))) writeFileSync(path, text);

console.log(`Win rates in ${rollouts.length} rollouts on ${byProblem.length} problems:`);
for (const id of CANDIDATE_IDS) console.log(`${winRateOf(id, rollouts).toFixed(3)}  always ${id}`);
console.log(`${heldOutWinRate(byProblem).toFixed(3)}  the rules, on problems held out from them`);
