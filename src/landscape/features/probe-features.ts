import { mean, median, spearman } from "../../numeric/statistics.js";
import type { Variable } from "../../problem/problem.js";
import type { Probes } from "../capped-survey.js";
import { feasibleShare } from "../metrics.js";
import { definedPoints, type Sample } from "../sample.js";
import type { ProbePoint, ProbeTrace } from "../samplers/probe.js";
import { decades, signedDecades, spread } from "./scales.js";

/** Features of where the three probes ended, measured against the scatter. NaN or null where they cannot be told. */
export function probeFeatures(
  probes: Probes,
  scatter: Sample,
  variables: readonly Variable[],
): Record<string, number | null> {
  const [greedy, penalised, careful] = [probes.objective, probes.penalty, probes.feasibility].map(
    ({ elite }) => elite.at(0),
  );
  if (!greedy || !penalised || !careful) return {};
  const { objective, violation } = definedPoints(scatter);
  const objectiveSpread = spread(objective);
  const typicalViolation = median(violation.filter((value) => value > 0)) || greedy.violation || 1;
  const distance = (a: ProbePoint, b: ProbePoint): number =>
    Math.sqrt(
      mean(
        variables.map(({ lower, upper }, at) => ((a.point[at] - b.point[at]) / (upper - lower || 1)) ** 2),
      ),
    );
  const nearGreedy = lastQuarter(probes.objective);
  const nearPenalised = lastQuarter(probes.penalty);
  const nearCareful = lastQuarter(probes.feasibility);
  return {
    greedyViolation: decades(greedy.violation, typicalViolation),
    greedyViolatedShare: greedy.violatedShare,
    greedyEdge: mean(
      variables.map(
        ({ lower, upper }, at) => Math.abs((2 * (greedy.point[at] - lower)) / (upper - lower) - 1) || 0,
      ),
    ),
    greedyCorrelation: spearman(nearGreedy.objective, nearGreedy.violation),
    penaltyViolation: decades(penalised.violation, typicalViolation),
    penaltyExcess: decades(
      penalised.violation + 1e-6 * typicalViolation,
      careful.violation + 1e-6 * typicalViolation,
    ),
    penaltyGain: signedDecades(careful.objective - penalised.objective, objectiveSpread),
    penaltyScaleRatio: decades(spread(nearPenalised.objective), spread(nearPenalised.violation)),
    penaltyCorrelation: spearman(nearPenalised.objective, nearPenalised.violation),
    penaltyFeasible: feasibleShare(nearPenalised),
    carefulViolation: decades(careful.violation, typicalViolation),
    carefulAbsoluteViolation: decades(careful.violation),
    carefulFeasible: feasibleShare(nearCareful),
    carefulScaleRatio: decades(spread(nearCareful.objective), spread(nearCareful.violation)),
    carefulObjective: Math.asinh((median(objective) - careful.objective) / objectiveSpread),
    feasibilityPrice: signedDecades(careful.objective - greedy.objective, objectiveSpread),
    exchangeRate: decades(
      Math.max(0, careful.objective - greedy.objective),
      Math.abs(greedy.violation - careful.violation),
    ),
    greedyDistance: distance(greedy, careful),
    penaltyDistance: distance(penalised, careful),
  };
}

function lastQuarter({ tried: { objective, violation } }: ProbeTrace): Sample {
  const start = Math.floor(0.75 * objective.length);
  return definedPoints({ objective: objective.slice(start), violation: violation.slice(start) });
}
