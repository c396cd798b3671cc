// Other libraries' programs in bench/peers, which print a line of numbers.
import { execFileSync } from "node:child_process";
import { packagePath } from "../src/paths.js";

export const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";

/** The quickest of these counts, for us and for a peer alike, since noise only ever adds time. */
const REPEATS = 5;

export function succeeds(command: string, args: string[]): boolean {
  try {
    execFileSync(command, args, { stdio: "ignore" });
    return true;
  } catch {
    return false;
  }
}

/** The path of the compiled program. If it cannot be built, that is said. */
export function compileWithPagmo(name: string): string | undefined {
  const program = packagePath("dist", "bench", name);
  const source = packagePath("bench", "peers", `${name}.cpp`);
  const flags = [
    "-O3",
    "-march=native",
    "-std=c++17",
    source,
    "-lpagmo",
    "-lboost_serialization",
    "-o",
    program,
  ];
  if (succeeds("g++", flags)) return program;
  console.log("pagmo is skipped: it needs g++ and libpagmo-dev.");
  return undefined;
}

export function numbersFrom(command: string, args: string[]): number[] {
  return execFileSync(command, args, { encoding: "utf8" }).trim().split(" ").map(Number);
}

export function quickest<Timing extends { nanoseconds: number }>(measure: () => Timing): Timing {
  return Array.from({ length: REPEATS }, measure).reduce((a, b) => (b.nanoseconds < a.nanoseconds ? b : a));
}
