import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import type { Command } from "commander";
import type { TrainOptions } from "../../training/options.js";
import type { Model } from "../advice/model.js";
import { databasePath } from "../store/location.js";
import type { Measurement } from "../store/measurements.js";
import type { Store } from "../store/store.js";
import { collect, wholeNumber } from "./flags.js";
import { alignColumns, printLines } from "./print.js";
import type { Progress } from "./progress.js";

const splitList = (text: string): string[] => text.split(",").map((item) => item.trim());

export function addTrainingCommands(program: Command): void {
  program
    .command("train")
    .description("measure the techniques on benchmarks and fit a model; resumes where it was interrupted")
    .option(
      "--suites <a,b>",
      "of cec2010, broken-hill, generated, rugged, mw, das-cmop and trade-offs, or none (default: all)",
      splitList,
    )
    .option("--problems <folder>", "also the documents and .nl files in a folder; may be repeated", collect)
    .option(
      "--second-objective <folder>",
      "also a folder's models with a second objective; may be repeated",
      collect,
    )
    .option(
      "--distorted <folder>",
      "also a folder's models, made rugged, stepped, noisy or failing; may be repeated",
      collect,
    )
    .option("--cec2010-data <folder>", "the CEC 2010 organisers' MAT files (default: seeded constants)")
    .option("--limit <count>", "at most this many instances of each suite", wholeNumber)
    .option(
      "--max-size <count>",
      "only instances with at most this many variables and constraints together",
      wholeNumber,
    )
    .option(
      "--optimizers <a,b>",
      "ids; paper for each instance's own; all for those that suit it (default: all)",
      splitList,
    )
    .option("--techniques <a,b>", "ids, paper or all (default: all)", splitList)
    .option("--runs <count>", "runs of each technique (default: 5)", wholeNumber)
    .option(
      "--budget <a,b>",
      "evaluations per variable; the GA gets 25 times this in all (default: 200,2000)",
      (text) => splitList(text).map(wholeNumber),
    )
    .option("--workers <count>", "threads to use", wholeNumber, availableParallelism())
    .option("--queue <url>", "hand the runs to `feasibly worker` processes through this Redis")
    .option("--no-fit", "only measure and store the runs")
    .option("--no-trials", "do not run the races that evaluate trials")
    .option("--quick", "a small test of the pipeline that leaves the active model alone")
    .option("--fresh", "do without the shipped results, and fit only what is selected")
    .option("--force", "activate the new model even if it is worse")
    .option("--ship", "write the model and measurements to training/results/, if the model is activated")
    .action(async (options: TrainOptions) => {
      const { train } = await import("../../training/train.js");
      const { showProgress } = await import("./progress.js");
      let bar: Progress | undefined;
      const say = (line: string): void => {
        bar?.stop();
        printLines([line]);
      };
      const stage = (label: string): Progress["update"] => {
        bar?.stop();
        return (bar = showProgress(label, { inLogs: true })).update;
      };
      await withStore((store) => train(store, options, { say, stage })).finally(() => bar?.stop());
    });

  program
    .command("models")
    .description("list the stored models, or go back to one")
    .option("--activate <id>", "use this model; running servers follow at once")
    .action(({ activate }: { activate?: string }) =>
      withFilledStore(async ({ models }) => {
        if (activate !== undefined) await models.activate(activate);
        printLines(
          alignColumns(
            (await models.list()).map(({ id, createdAt, active }) => [
              id,
              createdAt.toISOString(),
              active ? "active" : "",
            ]),
          ),
        );
      }),
    );

  program
    .command("report")
    .description("write the active model's study as one HTML file")
    .option("-o, --out <file>", "where to write it", "feasibly-report.html")
    .action(async ({ out }: { out: string }) => {
      const { renderReport } = await import("../../training/report/report.js");
      writeFileSync(out, renderReport(...(await withFilledStore(readActiveStudy))));
      console.log(`Wrote ${out}`);
    });

  program
    .command("export")
    .description("write the active model's data as CSV files and an ASlib scenario")
    .option("-o, --out <folder>", "where to write them", "feasibly-export")
    .action(async ({ out }: { out: string }) => {
      const { exportStudy } = await import("../../training/export/export.js");
      printLines(
        exportStudy(...(await withFilledStore(readActiveStudy)), out).map((path) => `Wrote ${path}`),
      );
    });
}

async function withStore<Result>(work: (store: Store) => Promise<Result>): Promise<Result> {
  const { openStore } = await import("../store/store.js");
  const store = await openStore(databasePath());
  return work(store).finally(() => store.close());
}

function withFilledStore<Result>(work: (store: Store) => Promise<Result>): Promise<Result> {
  return withStore(async (store) => {
    await (await import("../store/shipped.js")).fillFromShipped(store);
    return work(store);
  });
}

async function readActiveStudy(store: Store): Promise<[Model, Measurement[]]> {
  const { followActiveModel } = await import("../runtime/models.js");
  const { readMeasurements } = await import("../../training/fitting/dataset.js");
  const model = await followActiveModel(store.models)();
  const instances = model.instances.map(({ id, ...description }) => ({ name: id, ...description }));
  return [model, await readMeasurements(store.measurements, instances)];
}
