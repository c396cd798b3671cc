import { INDENT } from "./python/lay-out.js";
import { pythonNumber, pythonString } from "./python/literals.js";
import { shorten } from "../text/shorten.js";

const LINE_LENGTH = 110;

/** Top-level pieces of a program, two blank lines apart. */
export function joinBlocks(blocks: readonly string[]): string {
  return blocks.map((block) => block.trim()).join("\n\n\n");
}

/** A user's name, on one line and unable to steer a terminal. */
export function plainName(name: string): string {
  return shorten(name.replace(/\p{Cc}/gu, " ")).replace(/…$/, "...");
}

/** A user's name as it may stand in a comment, which nothing in it can end. */
export function commentName(name: string): string {
  return pythonString(plainName(name))
    .slice(1, -1)
    .replace(/\\(["\\])/g, "$1");
}

/** The arguments of a call that opens at `column`, a list of them on each line. Those that are `false` are left out. */
export function pythonArguments(column: number, ...lines: (string | false)[][]): string {
  return lines
    .map((line) => line.filter(Boolean).join(", "))
    .filter(Boolean)
    .join(`,\n${" ".repeat(column)}`);
}

/** A whole number has no decimal point, so that it is printed without one. */
export function pythonValue(value: number | string): string {
  if (typeof value === "string") return pythonString(value);
  return Number.isSafeInteger(value) ? String(value) : pythonNumber(value);
}

/** A list on one line if it fits, and otherwise on as few as hold it. `depth` is that of the line where it opens. */
export function pythonList(items: readonly string[], depth = 0): string {
  const flat = items.join(", ");
  if (flat.length <= LINE_LENGTH - 30) return `[${flat}]`;
  const margin = INDENT.repeat(depth + 1);
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + item.length < LINE_LENGTH) lines[last] += ` ${item},`;
    else lines.push(`${margin}${item},`);
  }
  return `[\n${lines.join("\n")}\n${INDENT.repeat(depth)}]`;
}
