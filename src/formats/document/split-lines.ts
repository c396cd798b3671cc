const ENDS_VALUE = /[\p{L}\p{N}_)\]}"'”’.∞]$/u;
const ENDS_WITH_KEYWORD = /(?<![\p{L}\p{N}_])(and|or|not|if|else|for|in)$/u;
const STARTS_VALUE = /^(?!(and|or|if|else|for|in|not\s+in)(?![\p{L}\p{N}_]))([\p{L}\p{Nd}_"'“‘{]|\.\d)/u;
const STRINGS_AND_COMMENTS = /"[^"\n]*"|'[^'\n]*'|#.*/g;

export function compares(text: string): boolean {
  return /[<>=≤≥]/.test(text);
}

/**
 * The expressions in a block of text: one on each line, or between semicolons. A line goes on from the one before
 * within brackets, or where an operator ends the one or begins the other.
 */
export function splitLines(text: string): string[] {
  if (!/[\n;]/.test(text)) return [text];
  // Of the same length as the text, with nothing in strings or comments that could be taken for syntax.
  const code = text.replace(STRINGS_AND_COMMENTS, (part) =>
    (part[0] === "#" ? " " : '"').repeat(part.length),
  );
  const pieces: string[] = [];
  let [start, depth, margin] = [0, 0, 0];
  let [previous, hasComparison] = ["", false];

  function cut(end: number, next: number): void {
    if (previous !== "") pieces.push(text.slice(start, end));
    [start, previous, hasComparison] = [next, "", false];
  }

  for (const { 1: written, 2: ending, index } of code.matchAll(/([^\n;]*)(;|\n|$)/g)) {
    const line = written.trim();
    const indent = written.length - written.trimStart().length;
    if (depth === 0 && ENDS_VALUE.test(previous.slice(-2)) && !ENDS_WITH_KEYWORD.test(previous.slice(-5))) {
      // `-x <= 0` at the margin is a constraint, but `- x <= 0` may be the end of a range or an item of a list.
      const opens = /^[([]/.test(line) || (/^[-−]\S/.test(line) && indent <= margin);
      if (STARTS_VALUE.test(line) || (opens && hasComparison && compares(line))) cut(index, index);
    }
    if (previous === "") margin = indent;
    if (line !== "") previous = line;
    hasComparison ||= compares(line);
    for (const character of line)
      depth += Number("([{".includes(character)) - Number(")]}".includes(character));
    const end = index + written.length;
    if (depth === 0 && ending === ";") cut(end, end + 1);
    else if (depth === 0 && line.endsWith(",") && hasComparison) cut(index + written.lastIndexOf(","), end);
  }
  cut(text.length, text.length);
  // One expression keeps its comments and blank lines, which are part of its name.
  const hasSeparator = /[;,]$/.test(code.trimEnd());
  return pieces.length > 1 || hasSeparator ? pieces.map(withoutMargins) : [text];
}

function withoutMargins(piece: string): string {
  return piece.replace(STRINGS_AND_COMMENTS, (part) => (part[0] === "#" ? "" : part)).trim();
}
