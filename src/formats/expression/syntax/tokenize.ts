import { InputError } from "../../../text/input-error.js";
import { countCharacters } from "../../../text/count-characters.js";

export interface Token {
  /** Keywords count as symbols. */
  kind: "number" | "string" | "name" | "symbol" | "end";
  /** In its plain spelling: `<=` for `≤`, and a string without its quotes. */
  text: string;
  column: number;
}

const KEYWORDS = new Set(["and", "or", "not", "if", "else", "for", "in"]);
const NAME = /[\p{L}_][\p{L}\p{M}\p{Nd}_₀-₉]*/u;
const WHOLE_NAME = new RegExp(`^${NAME.source}$`, "u");

const PATTERNS = {
  space: /[\s\u200b\u2060]+|\\\r?\n|#.*/u,
  number: /(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:[eE][+−-]?\d+)?/u,
  name: NAME,
  string: /"[^"\n]*"|'[^'\n]*'|“[^”\n]*”|‘[^’\n]*’/u,
  superscript: /[⁺⁻]?[⁰¹²³⁴-⁹]+/u,
  symbol: /\*\*|\/\/|[<>=!]=|[-+*/%@^&|~<>=()[\]{},:.≤⩽≦≥⩾≧≠×∗·⋅∙÷−–∈∉]/u,
  other: /[^]/u,
};
type Lexeme = keyof typeof PATTERNS;
const LEXEMES = Object.keys(PATTERNS) as Lexeme[];
const ANY_LEXEME = new RegExp(LEXEMES.map((lexeme) => `(${PATTERNS[lexeme].source})`).join("|"), "gu");

const PLAIN_SPELLINGS = new Map(
  Object.entries({
    "**": "^",
    "<=": "≤⩽≦",
    ">=": "≥⩾≧",
    "!=": "≠",
    "*": "×∗",
    "·": "⋅∙",
    "/": "÷",
    "-": "−–",
    in: "∈",
    "not in": "∉",
  }).flatMap(([plain, variants]) => [...variants].map((variant) => [variant, plain] as const)),
);

/** Whether an expression could refer to something by this name. */
export function isName(text: string): boolean {
  return WHOLE_NAME.test(text) && !KEYWORDS.has(text);
}

/** As in Python, look-alikes such as the micro sign and mu are one name. */
export function normalizeName(name: string): string {
  return name.normalize("NFKC");
}

/** The tokens of an expression, and then `end` for ever. */
export function* tokenize(source: string): Generator<Token, never> {
  let column = 1;
  for (const match of source.matchAll(ANY_LEXEME)) {
    const lexeme = LEXEMES[match.indexOf(match[0], 1) - 1];
    if (lexeme === "superscript") yield { kind: "symbol", text: "**", column };
    if (lexeme !== "space") yield toToken(lexeme, match[0], column);
    column += countCharacters(match[0]);
  }
  for (;;) yield { kind: "end", text: "", column };
}

function toToken(lexeme: Exclude<Lexeme, "space">, text: string, column: number): Token {
  switch (lexeme) {
    case "number":
    case "superscript":
      return { kind: "number", text: text.normalize("NFKC").replace("−", "-").replaceAll("_", ""), column };
    case "name":
      return { kind: KEYWORDS.has(text) ? "symbol" : "name", text: normalizeName(text), column };
    case "string":
      return { kind: "string", text: text.slice(1, -1), column };
    case "symbol":
      return { kind: "symbol", text: PLAIN_SPELLINGS.get(text) ?? text, column };
    case "other":
      if (text === "∞") return { kind: "number", text: "Infinity", column };
      if (`"'“‘`.includes(text)) {
        const hint = text === "'" ? "; for MATLAB's transpose write .T" : "";
        throw new InputError(`this quotation mark is never closed${hint}`, { column });
      }
      throw new InputError(`the character ${JSON.stringify(text)} has no meaning here`, { column });
  }
}
