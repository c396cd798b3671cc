// Stored work names the versions that it was begun with, and may be older than the code.
import type { Schemas } from "../contract/types.js";
import { type OptimizerId, OPTIMIZERS } from "../search/optimizers/index.js";
import { perTechnique, TECHNIQUE_BY_ID, type TechniqueId } from "../search/techniques/index.js";

export function currentVersions(
  optimizer: OptimizerId,
  techniques: readonly TechniqueId[],
): Schemas["Versions"] {
  return {
    optimizer: OPTIMIZERS[optimizer].version,
    techniques: perTechnique(techniques, (id) => TECHNIQUE_BY_ID[id].version),
  };
}

/** Those of the optimiser and the technique that have another version now, or have left the catalogue. */
export function changedSince(
  versions: Schemas["Versions"],
  optimizer: OptimizerId,
  technique: TechniqueId,
): string[] {
  return [
    ...(OPTIMIZERS[optimizer]?.version === versions.optimizer ? [] : [optimizer]),
    ...(TECHNIQUE_BY_ID[technique]?.version === versions.techniques[technique] ? [] : [technique]),
  ];
}
