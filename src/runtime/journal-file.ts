import { closeSync, existsSync, fdatasyncSync, openSync, truncateSync, writeFileSync } from "node:fs";
import { decodeText } from "../text/decode-text.js";
import { InputError } from "../text/input-error.js";
import type { JournalFile } from "../usecases/solve/study/journal.js";
import { type Holder, lockFile, STALE_AFTER_SECONDS } from "./file-lock.js";
import { readBytes } from "./read-file.js";
import { requireWritable, whileWriting } from "./write-file.js";

/** A line that is written outlasts our process. One that took this long to get is made to outlast a power cut too. */
const SYNC_AFTER_MS = 200;
const HEADER_START = '{"feasibly":"journal"';

/** A journal on disk, which is locked until it is closed. It is not created or changed until the first line is added. */
export class DiskJournal implements JournalFile {
  readonly lines: string[];
  /** What makes the file end in a whole line. */
  private readonly mend: (descriptor: number) => void;
  private readonly unlock: () => void;
  private descriptor?: number;
  private syncedAt = performance.now();

  constructor(readonly name: string) {
    if (typeof name !== "string" || name === "") throw new InputError("must be a path", { field: "journal" });
    requireWritable(name);
    this.unlock = lockFile(name, (holder, isHere) => inUse(name, holder, isHere));
    try {
      ({ lines: this.lines, mend: this.mend } = readLines(name));
    } catch (error) {
      this.unlock();
      throw error;
    }
  }

  append(line: string): void {
    whileWriting(this.name, () => {
      if (this.descriptor === undefined) {
        this.descriptor = openSync(this.name, "a");
        this.mend(this.descriptor);
      }
      writeFileSync(this.descriptor, `${line}\n`);
      if (performance.now() - this.syncedAt < SYNC_AFTER_MS) return;
      fdatasyncSync(this.descriptor);
      this.syncedAt = performance.now();
    });
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.unlock();
  }
}

function inUse(name: string, { pid, host }: Holder, isHere: boolean): InputError {
  const who = pid === undefined ? "" : ` (process ${pid}${isHere ? "" : ` on ${host}`})`;
  const ifKilled = isHere ? "" : `. If it was killed, its lock ends within ${STALE_AFTER_SECONDS} seconds`;
  return new InputError(
    `${name} is in use by another run${who}; let that run end, or give this one its own journal${ifKilled}`,
    { field: "journal" },
  );
}

function readLines(name: string): { lines: string[]; mend: (descriptor: number) => void } {
  const bytes = existsSync(name) ? Buffer.from(readBytes(name)) : Buffer.alloc(0);
  if (bytes[0] >= 0xfe || bytes.subarray(0, 2).includes(0))
    throw new InputError(`${name} is not text in UTF-8, so it cannot be added to`, { field: "journal" });
  const wholeBytes = Math.max(bytes.lastIndexOf("\n"), bytes.lastIndexOf("\r")) + 1;
  const tail = bytes.toString("utf8", wholeBytes);
  // Some other file of one line must not be taken for a torn header, and emptied.
  const mayBeOurs = wholeBytes > 0 || HEADER_START.startsWith(tail.slice(0, HEADER_START.length));
  const isTorn = mayBeOurs && !isJson(tail);
  const kept = isTorn ? bytes.subarray(0, wholeBytes) : bytes;
  return {
    lines: kept.length > 0 ? decodeText(kept).split(/\r\n?|\n/) : [],
    mend: (descriptor) => (isTorn ? truncateSync(name, wholeBytes) : writeFileSync(descriptor, "\n")),
  };
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Lends `work` the journal at this path, if there is a path. */
export async function withJournal<Result>(
  path: string | undefined,
  work: (journal?: JournalFile) => Promise<Result>,
): Promise<Result> {
  const journal = path === undefined ? undefined : new DiskJournal(path);
  try {
    return await work(journal);
  } finally {
    journal?.close();
  }
}
