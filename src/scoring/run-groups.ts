import { type PerTechnique, perTechnique, type TechniqueId } from "../search/techniques/index.js";

interface NumberedRun {
  technique: TechniqueId;
  number: number;
}

/** The runs by technique, cut to the number that all have, so that they compare fairly. Undefined if that is 0. */
export function groupRuns<Run extends NumberedRun>(runs: readonly Run[]): PerTechnique<Run[]> | undefined {
  const groups = perTechnique((id) =>
    runs.filter(({ technique }) => technique === id).sort((a, b) => a.number - b.number),
  );
  const common = Math.min(...Object.values(groups).map(({ length }) => length));
  return common === 0 ? undefined : perTechnique((id) => groups[id].slice(0, common));
}
