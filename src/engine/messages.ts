// What a program and its engine say to each other. The engine does one task at a time, and ends it with a result or a
// failure. Points and values are payloads of little-endian doubles, with a row for each point.
//
// A black box is solved in one of two ways, with the same description and the same search behind both:
// - The task `search` leads: it sends `points` and waits for their `values`, until it ends with the result. This is the
//   quick way. A frame holds at most `batchSize` points; without that option it holds one if the search is model-based,
//   and else a whole batch.
// - The program leads: the task `open` begins a study, and each task `step` tells it results, in any order, and asks for
//   points. Both end at once with a `StepAnswer`. Several studies can be open, and other tasks can come in between.
import type { Failure, Point, SolveResult } from "../contract/types.js";
import type { UploadFormat } from "../usecases/input/upload.js";

/** Comes before the first frame. Raise its number whenever a message changes its meaning. */
export const GREETING = "feasibly engine 1\n";

/** The payload is the body that the HTTP route would get. For `search` and `open` that is a session's, and for `step` it is a `Step`. */
export interface Start {
  kind: "start";
  task: "recommend" | "solve" | "compare" | "evaluate" | "search" | "open" | "step";
  format: UploadFormat;
  /** As text, like those of a query. */
  options?: Record<string, string | string[]>;
  /** For `open`: the absolute path of the journal. */
  journal?: string;
  /** What the program wants to find in a new journal's header when it resumes. */
  journalNote?: unknown;
  /** For `search` and `open`: the absolute path of a table, which stands for the description's `history`. */
  historyFile?: string;
  /** For `search`: send `progress` with the best point a few times a second, and not only before the first points. */
  reportsProgress?: boolean;
}

/** Answers `points`. A row holds the objectives, the inequalities and the equalities, with NaN for what failed. */
export interface Values {
  kind: "values";
}

/** Its parts are done in this order. A faulty result ends it, and those before that one stand. */
export interface Step {
  study: number;
  /** Any points, asked for or not, each with a result as a session takes it. Each costs one evaluation. */
  points?: Point[];
  results?: unknown[];
  /** Points that may not be evaluated. They cost no budget. */
  rejected?: Point[];
  /** The most new points to give. */
  ask?: number;
  /** `result` is whole. `best` has no history and only a few points of a front. */
  report?: "best" | "result";
  close?: boolean;
}

export interface StepAnswer {
  study: number;
  /** Fewer than were asked for, or none, if the search needs the results of those that are open, or has ended. */
  points: Point[];
  progress: number;
  complete: boolean;
  /** From `open`, and where `report` asks for it. */
  best?: SolveResult;
}

export type Order =
  | Start
  | Values
  /** Ends the task, if there is one, with what it has so far. `stopped` always follows. */
  | { kind: "stop" };

export type Report =
  | { kind: "points"; count: number }
  | { kind: "progress"; progress: number; result?: object }
  | { kind: "result"; result?: object }
  | ({ kind: "failure" } & Pick<Failure, "status" | "detail" | "field">)
  | { kind: "stopped" };
