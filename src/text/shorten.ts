/** The text on one line, cut to at most `length` characters. */
export function shorten(text: string, length = 60): string {
  const line = text.trim().replace(/\s+/g, " ");
  if (line.length <= length) return line;
  return `${line.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** A user's text as an error message shows it. */
export function quote(text: string): string {
  return `"${shorten(text)}"`;
}
