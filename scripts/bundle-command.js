// Bundles the command, since loading hundreds of modules one by one took half of a cold `recommend`.
// What the sources import late lies in parts of its own, in dist/command, and is still loaded late.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { noticesFor } from "./notices.js";

export const COMMAND = join("src", "cli", "main.ts");

/** The packages that every `recommend` needs. The others are loaded from where they are installed. */
const BUNDLED = [
  "commander",
  "env-paths",
  "fastest-levenshtein",
  "ml-cart",
  "ml-matrix",
  "ml-random-forest",
  "papaparse",
];
/** What the CommonJS packages within a module expect to find. */
const BANNER = `const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);`;

export async function bundleCommand(dist) {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const { metafile } = await build({
    entryPoints: [COMMAND],
    outdir: dist,
    outbase: ".",
    chunkNames: "command/[name]-[hash]",
    bundle: true,
    splitting: true,
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
    banner: { js: BANNER },
    platform: "node",
    format: "esm",
    target: "node20",
    metafile: true,
  });
  writeFileSync(
    join(dist, "command", "THIRD-PARTY-NOTICES.txt"),
    noticesFor("The command", Object.keys(metafile.inputs)),
  );
}
