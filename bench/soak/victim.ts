import { equal, ok } from "node:assert/strict";
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { MAIN } from "../server.js";

/** A command that is to run until it is killed. */
export class Victim {
  private readonly child: ChildProcess;
  private readonly ended: Promise<unknown[]>;
  private output = "";

  constructor(args: readonly string[], database: string) {
    const env = {
      PORT: "0",
      DATABASE_URL: `file:${database}`,
      FEASIBLY_WORKERS: "1",
      FEASIBLY_COMPARISON_WORKERS: "1",
    };
    this.child = spawn(process.execPath, [MAIN, ...args], { env });
    this.ended = once(this.child, "close");
    for (const stream of [this.child.stdout, this.child.stderr])
      stream?.on("data", (text: Buffer) => (this.output += String(text)));
  }

  get isKilled(): boolean {
    return this.child.killed;
  }

  /** A server's, once it listens. */
  get url(): string | undefined {
    return /listening on (http[^"]+)"/.exec(this.output)?.[1];
  }

  requireAlive(): void {
    ok(
      this.child.exitCode === null && this.child.signalCode === null,
      `a process ended by itself:\n${this.output}`,
    );
  }

  async kill(): Promise<void> {
    this.child.kill("SIGKILL");
    const [, signal] = await this.ended;
    equal(signal, "SIGKILL", `a process ended by itself:\n${this.output}`);
  }
}
