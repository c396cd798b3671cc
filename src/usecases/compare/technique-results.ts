import type { TechniqueResult } from "../../contract/types.js";
import { finiteOrNull } from "../../numeric/statistics.js";
import { paperVerdicts } from "../../scoring/paper-verdicts.js";
import type { RunOutcome } from "../../search/run.js";
import { techniqueScores } from "../../scoring/scores.js";
import { orientObjective } from "../../problem/problem.js";
import {
  type PerTechnique,
  PAPER_TECHNIQUE_IDS,
  type PaperTechniqueId,
} from "../../search/techniques/index.js";

/** Scores are means of fractions, so equal ones can differ in their last bits. */
const SCORE_NOISE = 1e-9;

/** Every technique's score and the paper's verdicts on it, best first. */
export function techniqueResults(
  runs: PerTechnique<readonly RunOutcome[]>,
  direction: { maximize: boolean },
): (TechniqueResult & { technique: PaperTechniqueId })[] {
  const scores = techniqueScores(runs);
  const verdicts = paperVerdicts(runs);
  return PAPER_TECHNIQUE_IDS.map((technique) => ({
    technique,
    score: scores[technique],
    rank: 1 + Object.values(scores).filter((score) => score > scores[technique] + SCORE_NOISE).length,
    final: {
      ...verdicts[technique],
      meanObjective: finiteOrNull(orientObjective(direction, verdicts[technique].meanObjective)),
      meanViolation: finiteOrNull(verdicts[technique].meanViolation),
    },
  })).sort((a, b) => a.rank - b.rank);
}
