// Builds dist/. Every step skips what is up to date, so `npm start` and `npm test` can always run it.
// With --release nothing is skipped, the library's types are added, and what deleted sources left behind is removed.
// With --engine only dist/engine is built, which is all that the Python package needs.
import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import standaloneCode from "ajv/dist/standalone/index.js";
import { build } from "esbuild";
import { parse } from "yaml";
import { bundleCommand, COMMAND } from "./bundle-command.js";
import { bundleEngine } from "./bundle-engine.js";
import { describeWheel, PYPROJECT } from "./describe-wheel.js";
import { renderManual } from "./render-manual.js";
import { moveIn, pathsIn, removeLeftovers } from "./staging.js";

const WEB_SOURCES = join("src", "web");
const PRISMA_CLIENT = join("src", "store", "generated");
const MANUAL = join("dist", "web", "manual");
const CACHE = join("node_modules", ".cache");

const isRelease = process.argv.includes("--release");
const isEngineOnly = process.argv.includes("--engine");
// In a checkout, `npx feasibly` links the package, which runs `prepare` with its output hidden.
const isUnderNpx = process.env.npm_command === "exec" && process.env.npm_lifecycle_event === "prepare";
if (isUnderNpx && existsSync("dist/src/cli/main.js")) process.exit();

const startedAt = new Date();
mkdirSync(CACHE, { recursive: true });
const staging = mkdtempSync(join(CACHE, "build-"));
const staged = (...segments) => join(staging, ...segments);

const isStale = (output, inputs) =>
  isRelease ||
  !existsSync(output) ||
  inputs.some((input) => statSync(input).mtimeMs > statSync(output).mtimeMs);

function announce(what) {
  const line = `Building ${what}`;
  console.error(line);
  try {
    if (isUnderNpx) writeFileSync("/dev/tty", `${line}\n`, { flag: "r+" });
  } catch {
    // There is no terminal to tell.
  }
}

const run = (script, args, env = {}) =>
  execFileSync(process.execPath, [join("node_modules", script), ...args], {
    stdio: ["ignore", "ignore", "inherit"],
    env: { ...process.env, ...env },
  });

function generatePrismaClient() {
  if (!isStale(join(PRISMA_CLIENT, "client.ts"), pathsIn("prisma"))) return;
  announce("the Prisma client");
  // Prisma empties its output folder first, and finds that folder from where the schema lies.
  cpSync("prisma/schema.prisma", staged("prisma/schema.prisma"));
  // Generating never calls the schema engine, but Prisma downloads it unless some file stands in for it.
  run("prisma/build/index.js", ["generate", "--schema", staged("prisma/schema.prisma")], {
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    CHECKPOINT_DISABLE: "1",
  });
  moveIn(staged(PRISMA_CLIENT), PRISMA_CLIENT, startedAt);
  removeLeftovers(staged(PRISMA_CLIENT), PRISMA_CLIENT);
}

function compileKernels(name) {
  const output = `dist/${name}.wasm`;
  if (!isStale(output, [...pathsIn("kernels"), "src/problem/compiler/opcode.ts"])) return;
  announce(output);
  const flags = "-O3 --enable simd --runtime stub --noAssert --importMemory --use abort=".split(" ");
  run("assemblyscript/bin/asc.js", [`kernels/${name}.ts`, "--outFile", staged(output), ...flags]);
}

/** The contract as JSON, and its validators as code: both are much quicker to load than to derive at each start. */
async function compileContract() {
  if (!isStale("dist/validators.cjs", ["openapi.yaml", "scripts/build.js"])) return;
  announce("the validators");
  const contract = parse(readFileSync("openapi.yaml", "utf8"));
  writeFileSync(staged("dist/openapi.json"), JSON.stringify(contract));
  const ajv = new Ajv2020({
    strict: false,
    strictNumbers: true,
    verbose: true,
    code: { source: true },
  }).addSchema(contract, "api");
  const requests = Object.keys(contract.components.schemas).filter((name) => name.endsWith("Request"));
  const exported = Object.fromEntries(requests.map((name) => [name, `api#/components/schemas/${name}`]));
  // Some keywords call helpers of Ajv, which is not installed with the package.
  await build({
    stdin: { contents: standaloneCode(ajv, exported), resolveDir: "." },
    outfile: staged("dist/validators.cjs"),
    bundle: true,
    minifyWhitespace: true,
    format: "cjs",
  });
}

