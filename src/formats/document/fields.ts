// Reads the parts of a parsed document, forgiving how they are spelt but never what they mean.
import { InputError } from "../../text/input-error.js";
import { suggestName } from "../../text/nearest-name.js";
import { parseNumber } from "../../text/parse-number.js";
import { quote, shorten } from "../../text/shorten.js";

/** A word without its letter case and separators, and with -ise as -ize. */
export function normalizeWord(word: string): string {
  return word
    .toLowerCase()
    .replace(/[\s_-]/g, "")
    .replace(/mise$/, "mize");
}

export function subfield(field: string | undefined, key: string): string {
  return field === undefined ? shorten(key) : `${field}.${shorten(key)}`;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function wrongType(expected: string, value: unknown, field?: string, hint = ""): InputError {
  return new InputError(`expected ${expected}, but found ${describe(value)}${hint}`, { field });
}

function describe(value: unknown): string {
  if (value == null) return "nothing";
  if (Array.isArray(value)) return value.length === 0 ? "an empty list" : "a list";
  if (typeof value === "string") return `the text ${quote(value)}`;
  return isRecord(value) ? "an object" : shorten(String(value));
}

export interface RecordSchema<Key extends string> {
  /** Completes "expected …". */
  description: string;
  keys: readonly Key[];
  /** What to suggest for words that other tools use. */
  synonyms?: ReadonlyMap<string, string>;
}

/** The values of an object under their proper keys. An empty value counts as absent; an unknown key is an error. */
export function readRecord<Key extends string>(
  value: unknown,
  { description, keys, synonyms }: RecordSchema<Key>,
  field?: string,
): Partial<Record<Key, unknown>> {
  if (!isRecord(value)) throw wrongType(description, value, field);
  const record: Partial<Record<Key, unknown>> = {};
  for (const [written, item] of Object.entries(value)) {
    const word = normalizeWord(written);
    const key = keys.find((known) => normalizeWord(known) === word);
    const location = { field: subfield(field, written) };
    if (key === undefined) {
      // Within { }, YAML ends a value at a comma, and takes the rest of `max(a, b)` for a key.
      const hint =
        item === null && written.includes(")")
          ? "; put an expression with commas in quotes"
          : suggestName(synonyms?.get(word) ?? word, keys, `; the keys are ${keys.join(", ")}`);
      throw new InputError(`unknown key ${quote(written)}${hint}`, location);
    }
    if (key in record) throw new InputError(`${key} is given twice`, location);
    record[key] = item ?? undefined;
  }
  return record;
}

/** The entries of an object whose keys the user chooses. */
export function readEntries(value: unknown, field: string, description: string): [string, unknown][] {
  if (value === undefined || (Array.isArray(value) && value.length === 0)) return [];
  if (!isRecord(value)) throw wrongType(description, value, field);
  return Object.entries(value);
}

/** Whether text is meant as one number, even one that `readNumber` refuses for its commas. */
export function isNumeral(text: string): boolean {
  return parseNumber(text) !== undefined || /^\s*[+−-]?[\d.]*\d,\d[\d.,]*\s*$/.test(text);
}

/** A number, which may be infinite or in quotes. */
export function readNumber(value: unknown, field: string, hint = ""): number {
  const number = typeof value === "string" ? parseNumber(value) : value;
  if (typeof number === "number" && !Number.isNaN(number)) return number;
  const hasComma = typeof value === "string" && /\d,\d/.test(value);
  throw wrongType(
    "a number",
    value,
    field,
    hasComma ? "; write decimals with a point, and no thousands separator" : hint,
  );
}

export function readName(value: unknown, field: string): string {
  const name = typeof value === "string" || typeof value === "number" ? String(value).trim() : "";
  if (name === "") throw wrongType("a name", value, field);
  return name;
}

export function readExpressionText(value: unknown, field: string): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return String(value).replace("Infinity", "inf").replace("NaN", "nan");
  const hint = typeof value === "object" && value !== null ? "; put the expression in quotes" : "";
  throw wrongType("an expression", value, field, hint);
}
