import { createFrontSorter } from "../../numeric/pareto-fronts.js";
import { mean, median, quantile } from "../../numeric/statistics.js";
import { isEquality } from "../../problem/problem.js";
import type { ConstraintTally } from "../constraint-tally.js";
import { computeMetrics } from "../metrics.js";
import { definedPoints, type Sample } from "../sample.js";
import type { Scatter } from "../samplers/scatter.js";
import { centreDistance, fitQuality, squaredColumns, standardColumns } from "./geometry.js";
import { decades, spread } from "./scales.js";

/** The front's share shrinks as a sample grows, so it is always taken of this many points at most. */
const FRONT_SAMPLE = 100;

/** Features of points spread over the space. NaN or null where they cannot be told. */
export function scatterFeatures(scatter: Scatter): Record<string, number | null> {
  const { fsr, fvc, iz4, iz25 } = computeMetrics(scatter);
  const { objective, violation } = definedPoints(scatter);
  const violations = violation.filter((value) => value > 0);
  const typicalViolation = violations.length > 0 ? median(violations) : 0;
  const objectiveSpread = spread(objective);
  const middle = median(objective);
  return {
    scatterFeasible: fsr,
    scatterCorrelation: fvc,
    scatterZone4: iz4,
    scatterZone25: iz25,
    undefinedShare: 1 - objective.length / scatter.objective.length,
    objectiveScale: decades(objectiveSpread),
    objectiveOffset: decades(Math.abs(middle), objectiveSpread),
    objectiveSkew: decades(quantile(objective, 0.95) - middle, middle - quantile(objective, 0.05)),
    violationScale: decades(typicalViolation),
    violationDepth: decades(quantile(violation, 0.05), typicalViolation),
    scaleRatio: decades(objectiveSpread, typicalViolation),
    frontShare: frontShare({ objective, violation }),
    ...constraintFeatures(scatter.constraints),
    ...shapeFeatures(scatter),
  };
}

function frontShare({ objective, violation }: Sample): number {
  const count = Math.min(FRONT_SAMPLE, objective.length);
  const fronts = new Float64Array(count);
  const columns = [objective, violation].map((values) => Float64Array.from(values.slice(0, count)));
  createFrontSorter(count, columns.length)(columns, count, fronts);
  return fronts.filter((front) => front === 0).length / count;
}

function constraintFeatures(tallies: readonly ConstraintTally[]): Record<string, number> {
  if (tallies.length === 0) return {};
  const equalities = tallies.filter(({ constraint }) => isEquality(constraint));
  const inequalities = tallies.filter(({ constraint }) => !isEquality(constraint));
  const scales = tallies.map(({ scale }) => scale).filter((scale) => scale > 0);
  return {
    inequalities: inequalities.length,
    equalities: equalities.length,
    constraintScaleSpread: decades(quantile(scales, 1), quantile(scales, 0)),
    equalityScale: decades(
      quantile(
        equalities.map(({ scale }) => scale),
        1,
      ),
    ),
    violatedShare: mean(inequalities.map(({ violated, points }) => violated / points)),
  };
}

function shapeFeatures(scatter: Scatter): Record<string, number> {
  const rows = scatter.points.flatMap((_, row) => (Number.isFinite(scatter.violation[row]) ? [row] : []));
  const objective = rows.map((row) => scatter.objective[row]);
  const violation = rows.map((row) => scatter.violation[row]);
  const linear = standardColumns(rows.map((row) => scatter.points[row]));
  const quadratic = [...linear, ...squaredColumns(linear)];
  const bestTenth = (values: readonly number[]): number[] =>
    [...values.keys()].sort((a, b) => values[a] - values[b]).slice(0, Math.ceil(values.length / 10));
  return {
    objectiveLinearity: fitQuality(linear, objective),
    objectiveQuadraticity: fitQuality(quadratic, objective),
    violationLinearity: fitQuality(linear, violation),
    violationQuadraticity: fitQuality(quadratic, violation),
    goalDistance: centreDistance(linear, bestTenth(objective), bestTenth(violation)),
  };
}
