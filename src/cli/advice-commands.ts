import { type Command, Option } from "commander";
import { readTextOptions } from "../contract/text-options.js";
import type { ComparisonOutcome, Recommendation } from "../contract/types.js";
import { InputError } from "../text/input-error.js";
import type { CompareControls } from "../usecases/compare/controls.js";
import type { Upload } from "../usecases/input/upload.js";
import { addApiOptions, positiveNumber, wholeNumber } from "./flags.js";
import { readInputFile } from "./input-file.js";
import { warnIfNarrowed, withDefaultTechniques } from "./json-techniques.js";
import { recipeLines } from "./print-recipe.js";
import { printLines } from "./print.js";

export interface BlackBoxFlags {
  command?: string;
  timeout: number;
}

interface RecommendFlags extends BlackBoxFlags {
  json?: boolean;
  fullTable?: boolean;
  recipe?: string;
}

interface CompareFlags extends BlackBoxFlags {
  json?: boolean;
  workers?: number;
}

export const FILE_HELP = 'a problem document (JSON or YAML) or an AMPL .nl file; "-" is standard input';

const JSON_HELP =
  "print the API's answer, which for one objective keeps to the paper's six techniques unless you add --techniques all";

// Each action imports what it needs, so that no command waits for another's libraries to load.
export function addAdviceCommands(program: Command): void {
  addBlackBoxFlags(addApiOptions(program.command("recommend"), "RecommendOptions"))
    .description("say which technique to use, and why")
    .argument("<file>", `a table of samples (CSV, xlsx or JSON), ${FILE_HELP}`)
    .addOption(
      new Option(
        "--recipe <library>",
        "also print a program for a library; if the output is redirected, only that",
      ).choices(["pymoo", "scipy", "pagmo", "deap", "cmaes"]),
    )
    .option("--full-table", "list every technique, and not only the leaders and the usual default")
    .option("--json", JSON_HELP)
    .action(
      async (file: string, { json, fullTable, recipe, command, timeout, ...options }: RecommendFlags) => {
        const upload = await readInputFile(file, readTextOptions("RecommendOptions", options));
        const answer = await recommendFile(withDefaultTechniques(upload, json), { command, timeout });
        const ranked = answer.ranking.map(({ technique }) => technique);
        if (json && answer.selector !== "paper") warnIfNarrowed(upload, ranked);
        if (json) return console.log(JSON.stringify(answer, null, 2));
        const { recommendationLines } = await import("./print-advice.js");
        const wanted = answer.recipes.find(({ library }) => library === recipe);
        if (recipe && !wanted)
          throw new InputError(
            `there is no recipe for ${recipe} with several objectives; use --recipe ${answer.recipes[0].library}`,
          );
        if (!wanted) return printLines(recommendationLines(answer, fullTable));
        // A file or a pipe gets nothing but the program, so that it can be run.
        const printAdvice = process.stdout.isTTY ? console.log : console.error;
        printLines(
          [...recommendationLines({ ...answer, recipes: [] }, fullTable), "", ...recipeLines(wanted), ""],
          printAdvice,
        );
        process.stdout.write(wanted.code);
      },
    );

  addBlackBoxFlags(addApiOptions(program.command("compare"), "CompareOptions"))
    .description("run techniques on a problem, and see how the advice fares")
    .argument("<file>", FILE_HELP)
    .option("--workers <count>", "threads to use on formulas", wholeNumber)
    .option("--json", JSON_HELP)
    .action(async (file: string, { json, workers, command, timeout, ...options }: CompareFlags) => {
      const upload = refuseTable(await readInputFile(file, readTextOptions("CompareOptions", options)));
      const [{ showProgress }, { comparisonLines, describeCost }] = await Promise.all([
        import("./progress.js"),
        import("./print-comparison.js"),
      ]);
      const progress = showProgress("Comparing", { inLogs: false });
      const outcome = await compareFile(
        withDefaultTechniques(upload, json),
        { command, timeout },
        {
          workers,
          onCost: (cost) => console.error(describeCost(cost)),
          onProgress: (share) => progress.update(share, 1),
        },
      ).finally(progress.stop);
      if (!json) return printLines(comparisonLines(outcome));
      warnIfNarrowed(upload, outcome.techniques);
      console.log(JSON.stringify(outcome, null, 2));
    });
}

export function refuseTable(upload: Upload): Upload {
  if (upload.format !== "table") return upload;
  throw new InputError("a table of samples cannot be optimised; give a problem document or an .nl file");
}

export function addBlackBoxFlags(command: Command): Command {
  return command
    .option("--command <command>", "a black box that evaluates JSON lines; the file then lists its variables")
    .option("--timeout <seconds>", "the longest wait for one answer of the command", positiveNumber, 300);
}

async function recommendFile(upload: Upload, { command, timeout }: BlackBoxFlags): Promise<Recommendation> {
  const [{ localContext }, { recommend, recommendBlackBox }, { readBlackBoxUpload, readUpload }] =
    await Promise.all([
      import("../runtime/local.js"),
      import("../usecases/recommend/recommend.js"),
      import("../usecases/input/upload.js"),
    ]);
  const context = await localContext();
  if (command === undefined)
    return recommend(readUpload("RecommendRequest", upload, context.limits), context);
  const request = readBlackBoxUpload("SessionRequest", upload, context.limits);
  const { withSimulator } = await import("./simulator.js");
  return withSimulator(command, timeout, (evaluate) => recommendBlackBox(request, evaluate, context));
}

async function compareFile(
  upload: Upload,
  { command, timeout }: BlackBoxFlags,
  controls: CompareControls,
): Promise<ComparisonOutcome> {
  if (command === undefined)
    return (await import("../runtime/local-comparison.js")).compareLocally(upload, controls);
  const [{ localContext }, { compareBlackBox }, { readBlackBoxUpload }, { withSimulator }] =
    await Promise.all([
      import("../runtime/local.js"),
      import("../usecases/compare/black-box.js"),
      import("../usecases/input/upload.js"),
      import("./simulator.js"),
    ]);
  const context = await localContext();
  const request = readBlackBoxUpload("BlackBoxCompareRequest", upload, context.limits);
  return withSimulator(command, timeout, (evaluate) => compareBlackBox(request, evaluate, context, controls));
}
