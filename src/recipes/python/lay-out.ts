import { STRING_LITERAL } from "./literals.js";

const WIDTH = 120;
export const INDENT = "    ";

/** Where a line may break, best first. Each matches the space that the break replaces. */
const BREAKS = [/ (?=for )/g, /(?<=,) /g, / (?=(?:if|else|or|and) )/g, / (?=[-+] )/g, / (?=[*/%@&|<>=!])/g];

/** `lead` and an expression that we printed, on as many lines as it takes to stay within 120 columns. */
export function layOut(lead: string, expression: string, indent = ""): string {
  const line = indent + lead + expression;
  if (line.length <= WIDTH) return line;
  const isBracketed = !outermost(expression).includes(" ");
  return openBrackets(lead + (isBracketed ? expression : `(${expression})`), indent).join("\n");
}

/** Text that stands within brackets, where Python lets a line break. */
export function layOutWithin(text: string, indent: string): string[] {
  if (indent.length + text.length <= WIDTH) return [indent + text];
  const pieces = split(text);
  if (pieces.length === 1) return openBrackets(text, indent);
  const lines: string[] = [];
  let canExtend = false;
  for (const piece of pieces) {
    const extended = `${lines.at(-1)} ${piece}`;
    if (canExtend && extended.length <= WIDTH) lines[lines.length - 1] = extended;
    else {
      const own = layOutWithin(piece, indent);
      for (const line of own) lines.push(line);
      // A row of a matrix or a table keeps its line to itself.
      canExtend = own.length === 1 && !/^\[.*,$|[\]}],$/.test(piece);
    }
  }
  return lines;
}

function split(text: string): string[] {
  const visible = outermost(text);
  for (const pattern of BREAKS) {
    const spaces = Array.from(visible.matchAll(pattern), ({ index }) => index);
    if (spaces.length > 0) return [-1, ...spaces].map((space, at) => text.slice(space + 1, spaces[at]));
  }
  return [text];
}

/** Puts what the widest brackets hold on lines of its own. */
function openBrackets(text: string, indent: string): string[] {
  const groups = [...outermost(text).matchAll(/(?<=[([{])#+/g)];
  if (groups.length === 0) return [indent + text];
  const widest = groups.reduce((a, b) => (b[0].length > a[0].length ? b : a));
  let [start, end] = [widest.index, widest.index + widest[0].length];
  if (/^\[#+\](, dtype=\w+)?$/.test(outermost(text.slice(start, end))))
    [start, end] = [start + 1, text.lastIndexOf("]", end - 1)];
  return [
    indent + text.slice(0, start),
    ...layOutWithin(text.slice(start, end), indent + INDENT),
    ...layOutWithin(text.slice(end), indent),
  ];
}

/** The text, with # in place of each character within brackets and " in place of each of a string. */
function outermost(text: string): string {
  let depth = 0;
  return text
    .replace(STRING_LITERAL, (literal) => '"'.repeat(literal.length))
    .replace(/[()[\]{}]|[^()[\]{}]+/g, (run) => {
      if ("([{".includes(run)) return depth++ > 0 ? "#" : run;
      if (")]}".includes(run)) return --depth > 0 ? "#" : run;
      return depth > 0 ? "#".repeat(run.length) : run;
    });
}
