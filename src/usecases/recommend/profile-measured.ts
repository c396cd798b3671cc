// Problems that the user has measured already, so that we evaluate nothing.
import { diagnose } from "../../advice/diagnostics.js";
import type { Profile } from "../../advice/profile.js";
import { reachVerdict, type Verdict } from "../../advice/verdict.js";
import type { AdviceOptions, Schemas } from "../../contract/types.js";
import { compromiseFor } from "../../landscape/compromise.js";
import { type Features, tableFeatures } from "../../landscape/features/features.js";
import { computeMetrics, METRIC_NAMES, pickMetrics } from "../../landscape/metrics.js";
import { keptPoints } from "../../landscape/samplers/scatter.js";
import type { Samples } from "../../formats/table/read-samples.js";
import { fitStandIn, readingsWanted } from "../../landscape/stand-in/stand-in.js";
import { observeTable, type TableSample } from "../../landscape/table-sample.js";
import { Random } from "../../numeric/random.js";
import { criteriaOf } from "../../problem/objectives.js";
import type { Problem, Variable } from "../../problem/problem.js";
import { OPTIMIZERS } from "../../search/optimizers/index.js";
import { effortOfBudget, PAPER_EFFORT } from "../../search/optimizers/effort.js";
import type { Warning } from "../../text/warning.js";
import { joinWords } from "../../text/wording.js";
import { requireSuitedOptimizer } from "../input/options.js";
import { samplePlot } from "./sample-plot.js";

/** About the size of the typical training problem. */
const ASSUMED_VARIABLES = 10;
/** With fewer, the best fifth of the rows, which several features describe, is under ten points. */
const FEW_ROWS = 50;
/** Features settle long before this many rows. The five metrics always use them all. */
const MOST_FEATURE_ROWS = 5000;

export function profileMetrics(given: Schemas["MetricsInput"], options: AdviceOptions): Profile {
  const metrics = pickMetrics(given);
  const { warnings, ...plannedRun } = planRun(options, undefined);
  const missing = METRIC_NAMES.filter((name) => metrics[name] === null);
  if (missing.length > 0)
    warnings.push({ code: "missing-features", message: `The advice lacks ${joinWords(missing)}.` });
  return {
    ...plannedRun,
    featureSource: "metrics",
    size: {},
    landscape: { metrics, evaluations: 0 },
    warnings,
  };
}

/** `columns` are the variables as the rows show them. */
export function profileTable(table: Samples, columns: readonly Variable[], request: AdviceOptions): Profile {
  const { reading } = table;
  const observed = observeTable(table);
  const { sample, observations } = observed;
  const variables = reading.variables.length || undefined;
  const optimizer = request.optimizer ?? (table.objectives ? "nsga2" : "de");
  requireSuitedOptimizer(optimizer, table);
  const { warnings, ...plannedRun } = planRun({ ...request, optimizer }, variables);
  const metrics = computeMetrics(sample);
  // Points along walks crowd around optima, so only the five metrics mean what they meant in training.
  const { features, standIn } = sample.walk ? {} : studyRows(observed, table, columns);
  return {
    ...criteriaOf(table),
    ...plannedRun,
    standIn,
    featureSource: sample.walk ? "metrics" : "table",
    size: { variables, constraints: observations.constraints.length || undefined },
    landscape: {
      metrics,
      evaluations: 0,
      points: reading.rows,
      ...(features && { features }),
      constraints: observations.constraints.map((tally) => tally.report()),
      table: reading,
      ...(request.includeSample && { sample: samplePlot(sample, reading.maximize) }),
    },
    verdict: tableVerdict(table, sample.violation),
    warnings: [...table.warnings, ...diagnose(observations), ...tableWarnings(reading), ...warnings],
  };
}

function tableVerdict(table: Samples, violations: readonly number[]): Verdict {
  const closest = violations.reduce((best, violation, row) => (violation < violations[best] ? row : best), 0);
  // A column of violations may rest on constraints that the table leaves out.
  const closestBodies = table.violation ? undefined : table.bodies.map((column) => column[closest]);
  return reachVerdict({ shape: table, sawFeasible: violations[closest] === 0, closestBodies });
}

function planRun(
  { budget, optimizer = "de", selector = "default" }: AdviceOptions,
  variables: number | undefined,
): Pick<Profile, "selector" | "optimizer" | "budget" | "effort" | "warnings"> {
  if (budget === undefined) return { selector, optimizer, effort: PAPER_EFFORT, warnings: [] };
  const message = `The number of variables is not known, so the budget is judged as if there were ${ASSUMED_VARIABLES}.`;
  return {
    selector,
    optimizer,
    budget,
    effort: effortOfBudget(optimizer, variables ?? ASSUMED_VARIABLES, budget),
    warnings:
      variables === undefined && OPTIMIZERS[optimizer].fullBudget.perVariable
        ? [{ code: "assumed-dimension", message }]
        : [],
  };
}

/** In a fixed random order, since features read only the first rows and a table may be sorted. */
function studyRows(
  { sample, tradeOff, observations }: TableSample,
  table: Samples,
  columns: readonly Variable[],
): { features?: Features; standIn?: Problem } {
  const { variables, bodies } = table;
  const rows = new Random("rows").shuffle([...sample.objective.keys()]).slice(0, MOST_FEATURE_ROWS);
  const violation = rows.map((row) => sample.violation[row]);
  const objectives = tradeOff && rows.map((row) => tradeOff.objectives[row]);
  const scatter = {
    objective: objectives
      ? objectives.map(compromiseFor(objectives))
      : rows.map((row) => sample.objective[row]),
    violation,
    points: rows.slice(0, keptPoints(variables.length)).map((row) => variables.map((column) => column[row])),
    constraints: observations.constraints,
  };
  const shape = { ...table, name: "table", variables: columns };
  // A column of violations may rest on constraints that the table leaves out.
  const outputs = rows
    .slice(0, table.violation ? 0 : readingsWanted(shape))
    .map((row) => [sample.objective[row], ...bodies.map((column) => column[row])]);
  const standIn = fitStandIn(shape, { points: scatter.points, outputs });
  return {
    features: tableFeatures(
      scatter,
      variables.length || null,
      standIn,
      objectives && { objectives, violation },
    ),
    standIn: standIn?.problem,
  };
}

function tableWarnings({
  rows,
  walk,
  variables,
  inequalities,
  equalities,
}: Schemas["TableReading"]): Warning[] {
  const lacking = [
    ...(variables.length === 0 ? ["the variables"] : []),
    ...(inequalities.length + equalities.length === 0 ? ["the separate constraints"] : []),
    ...(walk === null ? ["walk ids, which mark the rows that follow from one another"] : []),
  ];
  const message =
    "A table tells less than the problem itself, so give formulas or a black box if you can." +
    (lacking.length > 0 ? ` This table also has no columns for ${joinWords(lacking)}.` : "");
  const warnings = [{ code: "missing-features", message }];
  if (rows < FEW_ROWS)
    warnings.push({ code: "small-survey", message: `${rows} rows are few, so the features are rough.` });
  return warnings;
}
