import { execFileSync } from "node:child_process";
import { delimiter } from "node:path";
import { packagePath } from "../../src/paths.js";
import { toJson } from "../../src/store/packing.js";

/** Lets Python import the package's source, and any other `modules` under `tests`. */
export function packageEnvironment(modules?: string) {
  const folders = [
    packagePath("clients", "python", "src"),
    process.env.PYTHONPATH,
    modules && packagePath("tests", modules),
  ];
  return { PYTHONPATH: folders.filter(Boolean).join(delimiter), OPENBLAS_NUM_THREADS: "1" };
}

/** Runs a script under `tests` on the package. It reads and writes JSON. */
export function askPackage(python: string, script: string, input: unknown, modules?: string) {
  const env = { ...process.env, ...packageEnvironment(modules) };
  const options = { input: toJson(input), env, encoding: "utf8", maxBuffer: Infinity } as const;
  return JSON.parse(execFileSync(python, ["-B", packagePath("tests", script)], options));
}
