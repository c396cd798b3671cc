import { dot } from "../../numeric/statistics.js";
import { constraintViolation } from "../../problem/violation.js";
import type { Technique } from "./technique.js";

/**
 * Barbosa and Lemonge (2003). With ⟨·⟩ the mean over the population, an infeasible solution's key is
 * max(f, ⟨f⟩) + Σ kⱼ·vⱼ, where kⱼ = |⟨f⟩|·⟨vⱼ⟩ / Σ⟨vₗ⟩².
 */
export const adaptivePenaltyMethod: Technique<"APM"> = {
  id: "APM",
  version: 1,
  complexity: 4,
  needsOneObjective: true,
  name: "Adaptive penalty method",
  description:
    "Gives each constraint a penalty weight of its own, which is higher the more the population violates that constraint.",
  readsBodies: true,
  start({ shape: { constraints, equalityTolerance } }) {
    const width = constraints.length;
    const meanViolations = new Float64Array(width);
    return {
      rank({ objective, violation, bodies, parents, count }, { major, minor }) {
        const violationOf = (index: number, at: number): number =>
          constraintViolation(bodies[index * width + at], constraints[at], equalityTolerance);
        let defined = 0;
        for (let parent = 0; parent < parents; parent++) defined += +(violation[parent] < Infinity);
        let meanObjective = 0;
        meanViolations.fill(0);
        for (let parent = 0; parent < parents; parent++) {
          if (violation[parent] === Infinity) continue;
          meanObjective += objective[parent] / defined;
          for (let at = 0; at < width; at++) meanViolations[at] += violationOf(parent, at) / defined;
        }
        const factor = Math.abs(meanObjective) / dot(meanViolations, meanViolations);
        for (let index = 0; index < count; index++) {
          major[index] = objective[index];
          // A constraint that no parent violates has no weight, so the violation settles ties.
          minor[index] = violation[index];
          if (violation[index] === 0 || violation[index] === Infinity) continue;
          let weighted = 0;
          for (let at = 0; at < width; at++) weighted += meanViolations[at] * violationOf(index, at);
          const penalized = Math.max(objective[index], meanObjective) + (factor * weighted || 0);
          major[index] = Math.min(Number.MAX_VALUE, penalized);
        }
        return "pairwise";
      },
    };
  },
};
