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
  const attempt = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      const { code = "", message } = error as NodeJS.ErrnoException;
      throw new InputError(`cannot write ${path}: ${WRITE_FAILURES[code] ?? message}`);
    }
  };
  attempt(() => {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error("it is a folder");
    accessSync(existsSync(path) ? path : `${dirname(path)}/`, constants.W_OK);
  });
  return (text) => attempt(() => writeFileSync(path, text));
}
