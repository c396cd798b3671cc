// What a program and its engine say to each other. The engine does one task at a time, and ends it with a result or a
// failure. Points and values are payloads of little-endian doubles, with a row for each point.
import type { Failure } from "../contract/types.js";
import type { UploadFormat } from "../usecases/input/upload.js";

/** Comes before the first frame. Raise its number whenever a message changes. */
export const GREETING = "feasibly engine 1\n";

/** The payload is the body that the HTTP route would get. `search` stands for a session. */
export interface Start {
  kind: "start";
  task: "recommend" | "solve" | "compare" | "evaluate" | "search";
  format: UploadFormat;
  /** As text, like those of a query. */
  options?: Record<string, string | string[]>;
}

export type Order =
  | Start
  /** Answers `points`. A row holds the objectives, the inequalities and the equalities, with NaN for what failed. */
  | { kind: "values" }
  /** Ends the task, if there is one, with what it has so far. `stopped` always follows. */
  | { kind: "stop" };

export type Report =
  | { kind: "points"; count: number }
  | { kind: "progress"; progress: number; result?: object }
  | { kind: "result"; result?: object }
  | ({ kind: "failure" } & Pick<Failure, "status" | "detail" | "field">)
  | { kind: "stopped" };
