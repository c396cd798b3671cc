import { accessSync, constants, existsSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../text/input-error.js";

const WRITE_FAILURES: Partial<Record<string, string>> = {
  ENOENT: "there is no such folder",
  ENOTDIR: "there is no such folder",
  EACCES: "permission denied",
};

/** Writes a file that the user named. It refuses the path at once, before the work whose result would be lost. */
export function fileWriter(path: string): (text: string) => void {
  requireWritable(path);
  return (text) => whileWriting(path, () => writeFileSync(path, text));
}

export function requireWritable(path: string): void {
  whileWriting(path, () => {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error("it is a folder");
    accessSync(existsSync(path) ? path : `${dirname(path)}/`, constants.W_OK);
  });
}

/** Names the file and the cause if the action fails. */
export function whileWriting(path: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot write ${path}: ${WRITE_FAILURES[code] ?? message}`);
  }
}
