import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** A folder may import only from those before it. */
const LAYERS = [
  "numeric",
  "text",
  "problem",
  "contract",
  "formats",
  "learning",
  "landscape",
  "search",
  "scoring",
  "solver",
  "advice",
  "recipes",
  "store",
  "usecases",
  "runtime",
  "plots",
  "training",
  "api",
  "engine",
  "cli",
  "web",
];

/** These see less than their place would allow. */
const NARROWER = {
  learning: ["numeric", "text"],
  plots: ["contract"],
  web: ["contract", "plots"],
};
const NUMERIC_CORE = ["numeric", "learning", "landscape", "scoring", "advice"];

function layerRules(layer, index) {
  const allowed = [layer, ...(NARROWER[layer] ?? LAYERS.slice(0, index))];
  const forbidden = LAYERS.filter((other) => !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(src/)?(${forbidden.join("|")})/`,
      message: `${layer} may import only from ${allowed.join(", ")}.`,
    },
    layer !== "store" && { regex: "^@prisma/|/store/generated/", message: "Only the store sees Prisma." },
    NUMERIC_CORE.includes(layer) && { regex: "^node:", message: "The numeric core does no I/O." },
  ].filter(Boolean);
  return {
    files: [layer === "training" ? "training/**" : `src/${layer}/**`],
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
}

export default defineConfig(
  { ignores: ["dist", "coverage", "clients/python/build", "src/store/generated", "src/contract/openapi.ts"] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: ["error", "always", { null: "ignore" }], "no-eval": "error", "no-new-func": "error" },
  },
  {
    files: ["{src,training,bench}/**/*.ts"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-misused-promises": "error",
    },
  },
  LAYERS.map(layerRules),
  // AssemblyScript has real 64-bit integers.
  { files: ["kernels/**"], rules: { "no-loss-of-precision": "off" } },
  {
    files: ["tests/**"],
    rules: { "@typescript-eslint/no-explicit-any": "off", "@typescript-eslint/no-non-null-assertion": "off" },
  },
);
