import { type PerTechnique, perTechnique, type TechniqueId } from "../search/techniques/index.js";

interface NumberedRun {
  technique: TechniqueId;
  number: number;
}

/** The runs by technique, cut to the number that all have, so that they compare fairly. Undefined if that is 0. */
export function groupRuns<Run extends NumberedRun, Id extends TechniqueId>(
  runs: readonly Run[],
  ids: readonly Id[],
): PerTechnique<Run[], Id> | undefined {
  const groups = perTechnique(ids, (id) =>
    runs.filter(({ technique }) => technique === id).sort((a, b) => a.number - b.number),
  );
  const common = Math.min(...ids.map((id) => groups[id].length));
  return common === 0 ? undefined : perTechnique(ids, (id) => groups[id].slice(0, common));
}
