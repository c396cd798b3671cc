import { type ChildProcessByStdio, spawn } from "node:child_process";
import { createInterface, type Interface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import type { Point, PointResult } from "../contract/types.js";
import { parseJson } from "../formats/document/parse-json.js";
import { DEFAULT_LIMITS } from "../problem/limits.js";
import { InputError } from "../text/input-error.js";
import { quote } from "../text/shorten.js";
import { countOf } from "../text/wording.js";
import { readAnswer } from "../usecases/black-box/results.js";

const GRACE_MS = 1000;
/** With these a shell says that it cannot run the command at all. */
const NOT_STARTED = /^could not start|code 12[67]$/;

/** The process died or hung at a point, which need not be its own fault. */
export class Crash extends InputError {}

/** A user's command that reads one point on each line and writes one result on each line, both as JSON. */
export class SimulatorProcess {
  private readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly reader: Interface;
  private readonly lines: AsyncIterator<string>;
  private readonly exit: Promise<string>;
  private answered = 0;

  constructor(
    private readonly command: string,
    private readonly timeoutSeconds: number,
  ) {
    this.child = spawn(command, {
      shell: true,
      stdio: ["pipe", "pipe", "inherit"],
      // Its own process group, so that what the shell starts can be stopped with it.
      detached: process.platform !== "win32",
      // Python would otherwise hold its answers back in a buffer.
      env: { ...process.env, PYTHONUNBUFFERED: "1" },
    });
    this.reader = createInterface({ input: this.child.stdout });
    this.lines = this.reader[Symbol.asyncIterator]();
    this.exit = new Promise((resolve) => {
      this.child.once("error", (error) => resolve(`could not start (${error.message})`));
      this.child.once("exit", (code, signal) =>
        resolve(signal ? `was killed by ${signal}` : `exited with code ${code}`),
      );
    });
    // A write to a dead child fails; its death is reported when the answer does not come.
    this.child.stdin.on("error", () => {});
  }

  send(point: Point): void {
    const { stdin } = this.child;
    // The points of a batch go in one write.
    if (!stdin.writableCorked) {
      stdin.cork();
      process.nextTick(() => stdin.uncork());
    }
    stdin.write(`${JSON.stringify(point)}\n`);
  }

  /** The result for the oldest point that has none. */
  async receive(): Promise<PointResult> {
    let line = await this.nextLine();
    while (line.trim() === "") line = await this.nextLine();
    return readAnswer(this.parse(line), ++this.answered);
  }

  /** An answer too many means that results were paired with the wrong points. */
  async checkNothingIsLeft(): Promise<void> {
    this.child.stdin.end();
    const next = await within(GRACE_MS, this.lines.next());
    if (next?.done === false && /^\s*(\{|null)/.test(next.value))
      throw this.fault("still had more", "; it must write one line for each point");
  }

  /** Closes its input, which should end it, and kills whatever is left after a moment. */
  async close(): Promise<void> {
    this.child.stdin.end();
    await within(GRACE_MS, this.exit);
    this.kill();
    this.reader.close();
    this.child.stdout.destroy();
  }

  kill(): void {
    try {
      process.kill(-(this.child.pid as number), "SIGKILL");
    } catch {
      this.child.kill("SIGKILL");
    }
  }

  private async nextLine(): Promise<string> {
    const next = await within(1000 * this.timeoutSeconds, this.lines.next());
    if (!next)
      throw this.fault(
        `timed out, with no answer in ${this.timeoutSeconds} s`,
        "; flush its output after each line, or raise --timeout",
        Crash,
      );
    if (!next.done) return next.value;
    const ending = (await within(GRACE_MS, this.exit)) ?? "closed its output";
    throw this.fault(ending, "", NOT_STARTED.test(ending) ? InputError : Crash);
  }

  private parse(line: string): unknown {
    const answer = line.trim() === "null" ? null : parseJson(line, DEFAULT_LIMITS);
    if (answer !== undefined) return answer;
    throw this.fault(`wrote ${quote(line)}, which is not JSON,`, "; its messages belong on standard error");
  }

  private fault(event: string, hint = "", Fault = InputError): InputError {
    return new Fault(
      `the command ${quote(this.command)} ${event} after ${countOf(this.answered, "answer")}${hint}`,
    );
  }
}

/** The promise's value, or undefined if it takes too long. */
function within<Value>(milliseconds: number, promise: Promise<Value>): Promise<Value | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), Math.min(milliseconds, 2 ** 31 - 1));
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
