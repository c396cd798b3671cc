import { createRequire } from "node:module";
import type * as Yaml from "yaml";
import { InputError, type InputLocation, LimitError } from "../../text/input-error.js";
import type { ProblemLimits } from "../../problem/limits.js";
import { quote, shorten } from "../../text/shorten.js";
import { unlistedObjectives } from "./list-objectives.js";
import { splitAtCommas } from "./read-objectives.js";
import { splitLines } from "./split-lines.js";
import { checkSeparateComparisons, duplicateKey, locateOffset, nestedTooDeep } from "./syntax-errors.js";

// Duplicate keys are found below, as the library's own search is quadratic. The core schema is forced
// because YAML 1.1 reads the names y and n as booleans.
const OPTIONS = { schema: "core", merge: true, uniqueKeys: false, resolveKnownTags: false } as const;

/** Loaded on first use, so that reading JSON never waits for it. */
function loadYaml(): typeof Yaml {
  return createRequire(import.meta.url)("yaml") as typeof Yaml;
}

/** Stands in for the colon of a pasted `lambda x: …` while YAML is parsed, which would take it for a key's. */
const LAMBDA_COLON = "\ue000";
const PASTED_LAMBDA = /([:-] {1,40}lambda +[\p{L}_][\p{L}\p{N}_ ,=.]{0,200}):(?=\s)/gu;

/** `minimize: [x[0], x[1]]`, at whose inner brackets YAML stops. Quotes would not mend it. */
const OBJECTIVE_LIST = /^(?:m(?:in|ax)imi[sz]e|objectives?) *: *\[((?:[^[\]]|\[[^[\]]*\])*)\]$/i;

export function parseYaml(source: string, limits: ProblemLimits): unknown {
  const text = source.replace(PASTED_LAMBDA, `$1${LAMBDA_COLON}`);
  const yaml = loadYaml();
  const documents = [
    ...new yaml.Composer(OPTIONS).compose(readSyntax(yaml, text, limits), true, text.length),
  ];
  for (const { errors, warnings } of documents) {
    const fault = errors.at(0) ?? warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
    if (fault) throw invalidSyntax(fault, text);
  }
  const [document, second] = documents.filter(
    ({ contents }) => contents && !(yaml.isScalar(contents) && contents.value === null),
  );
  if (!document) throw new InputError("the document is empty");
  if (second)
    throw new InputError(
      "a second YAML document starts here; give one problem at a time",
      locateOffset(text, second.range[0]),
    );
  checkNodes(yaml, document, text);
  try {
    return document.toJS({ maxAliasCount: limits.yamlAliases + 1 });
  } catch (error) {
    if (error instanceof ReferenceError) throw tooManyAliases(limits);
    throw new InputError(`this is not valid YAML: ${(error as Error).message}`);
  }
}

/** Feeds the parser by hand, to stop at a limit before the recursive composer sees the text. */
function* readSyntax(yaml: typeof Yaml, text: string, limits: ProblemLimits): Generator<Yaml.CST.Token> {
  const parser = new yaml.Parser();
  let [tokens, aliases] = [0, 0];
  for (const lexeme of new yaml.Lexer().lex(text)) {
    const { offset } = parser;
    yield* parser.next(lexeme);
    const type = yaml.CST.tokenType(lexeme);
    if (type === "alias" && ++aliases > limits.yamlAliases) throw tooManyAliases(limits);
    if (type !== null && type !== "space" && ++tokens > limits.operations)
      throw new LimitError(
        `the document has more than ${limits.operations} YAML tokens, which is the limit; strict JSON has no such limit`,
      );
    // The stack also holds the document, and may hold a scalar.
    if (parser.stack.length - 1 - Number(yaml.CST.isScalar(parser.stack.at(-1))) > limits.nesting)
      throw nestedTooDeep(limits, locateOffset(text, offset));
  }
  yield* parser.end();
}

function invalidSyntax({ code, message, pos }: Yaml.YAMLError, text: string): InputError {
  const mayBeExpression = ["UNEXPECTED_TOKEN", "MISSING_CHAR", "BLOCK_AS_IMPLICIT_KEY"].includes(code);
  const location = locateOffset(text, pos[0]);
  const line = (text.split("\n", location.line).at(-1) ?? "").slice(0, 2000).trimEnd();
  const [, items = ""] = OBJECTIVE_LIST.exec(line) ?? [];
  if (splitAtCommas(items).length > 1)
    return unlistedObjectives(location, "YAML cannot read formulas with brackets within [ ]");
  const hint = mayBeExpression ? "; an expression with brackets, commas or colons may need quotes" : "";
  return new InputError(`this is not valid JSON or YAML: ${shorten(message, 200)}${hint}`, location);
}

function tooManyAliases({ yamlAliases }: ProblemLimits): LimitError {
  return new LimitError(`the document expands more than ${yamlAliases} YAML aliases, which is the limit`);
}

function checkNodes(yaml: typeof Yaml, document: Yaml.Document, text: string): void {
  const at = (node: unknown): InputLocation =>
    locateOffset(text, (yaml.isNode(node) && node.range?.[0]) || 0);
  yaml.visit(document, {
    Map(_, map) {
      const keys = new Set<string>();
      for (const { key } of map.items) {
        if (!yaml.isScalar(key)) throw new InputError("a key must be plain text", at(key));
        const name = String(key.value ?? "");
        if (keys.has(name)) throw duplicateKey(name, at(key));
        keys.add(name);
      }
    },
    Scalar(_, scalar, ancestors) {
      if (typeof scalar.value === "string") scalar.value = scalar.value.replaceAll(LAMBDA_COLON, ":");
      const isConstraint = ancestors.some(
        (node) => yaml.isPair(node) && /^\s*constraints/i.test(String(node.key)),
      );
      if (isConstraint && scalar.type !== "BLOCK_LITERAL") unfoldConstraints(scalar, text);
    },
    Alias(_, alias, ancestors) {
      const anchored = alias.resolve(document);
      const written = quote(`*${alias.source}`);
      if (!anchored) throw new InputError(`the alias ${written} has no anchor before it`, at(alias));
      if (ancestors.includes(anchored))
        throw new InputError(`the alias ${written} contains itself`, at(alias));
    },
  });
}

/** YAML folds lines into one, so this is the last place that can tell a constraint on each from a long one. */
function unfoldConstraints(scalar: Yaml.Scalar, text: string): void {
  const [start, end] = scalar.range ?? [0, 0];
  const written = text.slice(start, end).replace(/^>.*/, "").replaceAll(LAMBDA_COLON, ":");
  if (!written.includes("\n")) return;
  const before = text.slice(text.lastIndexOf("\n", start) + 1, start);
  const lines = before.trim() === "" ? before + written : written;
  const pieces = scalar.type === "PLAIN" || scalar.type === "BLOCK_FOLDED" ? splitLines(lines) : [lines];
  for (const piece of pieces) checkSeparateComparisons(piece, () => locateOffset(text, start));
  if (pieces.length > 1) scalar.value = lines;
}
