import { type Command, Option } from "commander";
import { readTextOptions } from "../contract/text-options.js";
import type { Recommendation } from "../contract/types.js";
import { validate } from "../contract/validate.js";
import { InputError } from "../text/input-error.js";
import type { Upload } from "../usecases/input/upload.js";
import { addApiOptions, positiveNumber, wholeNumber } from "./flags.js";
import { readInputFile } from "./input-file.js";
import { comparisonLines, printLines, recommendationLines } from "./print.js";

interface RecommendFlags {
  json?: boolean;
  recipe?: string;
  command?: string;
  timeout: number;
}

const FILE_HELP = 'a problem document (JSON or YAML) or an AMPL .nl file; "-" is standard input';

// Each action imports what it needs, so that no command waits for another's libraries to load.
export function addAdviceCommands(program: Command): void {
  addApiOptions(program.command("recommend"), "RecommendOptions")
    .description("say which technique to use, and why")
    .argument("<file>", `a table of samples (CSV or JSON), ${FILE_HELP}`)
    .option("--command <command>", "a black box that evaluates JSON lines; the file then lists its variables")
    .option("--timeout <seconds>", "the longest wait for one answer of the command", positiveNumber, 300)
    .addOption(
      new Option("--recipe <library>", "also print the snippet for a library").choices([
        "pymoo",
        "scipy",
        "pagmo",
        "deap",
      ]),
    )
    .option("--json", "print the API's answer")
    .action(async (file: string, { json, recipe, command, timeout, ...options }: RecommendFlags) => {
      const upload = await readInputFile(file, readTextOptions("RecommendOptions", options));
      const answer =
        command === undefined
          ? await recommendForFile(upload)
          : await recommendForCommand(upload, command, timeout);
      if (json) return console.log(JSON.stringify(answer, null, 2));
      const wanted = answer.recipes.filter(({ library }) => library === recipe);
      printLines([
        ...recommendationLines(answer),
        ...wanted.flatMap(({ note, code }) => ["", note, "", ...code.split("\n")]),
      ]);
    });

  addApiOptions(program.command("compare"), "CompareOptions")
    .description("run every technique on a problem, and see how the advice fares")
    .argument("<file>", FILE_HELP)
    .option("--workers <count>", "threads to use", wholeNumber)
    .option("--json", "print the API's answer")
    .action(async (file: string, { json, workers, ...options }: { json?: boolean; workers?: number }) => {
      const upload = await readInputFile(file, readTextOptions("CompareOptions", options));
      if (upload.format === "csv")
        throw new InputError(
          "a table of samples cannot be optimised; give a problem document or an .nl file",
        );
      const { compareLocally } = await import("../runtime/local-comparison.js");
      const progress = (await import("./progress.js")).showProgress("Comparing", { inLogs: false });
      const outcome = await compareLocally(upload, {
        workers,
        onProgress: (share) => progress.update(share, 1),
      }).finally(progress.stop);
      if (json) console.log(JSON.stringify(outcome, null, 2));
      else printLines(comparisonLines(outcome));
    });
}

async function recommendForFile(upload: Upload): Promise<Recommendation> {
  const [{ recommendLocally }, { profileRequest }, { readUpload }] = await Promise.all([
    import("../runtime/local.js"),
    import("../usecases/recommend/profile-request.js"),
    import("../usecases/input/upload.js"),
  ]);
  return recommendLocally((limits) => profileRequest(readUpload("RecommendRequest", upload, limits), limits));
}

async function recommendForCommand(
  upload: Upload,
  command: string,
  timeoutSeconds: number,
): Promise<Recommendation> {
  const [{ recommendLocally }, { profileBlackBox }, { readBody }, { Simulator }] = await Promise.all([
    import("../runtime/local.js"),
    import("../usecases/black-box/drive.js"),
    import("../usecases/input/upload.js"),
    import("./simulator.js"),
  ]);
  return recommendLocally(async (limits) => {
    const request = validate("SessionRequest", {
      ...readBody("SessionRequest", upload.bytes, limits),
      ...upload.options,
    });
    const simulator = new Simulator(command, timeoutSeconds);
    try {
      const profile = await profileBlackBox(request, (points) => simulator.evaluate(points), limits);
      await simulator.checkNothingIsLeft();
      return profile;
    } finally {
      await simulator.close();
    }
  });
}
