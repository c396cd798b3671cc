import { OPTIMIZER_IDS, type OptimizerId, OPTIMIZERS } from "../../src/search/optimizers/index.js";
import { TECHNIQUE_IDS, TECHNIQUE_SETS, type TechniqueId } from "../../src/search/techniques/index.js";
import type { InstanceRecord } from "../../src/store/measurements.js";
import { checkChoices } from "../check-choices.js";

/** `paper` stands for each instance's own optimiser, and `all` for every one with the same kind of genes. */
export type OptimizerChoice = OptimizerId | "paper" | "all";

export function chooseOptimizers(words: readonly string[]): OptimizerChoice[] {
  return checkChoices("optimiser", words, ["paper", "all", ...OPTIMIZER_IDS]);
}

export function chooseTechniques(words: readonly string[]): TechniqueId[] {
  const chosen = checkChoices("technique", words, ["paper", "all", ...TECHNIQUE_IDS]);
  return [
    ...new Set(chosen.flatMap((word) => (word === "paper" || word === "all" ? TECHNIQUE_SETS[word] : word))),
  ];
}

/** A named optimiser runs wherever it can: real genes can stand for any variable, exact ones only for choices. */
export function optimizersFor(instance: InstanceRecord, choices: readonly OptimizerChoice[]): OptimizerId[] {
  return OPTIMIZER_IDS.filter((id) => {
    const { genes, takesSeveralObjectives } = OPTIMIZERS[id];
    if (takesSeveralObjectives !== OPTIMIZERS[instance.optimizer].takesSeveralObjectives) return false;
    const isSuited = genes === OPTIMIZERS[instance.optimizer].genes;
    return (
      (choices.includes("paper") && id === instance.optimizer) ||
      (choices.includes("all") && isSuited) ||
      (choices.includes(id) && (isSuited || genes === "real"))
    );
  });
}
