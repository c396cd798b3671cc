// How several objectives pull against each other, and where their front lies against the feasible region.
import { frameOf, hypervolumeShare } from "../../numeric/hypervolume-share.js";
import { nonDominated, toColumns } from "../../numeric/pareto-fronts.js";
import { mean, median, spearman } from "../../numeric/statistics.js";
import type { TradeOffSample } from "../compromise.js";
import { decades, spread } from "./scales.js";

/** The front's share shrinks as a sample grows, so it is always taken of this many points at most. */
const FRONT_SAMPLE = 100;
/** With many objectives, the time to find a front grows with the square of this. */
const MOST_POINTS = 2000;

/** Features of points spread over the space. NaN where they cannot be told. */
export function tradeOffFeatures(scattered: TradeOffSample): Record<string, number> {
  const sample = definedAndThinned(scattered);
  const { objectives, violation } = sample;
  if (objectives.length === 0) return {};
  const columns = toColumns(objectives, objectives[0].length);
  const mutual = columns.flatMap((own, at) =>
    columns.slice(0, at).flatMap((other) => spearman(own, other) ?? []),
  );
  const withViolation = columns.flatMap((column) => spearman(column, violation) ?? []);
  const spreads = columns.map((column) => spread([...column]));
  const few = Math.min(FRONT_SAMPLE, objectives.length);
  const front = unconstrainedFront(sample);
  return {
    objectives: columns.length,
    objectiveAgreement: Math.min(...mutual),
    objectiveScaleSpread: decades(Math.max(...spreads), Math.min(...spreads)),
    nonDominatedShare: nonDominated(columns, few).length / few,
    leastViolationCorrelation: Math.min(...withViolation),
    greatestViolationCorrelation: Math.max(...withViolation),
    scatterFrontFeasible: front.feasibleShare,
    scatterFrontViolation: front.violation,
  };
}

/** Features of all of a survey's points, whose probes got far nearer to the fronts than scattered points do. */
export function searchedFrontFeatures(visited: TradeOffSample): Record<string, number> {
  const sample = definedAndThinned(visited);
  const frame = frameOf([sample.objectives]);
  if (!frame) return {};
  const front = unconstrainedFront(sample);
  const feasible = sample.objectives.filter((_, row) => sample.violation[row] === 0);
  return {
    searchedFrontFeasible: front.feasibleShare,
    searchedFrontViolation: front.violation,
    feasibleFrontShare: hypervolumeShare(feasible, frame),
  };
}

/** Of the points that no other beats in the objectives alone. Their mean violation is against the typical one. */
function unconstrainedFront({ objectives, violation }: TradeOffSample): {
  feasibleShare: number;
  violation: number;
} {
  const columns = toColumns(objectives, objectives[0].length);
  const own = nonDominated(columns, objectives.length).map((row) => violation[row]);
  return {
    feasibleShare: mean(own.map((value) => Number(value === 0))),
    violation: decades(mean(own), median(violation.filter((value) => value > 0)) || 1),
  };
}

function definedAndThinned({ objectives, violation }: TradeOffSample): TradeOffSample {
  const defined = [...violation.keys()].filter((row) => violation[row] < Infinity);
  const count = Math.min(MOST_POINTS, defined.length);
  const rows = Array.from({ length: count }, (_, at) => defined[Math.floor((at * defined.length) / count)]);
  return { objectives: rows.map((row) => objectives[row]), violation: rows.map((row) => violation[row]) };
}
