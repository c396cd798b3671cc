// Bundles the engine into one flat folder that needs nothing but Node. The Python package carries that folder.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { build } from "esbuild";
import { noticesFor } from "./notices.js";

/** Each is started by its name, as a process, a thread or a preload. */
const PROGRAMS = {
  main: "src/cli/engine-main.ts",
  thrift: "src/cli/thrift.ts",
  tasks: "src/runtime/tasks.ts",
  worker: "node_modules/piscina/dist/worker.js",
};
/** How the sources load a package only when they first need it, which a bundler cannot follow. */
const LATE_LOAD = /(?:createRequire\(import\.meta\.url\)|\brequire)\("([^"]+)"\)/g;
/** The engine opens no database, and lowers no thread's priority. */
const NEVER_LOADED = ["*/store/active-model.js", "@napi-rs/nice"];

const OPTIONS = { bundle: true, platform: "node", target: "node20", minifyWhitespace: true, metafile: true };
/** What the CommonJS packages within a module expect to find. */
const BANNER = `import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url), __dirname = import.meta.dirname;`;

/** Stand-ins for the two ways in which the sources find a file. Here every file lies beside the program. */
const STAND_INS = {
  paths: `import { join } from "node:path";
    export const packagePath = (...segments) => join(__dirname, segments.at(-1));`,
  module: `import { isAbsolute, join } from "node:path";
    export { syncBuiltinESMExports } from "node:module";
    const find = (name) =>
      isAbsolute(name) ? name : join(__dirname, name === "highs/runtime" ? "highs.wasm" : name + ".cjs");
    export const createRequire = () => Object.assign((name) => require(find(name)), { resolve: find });`,
};

const flatFolder = {
  name: "flat-folder",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:module$|\/paths\.js$/ }, ({ path, importer, resolveDir }) => {
      if (!importer.startsWith(resolve("src"))) return undefined;
      if (path === "node:module") return { namespace: "stand-in", path: "module" };
      const isOurs = resolve(resolveDir, path) === resolve("src/paths.js");
      return isOurs ? { namespace: "stand-in", path: "paths" } : undefined;
    });
    bundler.onLoad({ namespace: "stand-in", filter: /./ }, ({ path }) => ({ contents: STAND_INS[path] }));
  },
};

/** `built` gives the path of what an earlier step of the build made. */
export async function bundleEngine(outdir, built) {
  const programs = await build({
    ...OPTIONS,
    entryPoints: PROGRAMS,
    outdir,
    format: "esm",
    banner: { js: BANNER },
    external: NEVER_LOADED,
    plugins: [flatFolder],
  });
  const latePackages = Object.keys(programs.metafile.inputs)
    .filter((input) => input.startsWith("src/"))
    .flatMap((source) =>
      [...readFileSync(source, "utf8").matchAll(LATE_LOAD)].map(([, name]) => [name, name]),
    );
  const late = await build({
    ...OPTIONS,
    entryPoints: Object.fromEntries(latePackages),
    outdir,
    format: "cjs",
    outExtension: { ".js": ".cjs" },
  });
  const files = [
    ...["tape.wasm", "search.wasm", "openapi.json", "validators.cjs"].map(built),
    "node_modules/highs/build/highs.wasm",
    "training/results/model.bin",
  ];
  for (const file of files) cpSync(file, join(outdir, basename(file)));
  writeFileSync(join(outdir, "package.json"), '{ "type": "module" }\n');
  const inputs = [programs, late].flatMap(({ metafile }) => Object.keys(metafile.inputs));
  // The validators hold helpers of Ajv, and the kernels parts of AssemblyScript's standard library.
  inputs.push("node_modules/ajv", "node_modules/assemblyscript");
  writeFileSync(join(outdir, "THIRD-PARTY-NOTICES.txt"), noticesFor("The engine", inputs));
}
