import type { Recipe } from "../../contract/types.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../../search/techniques/index.js";
import { deapPart } from "./libraries/deap.js";
import { pagmoPart } from "./libraries/pagmo.js";
import { pymooPart } from "./libraries/pymoo.js";
import { scipyPart } from "./libraries/scipy.js";
import { isDiscreteRun, type LibraryPart, type Plan, type PlannedRun } from "./plan.js";
import { writeProgram } from "./program.js";
import { writeSettings } from "./settings.js";
import { TECHNIQUE_TEXTS } from "./techniques.js";

const LIBRARIES: [Recipe["library"], (plan: Plan) => LibraryPart][] = [
  ["pymoo", pymooPart],
  ["scipy", scipyPart],
  ["pagmo", pagmoPart],
  ["deap", deapPart],
];

const KEYS_NOTE = "The snippet searches for random keys, whereas our GA rearranges the permutation itself.";

/** A program for each library; none for a technique that has no entry in `TECHNIQUE_TEXTS`. */
export function recipesFor(technique: TechniqueId, run: PlannedRun): Recipe[] {
  const text = TECHNIQUE_TEXTS[technique];
  if (!text) return [];
  const plan = { ...run, technique: TECHNIQUE_BY_ID[technique], text };
  return LIBRARIES.map(([library, partFor]) => {
    const part = partFor(plan);
    const code = writeProgram(plan, part);
    return run.hasPermutation && isDiscreteRun(run)
      ? { library, fidelity: "near", note: `${part.note} ${KEYS_NOTE}`, code }
      : { library, fidelity: part.fidelity, note: part.note, code };
  });
}

/** The technique and the optimiser as we measured them, in one paragraph. */
export function describeSettings(id: TechniqueId, run: PlannedRun): string {
  const technique = TECHNIQUE_BY_ID[id];
  return writeSettings({ ...run, technique }, TECHNIQUE_TEXTS[id]?.settings ?? technique.description);
}
