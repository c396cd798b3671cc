import type { TechniqueResult } from "../../contract/types.js";
import { finiteOrNull } from "../../numeric/statistics.js";
import { paperVerdicts } from "../../scoring/paper-verdicts.js";
import type { RunOutcome } from "../../search/run.js";
import { techniqueScores } from "../../scoring/scores.js";
import { orientObjective } from "../../problem/problem.js";
import { type PerTechnique, type TechniqueId, techniquesOf } from "../../search/techniques/index.js";

/** Scores are means of fractions, so equal ones can differ in their last bits. */
const SCORE_NOISE = 1e-9;

/** Every technique's score and the paper's verdicts on it, best first. */
export function techniqueResults<Id extends TechniqueId>(
  runs: PerTechnique<readonly RunOutcome[], Id>,
  objective: { maximize: boolean; spread: number },
): (TechniqueResult & { technique: Id })[] {
  const scores = techniqueScores(runs, objective.spread);
  const verdicts = paperVerdicts(runs);
  return techniquesOf(runs)
    .map((technique) => ({
      technique,
      score: scores[technique],
      rank:
        1 + Object.values<number>(scores).filter((score) => score > scores[technique] + SCORE_NOISE).length,
      final: {
        ...verdicts[technique],
        meanObjective: finiteOrNull(orientObjective(objective, verdicts[technique].meanObjective)),
        meanViolation: finiteOrNull(verdicts[technique].meanViolation),
      },
    }))
    .sort((a, b) => a.rank - b.rank);
}
