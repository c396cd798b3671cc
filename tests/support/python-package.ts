import { execFileSync } from "node:child_process";
import { delimiter } from "node:path";
import { packagePath } from "../../src/paths.js";
import { toJson } from "../../src/store/packing.js";

/** Runs a script under `tests` on the package's source, and any other `modules` there. It reads and writes JSON. */
export function askPackage(python: string, script: string, input: unknown, modules?: string) {
  const folders = [
    packagePath("clients", "python", "src"),
    process.env.PYTHONPATH,
    modules && packagePath("tests", modules),
  ];
  const env = {
    ...process.env,
    PYTHONPATH: folders.filter(Boolean).join(delimiter),
    OPENBLAS_NUM_THREADS: "1",
  };
  const options = { input: toJson(input), env, encoding: "utf8", maxBuffer: Infinity } as const;
  return JSON.parse(execFileSync(python, ["-B", packagePath("tests", script)], options));
}
