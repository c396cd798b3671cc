import { type ChildProcess, fork } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { packagePath } from "../../src/paths.js";
import type { Quality } from "../../src/problem/quality.js";
import type { Front } from "../../src/scoring/front-frame.js";
import { forEachConcurrently } from "../../src/usecases/concurrently.js";
import { printLines } from "../../src/cli/print.js";
import type { ListedModel } from "./models.js";
import type { Options } from "./options.js";
import { importFailure } from "./python.js";
import type { Attempt, Row } from "./rows.js";

/** The runs of one row on one model at one effort. */
export interface Cell {
  model: ListedModel;
  row: string;
  effort: number;
  /** The evaluations, where they are the same for every model. */
  budget?: number;
  runs: number;
  untilSolved?: boolean;
}

export interface JudgedRun extends Omit<Attempt, "point" | "front"> {
  front?: Front;
  best: Quality;
  isSolved: boolean;
}

export interface CellResult extends Omit<Cell, "runs"> {
  runs: JudgedRun[];
}

/** Leaves out the rows whose library Python cannot import, and says so. */
export function runnableRows<Own extends Pick<Row, "label" | "peer">>(rows: readonly Own[]): Own[] {
  return rows.filter(({ label, peer }) => {
    const failure = peer && importFailure(peer);
    if (failure) printLines([`Skipped: ${label} (${failure}).`]);
    return !failure;
  });
}

/** The results come in the order of the models, whatever the number of workers. */
export async function runCells(
  models: readonly ListedModel[],
  rows: readonly Row[],
  { efforts, fronts, budget, runs, peerRuns, workers, keep, untilSolved }: Options,
): Promise<CellResult[]> {
  const cells = models.flatMap((model) =>
    rows.flatMap(({ id, peer }) =>
      (fronts ? [{ effort: budget, budget }] : efforts.map((effort) => ({ effort }))).map((size): Cell => ({
        model,
        row: id,
        ...size,
        runs: peer ? peerRuns : runs,
        untilSolved,
      })),
    ),
  );
  const processes = Array.from({ length: workers }, () =>
    // JSON would lose the infinities of an undefined point.
    fork(packagePath("dist", "bench", "quality", "worker.js"), { serialization: "advanced" }),
  );
  const idle = [...processes];
  const results: CellResult[] = [];
  try {
    await forEachConcurrently([...cells.entries()], workers, async ([at, cell]) => {
      const worker = idle.pop() as ChildProcess;
      results[at] = { ...cell, runs: await kept(keep, cell, () => ask(worker, cell)) };
      idle.push(worker);
      if (process.stderr.isTTY) process.stderr.write(`${at + 1} of ${cells.length}\r`);
    });
  } finally {
    for (const worker of processes) if (worker.connected) worker.disconnect();
  }
  reportFailures(results);
  return results;
}

/** Takes a cell's runs from the folder if they are there, and otherwise makes them and puts them there. */
export async function kept<Run>(
  folder: string | undefined,
  cell: Cell,
  run: () => Promise<Run[]>,
): Promise<Run[]> {
  if (!folder) return run();
  const { row, model, effort, budget, runs } = cell;
  const name = [model.file, budget ? "front" : "point", effort, runs].join(" ");
  const path = join(folder, encodeURIComponent(row), encodeURIComponent(name));
  if (existsSync(path)) return deserialize(readFileSync(path)) as Run[];
  const made = await run();
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, serialize(made));
  return made;
}

function ask(worker: ChildProcess, cell: Cell): Promise<JudgedRun[]> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error(`${cell.row} failed on ${cell.model.file}`));
    worker.once("exit", fail).once("message", (runs: JudgedRun[]) => {
      worker.off("exit", fail);
      resolve(runs);
    });
    worker.send(cell);
  });
}

function reportFailures(results: readonly CellResult[]): void {
  for (const { row, model, runs } of results) {
    const failure = runs.find((run) => run.failure)?.failure;
    if (failure) printLines([`${row} broke off on ${model.file}, and keeps its best point (${failure}).`]);
  }
}
