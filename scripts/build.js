// Builds dist/. Every step skips what is up to date, so `npm start` and `npm test` can always run it.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import standaloneCode from "ajv/dist/standalone/index.js";
import { build } from "esbuild";
import { parse } from "yaml";

const WEB_SOURCES = join("src", "web");

const filesIn = (folder) =>
  existsSync(folder) ? readdirSync(folder, { recursive: true }).map((file) => join(folder, file)) : [];

const isStale = (output, inputs) =>
  !existsSync(output) || inputs.some((input) => statSync(input).mtimeMs > statSync(output).mtimeMs);

const run = (script, args, env = {}) =>
  execFileSync(process.execPath, [join("node_modules", script), ...args], {
    stdio: ["ignore", "ignore", "inherit"],
    env: { ...process.env, ...env },
  });

function generatePrismaClient() {
  if (!isStale("src/store/generated/client.ts", filesIn("prisma"))) return;
  // Generating never calls the schema engine, but Prisma downloads it unless some file stands in for it.
  run("prisma/build/index.js", ["generate"], {
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    CHECKPOINT_DISABLE: "1",
  });
}

function compileKernels(name) {
  const output = `dist/${name}.wasm`;
  if (!isStale(output, [...filesIn("kernels"), "src/problem/compiler/opcode.ts"])) return;
  const flags = "-O3 --enable simd --runtime stub --noAssert --importMemory --use abort=".split(" ");
  run("assemblyscript/bin/asc.js", [`kernels/${name}.ts`, "--outFile", output, ...flags]);
}

/** The contract as JSON, and its validators as code: both are much quicker to load than to derive at each start. */
function compileContract() {
  if (!isStale("dist/validators.cjs", ["openapi.yaml"])) return;
  const contract = parse(readFileSync("openapi.yaml", "utf8"));
  writeFileSync("dist/openapi.json", JSON.stringify(contract));
  const ajv = new Ajv2020({
    strict: false,
    strictNumbers: true,
    verbose: true,
    code: { source: true },
  }).addSchema(contract, "api");
  const requests = Object.keys(contract.components.schemas).filter((name) => name.endsWith("Request"));
  const exported = Object.fromEntries(requests.map((name) => [name, `api#/components/schemas/${name}`]));
  writeFileSync("dist/validators.cjs", standaloneCode(ajv, exported));
}

async function transpile() {
  const entryPoints = ["src", "training", "bench"]
    .flatMap(filesIn)
    .filter((file) => file.endsWith(".ts") && !file.endsWith(".d.ts") && !file.startsWith(WEB_SOURCES))
    .filter((file) => isStale(join("dist", file.replace(/\.ts$/, ".js")), [file]));
  await build({ entryPoints, outdir: "dist", outbase: ".", format: "esm", target: "node20" });
}

async function bundlePages() {
  const inputs = [WEB_SOURCES, "src/plots", "examples", "scripts"].flatMap(filesIn);
  if (!isStale("dist/web/app.js", [...inputs, "package.json"])) return;
  const swagger = [
    "swagger-ui-bundle.js",
    "swagger-ui-bundle.js.LICENSE.txt",
    "swagger-ui.css",
    "LICENSE",
    "NOTICE",
  ];
  for (const file of swagger)
    cpSync(join("node_modules/swagger-ui-dist", file), join("dist/web/swagger", file));
  await build({
    entryPoints: [
      "app.ts",
      "docs.ts",
      "styles/app.css",
      "styles/docs.css",
      "index.html",
      "docs.html",
      "icon.svg",
    ].map((file) => join(WEB_SOURCES, file)),
    entryNames: "[name]",
    outdir: "dist/web",
    loader: { ".html": "copy", ".svg": "copy", ".yaml": "text", ".json": "text", ".csv": "text" },
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
  });
}

// A release starts clean, so that nothing of a deleted file is packed, and adds the library's types.
const isRelease = process.argv.includes("--release");
if (isRelease) rmSync("dist", { recursive: true, force: true });
generatePrismaClient();
compileKernels("tape");
compileKernels("search");
compileContract();
await transpile();
await bundlePages();
if (isRelease) run("typescript/bin/tsc", ["--project", "tsconfig.types.json"]);
