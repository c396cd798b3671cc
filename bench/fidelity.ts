import { mean } from "../src/numeric/statistics.js";
import { feasibilityFirst } from "../src/problem/quality.js";
import { InputError } from "../src/text/input-error.js";
import { countOf } from "../src/text/wording.js";
import { printTable } from "./measure.js";
import { type ListedModel, loadModel } from "./quality/models.js";
import { chosenModels, readOptions } from "./quality/options.js";
import { findRow, ownRowId } from "./quality/rows.js";
import { type CellResult, runCells, runnableRows } from "./quality/run-cells.js";
import { cellsOf, formatShares, sharesOf } from "./quality/shares.js";

const SCIPY_DE = ownRowId("scipy-de", "FR");

/** Each library's row and ours. The first two should agree; the others show what SciPy's own habits change. */
const COUNTERPARTS = new Map([
  ["scipy-rules", { ours: SCIPY_DE, shouldAgree: true }],
  ["pymoo", { ours: ownRowId("pymoo-ga", "FR"), shouldAgree: true }],
  ["scipy-no-stop", { ours: SCIPY_DE, shouldAgree: false }],
  ["scipy", { ours: SCIPY_DE, shouldAgree: false }],
]);

/** Smaller models tell optimisers apart too seldom, and larger ones are slow in Python. */
const LEAST_VARIABLES = 3;
const MOST_VARIABLES = 8;
const STANDARD_ERRORS = 2;

/** Whether `scipy-de` and `pymoo-ga` behave as the libraries do. */
export async function benchFidelity(flags: readonly string[]): Promise<void> {
  const options = readOptions("fidelity", flags, {
    rows: [...COUNTERPARTS.keys()],
    efforts: [500],
    runs: 20,
    peerRuns: 3,
  });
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
  const verdict = (agrees: boolean): string => (agrees ? "met" : "MISSED");
  const sharesAgree = [feasible, solved].every(({ value, error }) => Math.abs(value) <= error);
  const pairsAgree = Math.abs(wins.value - 50) <= wins.error;
  return [
    formatShares(theirs),
    formatShares(ours),
    ...[feasible, solved, wins].map(({ value, error }) => `${value.toFixed(1)} ± ${error.toFixed(1)}`),
    shouldAgree ? `shares ${verdict(sharesAgree)}, pairs ${verdict(pairsAgree)}` : "",
  ];
}

/** Over every pair of runs, by their best points, with no tolerance. A tie counts half. */
function percentWon(own: CellResult, other: CellResult): number {
  return mean(own.runs.flatMap((a) => other.runs.map((b) => 50 - 50 * feasibilityFirst(a.best, b.best))));
}

/** The mean of a value for each model, and its sampling error. */
function estimate(values: readonly number[]): { value: number; error: number } {
  const value = mean(values);
  const spread = mean(values.map((each) => (each - value) ** 2));
  return { value, error: STANDARD_ERRORS * Math.sqrt(spread / (values.length - 1)) };
}
