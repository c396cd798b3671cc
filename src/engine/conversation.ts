import { InputError, LimitError } from "../text/input-error.js";
import { RefusedError } from "../usecases/refused-error.js";
import type { Caller } from "./caller.js";
import type { Frame } from "./frames.js";
import type { Order, Report, Start } from "./messages.js";
import type { Tasks } from "./tasks.js";

/** The engine's side of the exchange with one program. */
export class Conversation {
  private running?: { stopper: AbortController; ended: Promise<void> };
  private takeValues?: (values?: Uint8Array) => void;

  constructor(
    private readonly tasks: Tasks,
    private readonly send: (report: Report, payload?: Uint8Array) => void,
  ) {}

  /** Throws at a frame that is out of turn, since nothing that follows it can be trusted. */
  hear({ message, payload }: Frame<Order>): void {
    if (message.kind === "stop") {
      void this.stop();
    } else if (message.kind === "start" && !this.running) {
      const stopper = new AbortController();
      this.running = { stopper, ended: this.run(message, payload, stopper.signal) };
    } else if (message.kind === "values" && this.takeValues) {
      this.takeValues(payload);
      this.takeValues = undefined;
    } else {
      throw new InputError(`the engine did not expect a frame of the kind ${JSON.stringify(message.kind)}`);
    }
  }

  private async run(start: Start, payload: Uint8Array, signal: AbortSignal): Promise<void> {
    const caller: Caller = {
      signal,
      onProgress: (progress, result) => this.send({ kind: "progress", progress, result }),
      evaluate: (points, count) =>
        new Promise((resolve) => {
          if (signal.aborted) return resolve(undefined);
          this.takeValues = resolve;
          this.send({ kind: "points", count }, points);
        }),
    };
    const ending = await this.tasks.perform(start, payload, caller).then(
      (result): Report => ({ kind: "result", result }),
      (error: unknown): Report => (signal.aborted ? { kind: "result" } : failureOf(error)),
    );
    this.running = this.takeValues = undefined;
    this.send(ending);
  }

  private async stop(): Promise<void> {
    this.running?.stopper.abort();
    this.takeValues?.();
    await this.running?.ended;
    this.send({ kind: "stopped" });
  }
}

/** With the status that a server would give, so that a client treats both alike. */
function failureOf(error: unknown): Report {
  if (error instanceof InputError) {
    const status = error instanceof LimitError ? 413 : 400;
    return { kind: "failure", status, detail: error.message, field: error.location.field };
  }
  if (error instanceof RefusedError) return { kind: "failure", status: 422, detail: error.message };
  return { kind: "failure", status: 500, detail: (error as Error).stack ?? String(error) };
}
