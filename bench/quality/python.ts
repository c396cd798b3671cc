import { type ChildProcessByStdio, spawn, spawnSync } from "node:child_process";
import { delimiter } from "node:path";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { packagePath } from "../../src/paths.js";
import { PYTHON } from "../peer-programs.js";

const ENVIRONMENT = {
  ...process.env,
  PYTHONPATH: [packagePath("clients", "python", "src"), process.env.PYTHONPATH]
    .filter(Boolean)
    .join(delimiter),
  // Idle threads of the linear algebra would spin, and count as CPU time.
  OPENBLAS_NUM_THREADS: "1",
  OMP_NUM_THREADS: "1",
};

/** A function of a file in bench/peers, and its keyword arguments. */
export interface PythonMethod {
  module: string;
  method: string;
  options?: Record<string, boolean | string | number | number[]>;
}

export interface PythonAnswer {
  /** Each point that was the best so far, or with several objectives non-dominated. */
  points: number[][];
  evaluations: number;
  seconds: number;
  failure: string | null;
  /** Whether it ended by reaching the request's `target`. */
  isOnTarget: boolean;
}

let server:
  { child: ChildProcessByStdio<Writable, Readable, null>; lines: AsyncIterator<string> } | undefined;

/** Why Python cannot import a module, if it cannot. */
export function importFailure(module: string): string | undefined {
  const script =
    "import importlib, sys; sys.path.insert(0, sys.argv[1]); importlib.import_module(sys.argv[2])";
  const { status, stderr, error } = spawnSync(
    PYTHON,
    ["-B", "-c", script, packagePath("bench", "peers"), module],
    {
      encoding: "utf8",
      env: ENVIRONMENT,
    },
  );
  return status === 0 ? undefined : (error?.message ?? stderr.trim().split("\n").at(-1));
}

/** One run at a time. One interpreter serves them all, as loading SciPy takes longer than a short run; it ends with us. */
export async function runInPython(
  request: PythonMethod & { source: string; budget: number; seed: number; target?: number },
): Promise<PythonAnswer> {
  if (!server) {
    const child = spawn(PYTHON, ["-B", packagePath("bench", "peers", "serve.py")], {
      stdio: ["pipe", "pipe", "inherit"],
      env: ENVIRONMENT,
    });
    server = { child, lines: createInterface(child.stdout)[Symbol.asyncIterator]() };
  }
  server.child.stdin.write(`${JSON.stringify({ options: {}, ...request })}\n`);
  const line = await server.lines.next();
  if (line.done) throw new Error(`Python ended during ${request.module}.${request.method}`);
  return JSON.parse(line.value) as PythonAnswer;
}

/** For a process that does not end by itself while the interpreter waits. */
export function stopPython(): void {
  server?.child.stdin.end();
  server = undefined;
}
