import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { Command, Option } from "commander";
import { wholeNumber } from "../../src/cli/flags.js";
import { packagePath } from "../../src/paths.js";
import { InputError } from "../../src/text/input-error.js";
import { type Half, halfOf, HALVES, type ListedModel, listModels } from "./models.js";

export interface Options {
  folder: string;
  table: string;
  half?: Half;
  rows: string[];
  efforts: number[];
  /** For `profile`, the efforts are whole budgets. */
  flat?: boolean;
  runs: number;
  peerRuns: number;
  workers: number;
  keep?: string;
  untilSolved?: boolean;
  fronts?: boolean;
  /** With `fronts`. */
  budget: number;
  suites: boolean;
}

/** The flags that `quality`, `fidelity` and `profile` share. */
export function readOptions(
  part: string,
  flags: readonly string[],
  defaults: Pick<Options, "rows" | "efforts" | "runs" | "peerRuns">,
): Options {
  const shared = resolve(process.env.SHARED_DIR ?? packagePath("..", "shared"));
  const list = (text: string): string[] => [...new Set(text.split(",").map((item) => item.trim()))];
  return new Command(`npm run bench -- ${part}`)
    .option("--folder <path>", "the folder of .nl files and problem documents", join(shared, "models"))
    .option(
      "--table <path>",
      "the models to run and their best known values, in the columns file and objective",
      join(shared, "reference", "best-known.tsv"),
    )
    .addOption(new Option("--half <half>", "only this half of the families").choices(HALVES))
    .option("--rows <a,b>", "the rows to run", list, defaults.rows)
    .option(
      "--efforts <a,b>",
      "evaluations for each variable",
      (text) => list(text).map(wholeNumber),
      defaults.efforts,
    )
    .option("--flat", "in profile, takes the efforts as evaluations in all")
    .option("--runs <count>", "runs of our own rows on each model", wholeNumber, defaults.runs)
    .option(
      "--peer-runs <count>",
      "runs of the rows in Python, which are slow",
      wholeNumber,
      defaults.peerRuns,
    )
    .option("--workers <count>", "processes to run at once", wholeNumber, availableParallelism())
    .option("--keep <folder>", "keeps finished runs there, and does not make them again")
    .option("--until-solved", "ends a run in Python once it has solved its model, which saves time")
    .option("--fronts", "gives each model a second objective, and adds MW and DAS-CMOP")
    .option("--budget <count>", "the evaluations of each run with --fronts", wholeNumber, 20_000)
    .option("--no-suites", "leaves MW and DAS-CMOP out")
    .parse(flags, { from: "user" })
    .opts<Options>();
}

export function chosenModels({ folder, table, half }: Options): ListedModel[] {
  const models = listModels(folder, table).filter(({ family }) => !half || halfOf(family) === half);
  if (models.length === 0)
    throw new InputError(`${table} names no model${half ? ` of the ${half} half` : ""}`);
  return models;
}
