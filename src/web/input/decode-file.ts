/** A file's text for the editor, whether it was saved as UTF-8, UTF-16 or in Windows' Western code page. */
export async function decodeFile(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = decode(bytes, encodingOf(bytes));
  if (text.includes("\0"))
    throw new Error(`${file.name} is not text. Open a YAML, JSON, CSV, xlsx or AMPL .nl file.`);
  return text.replace(/\r\r?\n|\r/g, "\n");
}

/** Without a byte-order mark, UTF-16 shows in the zero byte of its first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

function decode(bytes: Uint8Array, encoding: string): string {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
