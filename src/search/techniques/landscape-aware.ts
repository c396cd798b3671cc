import { LEARNT_RULES } from "./landscape-aware/learnt-rules.js";
import { applyRules } from "./landscape-aware/rules.js";
import { startSwitching } from "./landscape-aware/switching.js";
import type { Technique } from "./technique.js";

/** The next step that Malan and Moser (2019) propose. See docs/techniques.md. */
export const landscapeAware: Technique<"LA"> = {
  id: "LA",
  version: 1,
  complexity: 5,
  needsOneObjective: true,
  name: "Landscape-aware switching",
  description:
    "Measures the landscape on the run's own points, and switches among ranking techniques by learnt rules as the run goes.",
  readsBodies: true,
  start: (run) => startSwitching(run, (readings) => applyRules(LEARNT_RULES, readings)),
};
