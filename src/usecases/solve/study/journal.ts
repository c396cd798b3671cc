import { isDeepStrictEqual } from "node:util";
import type { Point, PointResult } from "../../../contract/types.js";
import { isRecord } from "../../../formats/document/fields.js";
import type { JournalHeader } from "../../../formats/table/journal-lines.js";
import { InputError } from "../../../text/input-error.js";
import { countOf } from "../../../text/wording.js";
import type { BlackBox } from "../../black-box/black-box.js";
import { givenObjectives } from "../../black-box/objectives.js";
import { readAnswer } from "../../black-box/results.js";

/** Where a journal's lines are kept. */
export interface JournalFile {
  name: string;
  /** The whole lines that it had when it was opened. */
  lines: readonly string[];
  /** The line is safe once this returns. */
  append(line: string): void;
}

/** A point that was evaluated, or that was rejected and so has no result. */
export interface Entry {
  point: Point;
  result: PointResult;
  isRejected?: boolean;
  /** Its line in the journal. */
  line?: number;
}

const VERSION = 1;

/**
 * The append-only record of a study. After the header, a note of the settings stands before each run's points. A run
 * with the settings of the last one is that run going on, and hears its points again in their order.
 */
export class Journal {
  /** Those that it had when it was opened. */
  readonly entries: Entry[] = [];
  private lastRun?: { settings: unknown; firstEntry: number; workers?: number };
  /** Written only with the first point, so that a run that evaluates nothing leaves the journal as it was. */
  private dueRun?: { settings: object; workers?: number };
  private hasHeader = false;
  private readonly header: JournalHeader;

  /** Refuses the journal of another problem. */
  constructor(
    private readonly file: JournalFile,
    box: BlackBox,
    note?: unknown,
  ) {
    this.header = { ...headerOf(box), note };
    file.lines.forEach((text, index) => text.trim() === "" || this.read(text, index + 1));
  }

  /** Says how many entries came before the run with these settings, which are plain JSON, and its first `workers`. */
  beginRun(settings: object, workers?: number): { firstEntry: number; workers?: number } {
    const { lastRun } = this;
    const goesOn = lastRun && JSON.stringify(lastRun.settings) === JSON.stringify(settings);
    this.dueRun = goesOn ? undefined : { settings, workers };
    return goesOn ? lastRun : { firstEntry: this.entries.length, workers };
  }

  append({ point, result, isRejected }: Entry): void {
    if (!this.hasHeader) this.file.append(JSON.stringify(this.header));
    this.hasHeader = true;
    if (this.dueRun) {
      this.file.append(JSON.stringify({ feasibly: "run", ...this.dueRun }));
      this.lastRun = { ...this.dueRun, firstEntry: this.entries.length };
      this.dueRun = undefined;
    }
    this.file.append(JSON.stringify(isRejected ? { feasibly: "rejected", x: point } : rowOf(point, result)));
  }

  /** For an entry that does not fit the box. */
  refuse(reason: string, line?: number): InputError {
    return new InputError(
      `${this.file.name} is the journal of another problem: ${reason}. Give this problem a new journal; the old one can still be its history if the columns fit`,
      { field: "journal", line },
    );
  }

  private read(text: string, line: number): void {
    const row = parseRow(text);
    if (!this.hasHeader) return this.checkHeader(row);
    if (row?.feasibly === "run") {
      const workers = Number.isInteger(row.workers) ? (row.workers as number) : undefined;
      this.lastRun = { settings: row.settings, firstEntry: this.entries.length, workers };
      return;
    }
    const { x: point, feasibly: note, ...values } = row ?? {};
    const damage = (): InputError =>
      new InputError(`this line of ${this.file.name} is damaged; mend it or delete it`, {
        field: "journal",
        line,
      });
    if (!Array.isArray(point)) throw damage();
    try {
      const result = note ? null : readAnswer(values, line);
      this.entries.push({ point: point as Point, result, isRejected: note === "rejected", line });
    } catch (error) {
      throw error instanceof InputError ? damage() : error;
    }
  }

  private checkHeader(row: Record<string, unknown> | undefined): void {
    const { name } = this.file;
    if (row?.feasibly !== "journal" || !Array.isArray(row.variables) || !Array.isArray(row.objectives)) {
      throw new InputError(
        `${name} is not a journal; name a new file, or give a table of points as history`,
        {
          field: "journal",
        },
      );
    }
    if (row.version !== VERSION)
      throw new InputError(`${name} was written by a later version of Feasibly`, { field: "journal" });
    const difference = findDifference(row as unknown as JournalHeader, this.header);
    if (difference) throw this.refuse(difference);
    this.hasHeader = true;
  }
}

function headerOf({ problem }: BlackBox): JournalHeader {
  const { name, maximize, objectives = [{ name: "f1", maximize }], equalityTolerance } = problem;
  const variables = problem.variables.map(({ name, type, lower, upper, values }) =>
    values ? [name, type, values] : [name, type, lower + 0, upper + 0],
  );
  return {
    feasibly: "journal",
    version: VERSION,
    name,
    variables,
    objectives: [...objectives],
    equalityTolerance,
  };
}

/** The numbers of values are not compared here, since a description need not give them. The rows show them. */
function findDifference(theirs: JournalHeader, ours: JournalHeader): string | undefined {
  if (theirs.name !== ours.name)
    return `its name is ${JSON.stringify(theirs.name)}, not ${JSON.stringify(ours.name)}`;
  if (theirs.variables.length !== ours.variables.length)
    return `it has ${countOf(theirs.variables.length, "variable")}, not ${ours.variables.length}`;
  const at = ours.variables.findIndex((variable, at) => !isDeepStrictEqual(variable, theirs.variables[at]));
  const show = ({ variables }: JournalHeader): string => JSON.stringify(variables[at]).slice(0, 200);
  if (at >= 0) return `it has the variable ${show(theirs)}, not ${show(ours)}`;
  const isTurned = ours.objectives.some(
    ({ maximize }, at) => maximize !== (theirs.objectives[at] ?? theirs.objectives[0])?.maximize,
  );
  return isTurned ? "it maximises what this one minimises, or the other way round" : undefined;
}

/** Every row has the same keys, as a table needs. */
function rowOf(point: Point, result: PointResult): object {
  const objectives = givenObjectives(result);
  const listOf = (values?: readonly unknown[] | null): unknown =>
    values?.length ? values : values === null || objectives.length === 0 ? null : [];
  return {
    x: point,
    objective: objectives.length > 1 ? objectives : (objectives[0] ?? null),
    inequalities: listOf(result?.inequalities),
    equalities: listOf(result?.equalities),
  };
}

function parseRow(text: string): Record<string, unknown> | undefined {
  try {
    const row: unknown = JSON.parse(text);
    return isRecord(row) ? row : undefined;
  } catch {
    return undefined;
  }
}
