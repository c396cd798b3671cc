import type { Command } from "commander";
import { readTextOptions } from "../contract/text-options.js";
import type { SolveResult } from "../contract/types.js";
import { readBytes } from "../runtime/read-file.js";
import { InputError } from "../text/input-error.js";
import type { Upload } from "../usecases/input/upload.js";
import type { SolveControls } from "../usecases/solve/progress.js";
import { addBlackBoxFlags, type BlackBoxFlags, FILE_HELP, refuseTable } from "./advice-commands.js";
import { addApiOptions, wholeNumber } from "./flags.js";
import { readInputFile } from "./input-file.js";
import { printLines } from "./print.js";

interface SolveFlags extends SimulatorFlags {
  json?: boolean;
  front?: string;
  history?: string;
}

interface SimulatorFlags extends BlackBoxFlags {
  journal?: string;
  workers?: number;
  catch?: boolean;
}

/** 130 is what a shell reports for Ctrl-C. */
const EXIT_STATUS = { feasible: 0, infeasible: 2, interrupted: 130 };

export function addSolveCommand(program: Command): void {
  addBlackBoxFlags(addApiOptions(program.command("solve"), "SolveOptions"))
    .description(
      "find the best point or front; Ctrl-C gives the best so far, and the exit status is 2 if it is infeasible",
    )
    .argument("<file>", FILE_HELP)
    .option("--no-noisy", "say that the same point always gives the same values")
    .option(
      "--journal <file>",
      "keep every evaluation of --command in this file, and go on from what it holds",
    )
    .option("--workers <count>", "how many copies of --command run side by side", wholeNumber)
    .option("--catch", "count a point at which --command dies or times out as failed, and start it again")
    .option("--json", "print the API's result")
    .option("--front <file>", "write the front of several objectives as CSV")
    .action(runSolve);
}

async function runSolve(
  file: string,
  { json, front, history, command, timeout, journal, workers, catch: catches, ...flags }: SolveFlags,
): Promise<void> {
  const options = readTextOptions("SolveOptions", flags);
  // The flag may be repeated, as every list's may.
  const tables = [history ?? []].flat();
  if (tables.length > 1) throw new InputError("give --history one file");
  if (tables.length === 1) options.history = readBytes(tables[0]);
  const upload = refuseTable(await readInputFile(file, options));
  const simulator = { command, timeout, journal, workers, catch: catches };
  const [{ showProgress }, { describeBest, solutionLines }] = await Promise.all([
    import("./progress.js"),
    import("./print-solution.js"),
  ]);
  const saveFront = front === undefined ? undefined : await frontSaver(front);
  const print = (result: SolveResult): void => {
    if (json) console.log(JSON.stringify(result, null, 2));
    else printLines(solutionLines(result, front));
    saveFront?.(result);
  };

  const interrupter = new AbortController();
  // It stays for a second signal, since npx passes on the one that the terminal has sent already.
  process.on("SIGINT", () => interrupter.abort());
  const progress = showProgress("Solving", { inLogs: true });
  let soFar: SolveResult | undefined;
  const onProgress = (share: number, result: SolveResult): void => {
    soFar = result;
    progress.update(share, 1, describeBest(result));
  };
  let result: SolveResult;
  try {
    const controls = { onProgress, signal: interrupter.signal };
    result = await solveFile(upload, simulator, controls).finally(progress.stop);
  } catch (error) {
    // A simulator that crashes after hours should not take their outcome with it.
    if (soFar?.solution) print(soFar);
    throw error;
  }
  print(result);
  process.exitCode =
    EXIT_STATUS[!result.complete ? "interrupted" : result.feasible ? "feasible" : "infeasible"];
}

async function frontSaver(path: string): Promise<(result: SolveResult) => void> {
  const [{ fileWriter }, { frontCsv }] = await Promise.all([
    import("../runtime/write-file.js"),
    import("../contract/csv.js"),
  ]);
  const write = fileWriter(path);
  return (result) => write(frontCsv(result));
}

async function solveFile(
  upload: Upload,
  { command, timeout, ...flags }: SimulatorFlags,
  controls: SolveControls,
): Promise<SolveResult> {
  const [{ localContext }, { readBlackBoxUpload, readUpload }] = await Promise.all([
    import("../runtime/local.js"),
    import("../usecases/input/upload.js"),
  ]);
  const context = await localContext();
  if (command === undefined) {
    const request = readUpload("SolveRequest", upload, context.limits);
    const [stray] = Object.entries(flags).find(([, value]) => value !== undefined) ?? [];
    if (stray) throw new InputError(`--${stray} applies only to a black box, which needs --command`);
    const { solveLocally } = await import("../runtime/local-solution.js");
    return solveLocally(request, context, controls);
  }
  const request = readBlackBoxUpload("SessionRequest", upload, context.limits);
  const [{ solveBlackBox }, { withJournal }, { withSimulators }] = await Promise.all([
    import("../usecases/solve/black-box.js"),
    import("../runtime/journal-file.js"),
    import("./simulator.js"),
  ]);
  const { workers, catch: catches = false } = flags;
  return withJournal(flags.journal, (journal) =>
    withSimulators({ command, timeout, workers, catches, interrupted: controls.signal }, (evaluator) =>
      solveBlackBox(request, evaluator, context, { ...controls, journal }),
    ),
  );
}
