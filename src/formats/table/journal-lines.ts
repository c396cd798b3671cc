// A journal is JSON Lines. Its notes start with the key "feasibly", and every other line is an evaluated point.
import type { Objective } from "../../problem/problem.js";
import type { TableOptions } from "./column-names.js";

/** The first line, which says what problem the points belong to. */
export interface JournalHeader {
  feasibly: "journal";
  version: number;
  name: string;
  /** Each as `[name, type, lower, upper]`, or as `[name, type, values]`. */
  variables: unknown[][];
  /** Only one is listed if their number is not declared, and it then stands for all. */
  objectives: Objective[];
  equalityTolerance: number;
  /** Of the program that began it. We do not read it. */
  note?: unknown;
}

export function isJournal(text: string): boolean {
  return /^\s*\{\s*"feasibly"\s*:\s*"journal"/.test(text);
}

/** Blanks the notes and a last line that a crash has torn, so that each other line keeps its number. */
export function rowsOfJournal(text: string): string {
  return text.replace(/^\s*\{\s*"feasibly"\s*:.*$/gm, "").replace(/\n(?!.*\}\s*$).*$/, "\n");
}

/** What a journal's header says of how to read its rows. */
export function optionsOfJournal(text: string): TableOptions {
  let header: Partial<JournalHeader>;
  try {
    header = JSON.parse(text.trimStart().split("\n", 1)[0]) as Partial<JournalHeader>;
  } catch {
    return {};
  }
  const { objectives = [], equalityTolerance } = header;
  const maximized = [...objectives.keys()].filter((at) => objectives[at].maximize);
  const directions =
    maximized.length === 0 || maximized.length === objectives.length
      ? { maximize: maximized.length > 0 }
      : { maximizeColumns: maximized.map((at) => `objective[${at}]`) };
  return { ...directions, equalityTolerance };
}
