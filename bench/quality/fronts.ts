import { groupBy } from "../../src/numeric/group-by.js";
import { mean, median } from "../../src/numeric/statistics.js";
import { frameOf, judgeFront, shareOf } from "../../src/scoring/front-frame.js";
import { against, printTable } from "../measure.js";
import { frontSuites, isFromSuite, withSecondObjectives } from "./front-models.js";
import { halfOf, HALVES, type ListedModel } from "./models.js";
import { chosenModels, type Options } from "./options.js";
import { findRow } from "./rows.js";
import { type CellResult, runCells, runnableRows } from "./run-cells.js";
import { meanSeconds } from "./shares.js";

export const FRONT_ROWS = [
  ...["FR", "eFR", "BO", "AP", "FR-repair", "BO-repair", "AP-repair"].map(
    (technique) => `nsga2:${technique}`,
  ),
  "solve",
  "pymoo-nsga2",
  "pymoo-nsga2+AP-repair",
  "pymoo-nsga2+trials",
];

/** `solve` gets this many times the budget, to help make the reference front. */
const REFERENCE_BUDGETS = 10;

const TARGETS = [
  { row: "solve", group: "held-out", share: 0.98, seconds: 1 },
  { row: "solve", group: "MW and DAS-CMOP", share: 0.9 },
  { row: "pymoo-nsga2+trials", group: "held-out", share: 0.93 },
];

const GROUPS: Record<string, (model: ListedModel) => boolean> = {
  ...Object.fromEntries(
    HALVES.map((half) => [
      half,
      (model: ListedModel) => !isFromSuite(model) && halfOf(model.family) === half,
    ]),
  ),
  MW: (model) => isFromSuite(model) && model.family === "MW",
  "DAS-CMOP": (model) => isFromSuite(model) && model.family === "DAS-CMOP",
  "MW and DAS-CMOP": isFromSuite,
};

/** Each row's share of the hypervolume of the best known front. */
export async function benchFronts(options: Options): Promise<void> {
  const { budget, suites } = options;
  const models = [...withSecondObjectives(chosenModels(options)), ...(suites ? frontSuites() : [])];
  const rows = runnableRows(options.rows.map(findRow));
  const references = await runCells(models, [findRow("solve")], {
    ...options,
    runs: 1,
    budget: REFERENCE_BUDGETS * budget,
  });
  const results = judgeFronts(await runCells(models, rows, options), references);
  const cellsIn = (row: string, group: string): CellResult[] =>
    results.filter((cell) => cell.row === row && GROUPS[group](cell.model));
  const groups = Object.keys(GROUPS).filter((group) => models.some(GROUPS[group]));

  printTable(`Mean share of the hypervolume, at ${budget} evaluations`, [
    ["", ...groups.map((group) => `${group} (${models.filter(GROUPS[group]).length})`), "ms/run"],
    ...rows.map(({ id, label }) => [
      label,
      ...groups.map((group) => meanShare(cellsIn(id, group)).toFixed(3)),
      (1e3 * median(results.filter(({ row }) => row === id).map(meanSeconds))).toFixed(0),
    ]),
  ]);
  const lines = TARGETS.flatMap(({ row, group, share, seconds }) => {
    const cells = cellsIn(row, group);
    if (cells.length === 0) return [];
    const time = seconds ? against(median(cells.map(meanSeconds)), "≤", seconds, " s") : "";
    return [[findRow(row).label, group, against(meanShare(cells), "≥", share, ""), time]];
  });
  if (lines.length > 0) printTable("Targets", [["", "", "share", "the median model"], ...lines]);
}

/** Gives each run its `best`, against the front that all runs on its model found between them. */
export function judgeFronts(
  results: readonly CellResult[],
  references: readonly CellResult[] = [],
): CellResult[] {
  const frames = new Map(
    groupBy([...results, ...references], ({ model }) => model.file).map((cells) => [
      cells[0].model.file,
      frameOf(cells.flatMap(({ runs }) => runs.map(({ front = [] }) => front))),
    ]),
  );
  return results.map((cell) => ({
    ...cell,
    runs: cell.runs.map((run) => ({
      ...run,
      best: judgeFront(run.front ?? [], run.best.violation, frames.get(cell.model.file)),
    })),
  }));
}

export function meanShare(cells: readonly CellResult[]): number {
  return mean(cells.map(({ runs }) => mean(runs.map(({ best }) => shareOf(best)))));
}
