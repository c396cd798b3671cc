import { isMap, isNode, isScalar, isSeq, type Node, parseDocument, type Scalar } from "yaml";
import type { Failure } from "../../contract/types.js";

export type ErrorLocation = Pick<Failure, "field" | "line" | "column">;

export interface TextRange {
  from: number;
  to: number;
}

/** Where in the text an API error lies, or undefined if it lies in no one place. */
export function errorRange(text: string, { field, line, column }: ErrorLocation): TextRange | undefined {
  if (line !== undefined) return lineRange(text, line, column);
  const found = field === undefined ? undefined : findField(text, field);
  if (!found) return undefined;
  const { key, value } = found;
  const expression = isMap(value) ? value.get("expression", true) : value;
  if (column !== undefined && isScalar(expression))
    return wordAt(text, offsetInScalar(text, expression, column));
  const [from, to] = (key ?? value)?.range ?? [0, 0];
  const end = isScalar(value) && value.range ? value.range[1] : to;
  return { from, to: from + text.slice(from, end).trimEnd().length };
}

function lineRange(text: string, line: number, column?: number): TextRange {
  const lines = text.split("\n");
  const before = lines.slice(0, Math.min(line, lines.length) - 1);
  const from = before.reduce((length, { length: own }) => length + own + 1, 0);
  const own = lines[before.length];
  if (column === undefined) return { from, to: from + own.length };
  return wordAt(text, from + leading(own, column).length);
}

/** What stands before a column. Columns count characters, and offsets UTF-16 units. */
function leading(text: string, column: number): string {
  return [...text].slice(0, column - 1).join("");
}

/** The word that starts at an offset; at the end of a line, the character before it. */
function wordAt(text: string, from: number): TextRange {
  const [word] = /^(?:[\p{L}\p{N}_]+|.)/u.exec(text.slice(from)) ?? [];
  return word ? { from, to: from + word.length } : { from: Math.max(0, from - 1), to: from };
}

/** Follows a path such as `variables[0].lower` as far as the document has it. */
function findField(text: string, field: string): { key?: Node; value?: Node } | undefined {
  const document = parseDocument(text);
  let found: { key?: Node; value?: Node } | undefined;
  let node: unknown = document.get("problem", true) ?? document.contents;
  for (const step of field.replace(/^problem\./, "").match(/[^.[\]]+/g) ?? []) {
    const pairs = isMap(node) ? node.items : [];
    const pair =
      pairs.find(({ key }) => String(key) === step) ??
      pairs.find(({ key }) => plainSpelling(String(key)) === plainSpelling(step));
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    if (!pair && !isNode(node)) break;
    found = { key: isNode(pair?.key) ? pair.key : undefined, value: isNode(node) ? node : undefined };
  }
  return found;
}

/** The API takes `Minimise` for `minimize`, and reports it as the latter. */
function plainSpelling(key: string): string {
  return key
    .toLowerCase()
    .replace(/[\s_-]/g, "")
    .replace(/ise$/, "ize");
}

/** Folding and indentation change only white space, so the two texts are matched on all else. */
function offsetInScalar(text: string, { range, type, source = "" }: Scalar, column: number): number {
  const [start, end] = range ?? [0, 0];
  const isBlock = type === "BLOCK_FOLDED" || type === "BLOCK_LITERAL";
  const from = isBlock ? text.indexOf("\n", start) : start + Number(type !== "PLAIN");
  const escape = { QUOTE_DOUBLE: /\\[nrt]|(\\u.{4}|\\.|\S)/gu, QUOTE_SINGLE: /(''|\S)/gu }[String(type)];
  const marks = [...text.slice(from, end).matchAll(escape ?? /(\S)/gu)].filter(([, mark]) => mark);
  const skipped = leading(source, column).match(/\S/gu)?.length ?? 0;
  return from + ((marks.at(skipped) ?? marks.at(-1))?.index ?? 0);
}
