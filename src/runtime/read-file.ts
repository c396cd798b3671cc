import { readFileSync } from "node:fs";
import { InputError } from "../text/input-error.js";

const READ_FAILURES: Partial<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
};

/** A file that the user named. */
export function readBytes(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot read ${path}: ${READ_FAILURES[code] ?? message}`);
  }
}
