// A build is made aside and then moved in file by file, so that a running server or test never finds one missing.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
} from "node:fs";
import { dirname, join } from "node:path";

const entriesOf = (folder) => (existsSync(folder) ? readdirSync(folder, { recursive: true }) : []);

export const pathsIn = (folder) => entriesOf(folder).map((entry) => join(folder, entry));

/** Dates the files from the build's start, so that a source which was edited meanwhile still counts as newer. */
export function moveIn(staged, folder, startedAt) {
  for (const entry of entriesOf(staged)) {
    const [source, target] = [join(staged, entry), join(folder, entry)];
    if (statSync(source).isDirectory()) continue;
    if (!existsSync(target) || !readFileSync(source).equals(readFileSync(target))) {
      // A rename is atomic only within one file system.
      const neighbour = `${target}.${process.pid}.tmp`;
      mkdirSync(dirname(target), { recursive: true });
      copyFileSync(source, neighbour);
      renameSync(neighbour, target);
    }
    utimesSync(target, startedAt, startedAt);
  }
}

/** Removes what a complete build did not make. */
export function removeLeftovers(staged, folder) {
  for (const entry of entriesOf(folder))
    if (!existsSync(join(staged, entry))) rmSync(join(folder, entry), { recursive: true, force: true });
}
