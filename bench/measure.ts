import { execFileSync } from "node:child_process";
import { alignColumns, printLines } from "../src/cli/print.js";
import { formatNumber } from "../src/text/wording.js";

export async function milliseconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export async function repeatTimed(count: number, work: (round: number) => unknown): Promise<number[]> {
  const times: number[] = [];
  for (let round = 0; round < count; round++) times.push(await milliseconds(() => work(round)));
  return times;
}

/** CPU time, which other work on the machine disturbs less than it does the clock. */
export function cpuTimed<Result>(work: () => Result): { result: Result; seconds: number } {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  return { result, seconds: (user + system) / 1e6 };
}

/** The user time of a Node process in milliseconds, from the last line of the shell's `times`. */
export function userMilliseconds(args: readonly string[], env: NodeJS.ProcessEnv): number {
  const script = '"$@" >/dev/null && times';
  const times = execFileSync("/bin/sh", ["-c", script, "sh", process.execPath, ...args], {
    env,
    encoding: "utf8",
  });
  const [minutes, seconds] = times.split("\n")[1].split(/[ms]/).map(Number);
  return 1000 * (60 * minutes + seconds);
}

export function printTable(title: string, rows: readonly (readonly string[])[]): void {
  printLines(["", title, ...alignColumns(rows)]);
}

/** A figure beside its target, and whether it meets it. */
export function against(value: number, relation: "≥" | "≤", target: number, unit = "×"): string {
  const isMet = relation === "≥" ? value >= target : value <= target;
  return `${formatNumber(value)}${unit} (target ${relation} ${target}${unit}: ${isMet ? "met" : "MISSED"})`;
}
