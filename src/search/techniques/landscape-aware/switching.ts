import type { Run } from "../../run.js";
import { adaptivePenalty } from "../adaptive-penalty.js";
import { biObjective } from "../bi-objective.js";
import { epsilonFeasibilityRules } from "../epsilon-feasibility-rules.js";
import { feasibilityRules } from "../feasibility-rules.js";
import { normalizedEpsilonRules } from "../normalized-epsilon-rules.js";
import type { Handler } from "../technique.js";
import { weightedPenalty } from "../weighted-penalty.js";
import { type Readings, takeReadings } from "./readings.js";

export const CANDIDATES = [
  adaptivePenalty,
  normalizedEpsilonRules,
  epsilonFeasibilityRules,
  feasibilityRules,
  biObjective,
  weightedPenalty,
] as const;

export type CandidateId = (typeof CANDIDATES)[number]["id"];
export const CANDIDATE_IDS: readonly CandidateId[] = CANDIDATES.map(({ id }) => id);

/** Names the technique for a stage of the run. Stages count from 0, and a short run skips some. */
export type Policy = (readings: Readings, stage: number) => CandidateId;

/**
 * Equal shares of the budget. More would leave a short run under a generation for each, and fewer would switch late.
 */
const STAGES = 20;
/** The rest puts feasibility first, so that a run does not end on a population of infeasible bargains. */
export const OPEN_STAGES = 18;
/** Its ε is 0 by then. */
const CLOSING: CandidateId = "neFR";

/** Ranks by one candidate at a time, and asks the policy which whenever a stage begins. */
export function startSwitching(run: Run, policy: Policy): Handler {
  const handlers = CANDIDATES.map((candidate) => candidate.start(run));
  let currentStage: number | undefined;
  let current = handlers[0];
  return {
    rank(generation, keys) {
      // Any candidate may be called on later, and some take their scales from the first population.
      if (currentStage === undefined) for (const handler of handlers) handler.rank(generation, keys);
      const stage = Math.floor(STAGES * generation.progress);
      if (stage !== currentStage) {
        currentStage = stage;
        const id = stage < OPEN_STAGES ? policy(takeReadings(generation, run), stage) : CLOSING;
        current = handlers[CANDIDATE_IDS.indexOf(id)];
      }
      return current.rank(generation, keys);
    },
  };
}
