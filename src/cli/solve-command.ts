import type { Command } from "commander";
import { readTextOptions } from "../contract/text-options.js";
import type { SolveResult } from "../contract/types.js";
import type { Upload } from "../usecases/input/upload.js";
import type { SolveControls } from "../usecases/solve/progress.js";
import { addBlackBoxFlags, type BlackBoxFlags, FILE_HELP, refuseTable } from "./advice-commands.js";
import { addApiOptions } from "./flags.js";
import { readInputFile } from "./input-file.js";
import { printLines } from "./print.js";

interface SolveFlags extends BlackBoxFlags {
  json?: boolean;
  front?: string;
}

/** 130 is what a shell reports for Ctrl-C. */
const EXIT_STATUS = { feasible: 0, infeasible: 2, interrupted: 130 };

export function addSolveCommand(program: Command): void {
  addBlackBoxFlags(addApiOptions(program.command("solve"), "SolveOptions"))
    .description(
      "find the best point or front; Ctrl-C gives the best so far, and the exit status is 2 if it is infeasible",
    )
    .argument("<file>", FILE_HELP)
    .option("--json", "print the API's result")
    .option("--front <file>", "write the front of several objectives as CSV")
    .action(runSolve);
}

async function runSolve(
  file: string,
  { json, front, command, timeout, ...options }: SolveFlags,
): Promise<void> {
  const upload = refuseTable(await readInputFile(file, readTextOptions("SolveOptions", options)));
  const [{ showProgress }, { describeBest, solutionLines }] = await Promise.all([
    import("./progress.js"),
    import("./print-solution.js"),
  ]);
  const saveFront = front === undefined ? undefined : await frontSaver(front);
  const print = (result: SolveResult): void => {
    if (json) console.log(JSON.stringify(result, null, 2));
    else printLines(solutionLines(result));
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
    result = await solveFile(upload, { command, timeout }, controls).finally(progress.stop);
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
  { command, timeout }: BlackBoxFlags,
  controls: SolveControls,
): Promise<SolveResult> {
  const [{ localContext }, { readBlackBoxUpload, readUpload }] = await Promise.all([
    import("../runtime/local.js"),
    import("../usecases/input/upload.js"),
  ]);
  const context = await localContext();
  if (command === undefined) {
    const { solveLocally } = await import("../runtime/local-solution.js");
    return solveLocally(readUpload("SolveRequest", upload, context.limits), context, controls);
  }
  const request = readBlackBoxUpload("SessionRequest", upload, context.limits);
  const [{ solveBlackBox }, { withSimulator }] = await Promise.all([
    import("../usecases/solve/black-box.js"),
    import("./simulator.js"),
  ]);
  return withSimulator(
    command,
    timeout,
    (evaluate) => solveBlackBox(request, evaluate, context, controls),
    controls.signal,
  );
}
