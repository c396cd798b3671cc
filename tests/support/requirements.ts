import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { describe, it } from "vitest";
import { packagePath } from "../../src/paths.js";

const sharedFolder = resolve(process.env.SHARED_DIR ?? packagePath("..", "shared"));

export const sharedPath = (...segments: string[]) => join(sharedFolder, ...segments);

const onPath = (name: string) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

const ifExists = (path: string) => (existsSync(path) ? path : undefined);

const pythonWith = (module: string) =>
  [process.env.PYTHON, "/usr/bin/python3", "python3"].find(
    (python) => python && spawnSync(python, ["-c", `import ${module}`]).status === 0,
  );

const FINDERS = {
  shared: () => ifExists(sharedPath("models")) && sharedFolder,
  python: () => pythonWith("json"),
  numpy: () => pythonWith("numpy"),
  scipy: () => pythonWith("scipy"),
  deap: () => pythonWith("deap"),
  cmaes: () => pythonWith("cmaes"),
  pytest: () => pythonWith("pytest, numpy"),
  pymoo: () => pythonWith("pymoo.optimize"),
  weka: () => onPath("javac") && ifExists(process.env.WEKA_JAR ?? "/usr/share/java/weka.jar"),
  chromium: () => process.env.CHROMIUM ?? onPath("chromium") ?? onPath("chromium-browser"),
  prlimit: () => onPath("prlimit"),
  redis: () => onPath("redis-server"),
};

/**
 * A suite that needs something from outside the project, whose path it is given. Where that is missing the
 * suite shows as skipped, except under `.ci/run`, where it fails. Only pymoo may be missing there too, as Debian
 * has no package of it.
 */
export function describeWith(need: keyof typeof FINDERS, title: string, suite: (path: string) => void) {
  const path = FINDERS[need]();
  if (path) return describe(title, () => suite(path));
  const missing = process.env.REQUIRE_ALL_SUITES && need !== "pymoo" ? it : it.skip;
  missing(`${title} (needs ${need})`, () => {
    throw new Error(`${need} is missing`);
  });
}
