import { mean } from "../src/numeric/statistics.js";
import { feasibilityFirst } from "../src/problem/quality.js";
import { InputError } from "../src/text/input-error.js";
import { countOf } from "../src/text/wording.js";
import { printTable } from "./measure.js";
import { frontSuites, withSecondObjectives } from "./quality/front-models.js";
import { judgeFronts, meanShare } from "./quality/fronts.js";
import { type ListedModel, loadModel } from "./quality/models.js";
import { chosenModels, type Options, readOptions } from "./quality/options.js";
import { findRow, ownRowId } from "./quality/rows.js";
import { type CellResult, runCells, runnableRows } from "./quality/run-cells.js";
import { cellsOf, formatShares, sharesOf } from "./quality/shares.js";

interface Estimate {
  value: number;
  error: number;
}

const SCIPY_DE = ownRowId("scipy-de", "FR");

/** Each library's row and ours. The first four should agree; the others show what SciPy's own habits change. */
const COUNTERPARTS = new Map([
  ["scipy-rules", { ours: SCIPY_DE, shouldAgree: true }],
  ["pymoo", { ours: ownRowId("pymoo-ga", "FR"), shouldAgree: true }],
  ["cmaes", { ours: ownRowId("cma-es", "WP"), shouldAgree: true }],
  ["cmaes+FR-repair", { ours: ownRowId("cma-es", "FR-repair"), shouldAgree: true }],
  ["scipy-no-stop", { ours: SCIPY_DE, shouldAgree: false }],
  ["scipy", { ours: SCIPY_DE, shouldAgree: false }],
]);

/** Smaller models tell optimisers apart too seldom, and larger ones are slow in Python. */
const LEAST_VARIABLES = 3;
const MOST_VARIABLES = 8;
const STANDARD_ERRORS = 2;

/** Whether `scipy-de`, `pymoo-ga`, `cma-es` and `nsga2` behave as the libraries do. */
export async function benchFidelity(flags: readonly string[]): Promise<void> {
  const options = readOptions("fidelity", flags, {
    rows: [...COUNTERPARTS.keys()],
    efforts: [500],
    runs: 20,
    peerRuns: 3,
  });
  if (options.fronts) return benchFrontFidelity(options);
  const pairs = options.rows.map((id) => {
    const counterpart = COUNTERPARTS.get(id);
    if (!counterpart) throw new InputError(`the rows of fidelity are ${[...COUNTERPARTS.keys()].join(", ")}`);
    return { peer: findRow(id), ...counterpart };
  });
  const models = oneSmallModelOfEachFamily(chosenModels(options));
  const peers = runnableRows(pairs.map(({ peer }) => peer));
  const runnable = pairs.filter(({ peer }) => peers.includes(peer));
  const ownRows = [...new Set(runnable.map(({ ours }) => ours))].map(findRow);
  const results = await runCells(models, [...ownRows, ...peers], options);

  for (const effort of options.efforts) {
    printTable(
      `Fidelity at ${effort}·D on ${countOf(models.length, "model")}, in %, ± ${STANDARD_ERRORS} standard errors`,
      [
        [
          "library",
          "feasible / solved",
          "ours",
          "feasible, ours − theirs",
          "solved",
          "pairs that ours wins",
          "",
        ],
        ...runnable.map(({ peer, ours, shouldAgree }) => [
          peer.label,
          ...compare(cellsOf(results, peer.id, effort), cellsOf(results, ours, effort), shouldAgree),
        ]),
      ],
    );
  }
}

async function benchFrontFidelity(options: Options): Promise<void> {
  const [peer] = runnableRows([findRow("pymoo-nsga2")]);
  if (!peer) return;
  const own = findRow(ownRowId("nsga2", "FR"));
  const models = [
    ...withSecondObjectives(oneSmallModelOfEachFamily(chosenModels(options))),
    ...(options.suites ? frontSuites() : []),
  ];
  const results = judgeFronts(await runCells(models, [own, peer], options));
  const [ours, theirs] = [own, peer].map(({ id }) => cellsOf(results, id, options.budget));
  const shares = estimate(ours.map((cell, at) => 100 * (meanShare([cell]) - meanShare([theirs[at]]))));
  const wins = estimate(ours.map((cell, at) => percentWon(cell, theirs[at])));
  printTable(
    `Fidelity at ${options.budget} evaluations on ${countOf(models.length, "problem")}, in %, ± ${STANDARD_ERRORS} standard errors`,
    [
      ["library", "share of the hypervolume", "ours", "ours − theirs", "pairs that ours wins", ""],
      [
        peer.label,
        ...[theirs, ours].map((cells) => (100 * meanShare(cells)).toFixed(1)),
        ...[shares, wins].map(formatEstimate),
        judgeAgreement([shares], wins),
      ],
    ],
  );
}

function oneSmallModelOfEachFamily(models: readonly ListedModel[]): ListedModel[] {
  const chosen = new Map<string, ListedModel>();
  for (const model of models) {
    if (chosen.has(model.family)) continue;
    const { length } = loadModel(model).problem.variables;
    if (length >= LEAST_VARIABLES && length <= MOST_VARIABLES) chosen.set(model.family, model);
  }
  if (chosen.size < 2)
    throw new InputError(
      `fidelity needs two families with ${LEAST_VARIABLES} to ${MOST_VARIABLES} variables`,
    );
  return [...chosen.values()];
}

/** Both lists have a cell for each model, in the same order. */
function compare(theirs: readonly CellResult[], ours: readonly CellResult[], shouldAgree: boolean): string[] {
  const [feasible, solved] = (["feasible", "solved"] as const).map((share) =>
    estimate(ours.map((cell, at) => sharesOf([cell])[share] - sharesOf([theirs[at]])[share])),
  );
  const wins = estimate(ours.map((cell, at) => percentWon(cell, theirs[at])));
  return [
    formatShares(theirs),
    formatShares(ours),
    ...[feasible, solved, wins].map(formatEstimate),
    shouldAgree ? judgeAgreement([feasible, solved], wins) : "",
  ];
}

function judgeAgreement(differences: readonly Estimate[], wins: Estimate): string {
  const verdict = (agrees: boolean): string => (agrees ? "met" : "MISSED");
  const sharesAgree = differences.every(({ value, error }) => Math.abs(value) <= error);
  return `shares ${verdict(sharesAgree)}, pairs ${verdict(Math.abs(wins.value - 50) <= wins.error)}`;
}

function formatEstimate({ value, error }: Estimate): string {
  return `${value.toFixed(1)} ± ${error.toFixed(1)}`;
}

/** Over every pair of runs, by their best points, with no tolerance. A tie counts half. */
function percentWon(own: CellResult, other: CellResult): number {
  return mean(own.runs.flatMap((a) => other.runs.map((b) => 50 - 50 * feasibilityFirst(a.best, b.best))));
}

/** The mean of a value for each model, and its sampling error. */
function estimate(values: readonly number[]): Estimate {
  const value = mean(values);
  const spread = mean(values.map((each) => (each - value) ** 2));
  return { value, error: STANDARD_ERRORS * Math.sqrt(spread / (values.length - 1)) };
}
