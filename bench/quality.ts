import { groupBy } from "../src/numeric/group-by.js";
import { mean, median } from "../src/numeric/statistics.js";
import { PAPER_TECHNIQUE_IDS, TECHNIQUE_BY_ID, TECHNIQUE_IDS } from "../src/search/techniques/index.js";
import { countOf } from "../src/text/wording.js";
import { against, printTable } from "./measure.js";
import { benchFronts, FRONT_ROWS } from "./quality/fronts.js";
import { type Half, halfOf, HALVES } from "./quality/models.js";
import { chosenModels, readOptions } from "./quality/options.js";
import { findRow, ownRowId } from "./quality/rows.js";
import { type CellResult, runCells, runnableRows } from "./quality/run-cells.js";
import { cellsOf, formatShares, meanSeconds, sharesOf } from "./quality/shares.js";

const REPAIRS = TECHNIQUE_IDS.filter((id) => TECHNIQUE_BY_ID[id].repairShare);
const PAPER_ROWS = PAPER_TECHNIQUE_IDS.map((technique) => ownRowId("de", technique));
const DEFAULT_ROWS = [
  ...TECHNIQUE_IDS.map((technique) => ownRowId("de", technique)),
  ...(["scipy-de", "pymoo-ga", "lshade", "cma-es"] as const).flatMap((optimizer) =>
    ["FR" as const, ...REPAIRS].map((technique) => ownRowId(optimizer, technique)),
  ),
  "solve",
  "scipy",
  "scipy-polish",
  "slsqp",
];

const TARGET_EFFORT = 2000;
/** Each is for the best of the rows that it matches. */
const TARGETS = [
  { rows: /^de:AP-repair$/, feasible: 88, solved: 50, microseconds: 2 },
  { rows: /^scipy-de:.+-repair$/, feasible: 88, solved: 55 },
  { rows: /^pymoo-ga:.+-repair$/, feasible: 88, solved: 55 },
  { rows: /^lshade:/, feasible: 95, solved: 70 },
  { rows: /^cma-es:/, feasible: 90, solved: 60 },
];

const SOLVE_TARGETS = [
  { effort: 200, feasible: 90, solved: 55 },
  { effort: 2000, feasible: 97, solved: 82, seconds: 0.2, timesScipy: 20 },
];

/** How often each optimiser and technique ends feasible, and at the best known objective, beside SciPy. */
export async function benchQuality(flags: readonly string[]): Promise<void> {
  const defaults = flags.includes("--fronts")
    ? { rows: FRONT_ROWS, runs: 1 }
    : { rows: DEFAULT_ROWS, runs: 5 };
  const options = readOptions("quality", flags, { ...defaults, efforts: [200, 2000], peerRuns: 1 });
  if (options.fronts) return benchFronts(options);
  const models = chosenModels(options);
  const rows = runnableRows(options.rows.map(findRow));
  const results = await runCells(models, rows, options);
  const halves = HALVES.map(
    (half) => `${half} (${models.filter(({ family }) => halfOf(family) === half).length})`,
  );

  for (const effort of options.efforts) {
    const lines = rows.map(({ id, label }) => tableLine(label, cellsOf(results, id, effort)));
    if (PAPER_ROWS.every((id) => options.rows.includes(id))) {
      const paperCells = PAPER_ROWS.flatMap((id) => cellsOf(results, id, effort));
      lines.push(tableLine("de, the best of the six with hindsight", bestOfEachModel(paperCells)));
    }
    printTable(`Feasible / solved, %, at ${effort}·D on ${countOf(models.length, "model")}`, [
      ["", "runs", "all", ...halves, "ns/evaluation", "ms/run"],
      ...lines,
    ]);
  }
  printTargets(results.filter(({ effort }) => effort === TARGET_EFFORT));
  printSolveTargets(results);
}

function tableLine(label: string, cells: readonly CellResult[]): string[] {
  const within = (half: Half): CellResult[] => cells.filter(({ model }) => halfOf(model.family) === half);
  return [
    label,
    String(cells[0].runs.length),
    formatShares(cells),
    ...HALVES.map((half) => formatShares(within(half))),
    medianNanoseconds(cells).toFixed(0),
    (1e3 * median(cells.map(meanSeconds))).toFixed(1),
  ];
}

/** The CPU time of an evaluation on the median model. */
function medianNanoseconds(cells: readonly CellResult[]): number {
  return (
    1e9 *
    median(cells.map((cell) => meanSeconds(cell) / mean(cell.runs.map(({ evaluations }) => evaluations))))
  );
}

function bestOfEachModel(cells: readonly CellResult[]): CellResult[] {
  return groupBy(cells, ({ model }) => model.file).map(
    (rivals) =>
      rivals
        .map((cell) => ({ cell, ...sharesOf([cell]) }))
        .sort((a, b) => b.solved - a.solved || b.feasible - a.feasible)[0].cell,
  );
}

function printTargets(results: readonly CellResult[]): void {
  const byRow = groupBy(results, ({ row }) => row);
  const lines = TARGETS.flatMap((target) => {
    const best = byRow
      .filter(([{ row }]) => target.rows.test(row))
      .map((cells) => {
        const { feasible, solved } = sharesOf(cells);
        return {
          cells,
          feasible,
          solved,
          margin: Math.min(feasible - target.feasible, solved - target.solved),
        };
      })
      .sort((a, b) => b.margin - a.margin)
      .at(0);
    if (!best) return [];
    return [
      [
        findRow(best.cells[0].row).label,
        against(best.feasible, "≥", target.feasible, "%"),
        against(best.solved, "≥", target.solved, "%"),
        target.microseconds
          ? against(medianNanoseconds(best.cells) / 1e3, "≤", target.microseconds, " µs")
          : "",
      ],
    ];
  });
  if (lines.length > 0)
    printTable(`Targets at ${TARGET_EFFORT}·D`, [["", "feasible", "solved", "an evaluation"], ...lines]);
}

function printSolveTargets(results: readonly CellResult[]): void {
  const lines = SOLVE_TARGETS.flatMap((target) => {
    const cells = cellsOf(results, "solve", target.effort);
    if (cells.length === 0) return [];
    const { feasible, solved } = sharesOf(cells);
    const scipy = cellsOf(results, "scipy-polish", target.effort);
    return [
      [
        `${target.effort}·D`,
        against(feasible, "≥", target.feasible, "%"),
        against(solved, "≥", target.solved, "%"),
        target.seconds ? against(median(cells.map(meanSeconds)), "≤", target.seconds, " s") : "",
        // For each evaluation, as SciPy stops early on some models.
        target.timesScipy && scipy.length > 0
          ? against(medianNanoseconds(scipy) / medianNanoseconds(cells), "≥", target.timesScipy, "×")
          : "",
      ],
    ];
  });
  if (lines.length > 0)
    printTable("Targets for solve", [
      ["", "feasible", "solved", "the median model", "speed over SciPy"],
      ...lines,
    ]);
}
