#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { packagePath } from "../paths.js";
import { InputError } from "../text/input-error.js";
import { RefusedError } from "../usecases/refused-error.js";
import { explainFailure, isStorageFailure } from "../store/failures.js";
import { addAdviceCommands } from "./advice-commands.js";
import { helpFooter } from "./print-help.js";
import { relaunchIfLimited } from "./relaunch.js";
import { addServerCommands } from "./server-commands.js";
import { addSolveCommand } from "./solve-command.js";
import { addTrainingCommands } from "./training-commands.js";

await relaunchIfLimited();

const { version, description } = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as Record<
  string,
  string
>;
const program = new Command("feasibly").description(description).version(version);
addAdviceCommands(program);
addSolveCommand(program);
addServerCommands(program);
addTrainingCommands(program);
program.addHelpText("afterAll", ({ command }) => helpFooter(command.name()));

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  console.error(`feasibly: ${describeFailure(error)}`);
  process.exitCode = 1;
}

/** One line for what the user can put right, and the stack for what only we can. */
function describeFailure(error: unknown): string {
  if (error instanceof InputError || error instanceof RefusedError) return error.message;
  if (isStorageFailure(error))
    return `the database cannot be written to: ${explainFailure(error)}. What was stored is safe: run the command again.`;
  const { syscall, message, stack } = error as NodeJS.ErrnoException;
  return syscall ? message : (stack ?? String(error));
}
