/** A text's length as an editor counts columns, in which a character such as 𝑥 is one and not two. */
export function countCharacters(text: string): number {
  return text.replace(/[\u{10000}-\u{10ffff}]/gu, " ").length;
}
