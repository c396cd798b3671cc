/** For files that readers open in their locale's encoding. What has no plain spelling is written as its code point. */
export function toAscii(text: string): string {
  return text
    .replaceAll("ε", "epsilon")
    .replace(/[^\n -~]/gu, (character) => `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`);
}
