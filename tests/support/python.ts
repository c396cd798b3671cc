import { execFileSync } from "node:child_process";

/** Runs a script with `data` bound to the input, and returns what it assigns to `result`. */
export function runPython(python: string, script: string, input: unknown) {
  const program = `import json, sys\ndata = json.load(sys.stdin)\n${script}\nprint(json.dumps(result))`;
  return JSON.parse(
    execFileSync(python, ["-c", program], { input: JSON.stringify(input), encoding: "utf8" }),
  );
}
