// Node cannot ask the system for a lock that ends with its process, so a file beside the locked one names its holder.
import {
  existsSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { whileWriting } from "./write-file.js";

export interface Holder {
  pid?: number;
  host?: string;
  /** Containers may share a host's name, but not its numbers for processes. */
  namespace?: string;
  /** When the process began, which tells it from a later one with the same number. */
  began?: string;
}

/** A process elsewhere cannot be asked, so its lock counts for as long as it keeps touching it. */
const TOUCH_EVERY_MS = 5000;
export const STALE_AFTER_SECONDS = 30;
/** In /proc/PID/stat, after the command's name. */
const STAT_FIELDS = { state: 0, began: 19 };

const releases = new Set<() => void>();
const releaseAll = (): void => releases.forEach((release) => release());

/** Gives the function that releases the lock. If it is held, throws what `refusal` makes of its holder. */
export function lockFile(path: string, refusal: (holder: Holder, isHere: boolean) => Error): () => void {
  const lock = `${existsSync(path) ? realpathSync(path) : path}.lock`;
  const own: Holder = {
    pid: process.pid,
    host: hostname(),
    namespace: ifPossible(() => readlinkSync("/proc/self/ns/pid")),
    began: statusOf(process.pid)?.[STAT_FIELDS.began],
  };
  const text = JSON.stringify(own);
  const read = (): string | undefined => ifPossible(() => readFileSync(lock, "utf8"));
  while (!create(lock, text)) {
    const theirs = read();
    const holder: Holder = { ...ifPossible(() => JSON.parse(theirs ?? "") as Holder) };
    const isHere = holder.host === own.host && holder.namespace === own.namespace;
    if (isHere ? isRunning(holder) : isFresh(lock)) throw refusal(holder, isHere);
    // Another run may just have taken it over.
    if (read() === theirs) whileWriting(lock, () => rmSync(lock, { force: true }));
  }
  const timer = setInterval(
    () => ifPossible(() => utimesSync(lock, new Date(), new Date())),
    TOUCH_EVERY_MS,
  ).unref();
  const release = (): void => {
    clearInterval(timer);
    releases.delete(release);
    if (read() === text) ifPossible(() => rmSync(lock));
  };
  releases.add(release);
  process.off("exit", releaseAll).on("exit", releaseAll);
  return release;
}

/** False if the file is there already. */
function create(path: string, text: string): boolean {
  let isNew = true;
  whileWriting(path, () => {
    try {
      writeFileSync(path, text, { flag: "wx" });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
      isNew = false;
    }
  });
  return isNew;
}

function isRunning({ pid = 0, began }: Holder): boolean {
  const status = statusOf(pid);
  // A process that was killed stays a zombie until its parent hears of it.
  if (status) return status[STAT_FIELDS.state] !== "Z" && status[STAT_FIELDS.began] === began;
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function isFresh(lock: string): boolean {
  const touched = statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return Math.abs(Date.now() - touched) < 1000 * STALE_AFTER_SECONDS;
}

/** Only Linux has it. */
function statusOf(pid: number): string[] | undefined {
  return ifPossible(() =>
    readFileSync(`/proc/${pid}/stat`, "utf8")
      .replace(/^.*\) /s, "")
      .split(" "),
  );
}

function ifPossible<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