async function transpile() {
  const entryPoints = ["src", "training", "bench"]
    .flatMap(pathsIn)
    .filter((file) => file.endsWith(".ts") && !file.endsWith(".d.ts") && !file.startsWith(WEB_SOURCES))
    .filter((file) => file !== COMMAND && isStale(join("dist", file.replace(/\.ts$/, ".js")), [file]));
  if (entryPoints.length === 0) return;
  announce(entryPoints.length === 1 ? entryPoints[0] : `${entryPoints.length} modules`);
  await build({ entryPoints, outdir: staged("dist"), outbase: ".", format: "esm", target: "node20" });
}

async function buildCommand() {
  const sources = ["src", "training", "scripts"]
    .flatMap(pathsIn)
    .filter((file) => !file.startsWith(WEB_SOURCES));
  if (!isStale("dist/src/cli/main.js", [...sources, "package-lock.json"])) return;
  announce("the command");
  await bundleCommand(staged("dist"));
}

async function bundlePages() {
  const inputs = [WEB_SOURCES, "src/plots", "src/contract", "examples", "scripts"].flatMap(pathsIn);
  if (!isStale("dist/web/app.js", [...inputs, "package.json", PYPROJECT])) return;
  announce("the pages");
  const wheel = describeWheel();
  writeFileSync(staged("dist/wheel.json"), JSON.stringify(wheel));
  const swagger = [
    "swagger-ui-bundle.js",
    "swagger-ui-bundle.js.LICENSE.txt",
    "swagger-ui.css",
    "LICENSE",
    "NOTICE",
  ];
  for (const file of swagger)
    cpSync(join("node_modules/swagger-ui-dist", file), staged("dist/web/swagger", file));
  await build({
    entryPoints: [
      "app.ts",
      "docs.ts",
      "styles/app.css",
      "styles/docs.css",
      "styles/manual.css",
      "index.html",
      "docs.html",
      "icon.svg",
    ].map((file) => join(WEB_SOURCES, file)),
    entryNames: "[name]",
    outdir: staged("dist/web"),
    loader: { ".html": "copy", ".svg": "copy", ".yaml": "text", ".json": "text", ".csv": "text" },
    bundle: true,
    define: { WHEEL_ADDRESS: JSON.stringify(wheel.address) },
    minify: true,
    format: "esm",
    target: "es2022",
  });
}

function buildManual() {
  const template = join(WEB_SOURCES, "manual.html");
  // The folder's own date tells of a page that was deleted or renamed.
  if (
    !isStale("dist/web/manual.html", ["README.md", "docs", template, ...["docs", "scripts"].flatMap(pathsIn)])
  )
    return;
  announce("the manual");
  renderManual(".", readFileSync(template, "utf8"), staged("dist/web"));
}

async function buildEngine() {
  const inputs = [...["src", "kernels", "scripts", "training/results"].flatMap(pathsIn), "openapi.yaml"];
  const sources = inputs.filter((file) => !file.startsWith(PRISMA_CLIENT) && !file.startsWith(WEB_SOURCES));
  if (!isStale("dist/engine/main.js", [...sources, "package-lock.json"])) return;
  announce("the engine");
  const built = (file) => (existsSync(staged("dist", file)) ? staged("dist", file) : join("dist", file));
  await bundleEngine(staged("dist/engine"), built);
}

function declareTypes() {
  announce("the library's types");
  run("typescript/bin/tsc", ["--project", "tsconfig.types.json", "--outDir", staged("dist")]);
}

try {
  mkdirSync(staged("dist"));
  compileKernels("tape");
  compileKernels("search");
  await compileContract();
  await buildEngine();
  if (!isEngineOnly) {
    generatePrismaClient();
    await transpile();
    await buildCommand();
    await bundlePages();
    buildManual();
  }
  if (isRelease) declareTypes();
  moveIn(staged("dist"), "dist", startedAt);
  if (existsSync(staged(MANUAL))) removeLeftovers(staged(MANUAL), MANUAL);
  if (isRelease) removeLeftovers(staged("dist"), "dist");
} finally {
  rmSync(staging, { recursive: true });
}
