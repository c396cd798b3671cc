// npm runs this after `npm ci`, before it packs, and twice in its own clone when it installs from git.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, rmSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const { env } = process;
const isGlobal = env.npm_config_global === "true" || env.npm_config_location === "global";
// npm sets this for the `npm install` with which it readies a clone. It builds the clone next, as it packs it.
const isReadyingClone = env._PACOTE_NO_PREPARE_ !== undefined;

if (!isReadyingClone) await import("./build.js");
else if (isGlobal) readyGlobalClone();

/**
 * That `npm install` inherits --global. So it installs nothing in the clone, and puts a link to the clone in the place
 * of the package's folder, whose dependencies were already being unpacked.
 */
function readyGlobalClone() {
  const lib = process.platform === "win32" ? "" : "lib";
  const folder = join(env.npm_config_global_prefix, lib, "node_modules", env.npm_package_name);
  const isLinked = existsSync(folder) && realpathSync(folder) === realpathSync(".");
  if (isLinked) {
    unlinkSync(folder);
    mkdirSync(folder, { recursive: true });
  }
  const flags = "--global=false --location=project --include=dev --ignore-scripts --no-audit --no-fund";
  execFileSync(process.execPath, [env.npm_execpath, "ci", "--prefix", process.cwd(), ...flags.split(" ")], {
    stdio: ["ignore", "ignore", "inherit"],
  });
  if (isLinked) copyDependencies(folder);
}

function copyDependencies(folder) {
  rmSync(join(folder, "node_modules"), { recursive: true, force: true, maxRetries: 3 });
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  for (const [path, { dev, devOptional }] of Object.entries(packages))
    if (path !== "" && !dev && !devOptional && existsSync(path))
      cpSync(path, join(folder, path), { recursive: true, verbatimSymlinks: true });
}
