import { InputError } from "./input-error.js";

const SNIFFED_BYTES = 1024;

/** What Windows-1252 has at 0x80 to 0x9f. Some versions of Node decode these as Latin-1's control codes. */
const WINDOWS_1252_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** A file's text, however an editor saved it, with no byte-order mark and with `\n` as every line end. */
export function decodeText(bytes: Uint8Array): string {
  return normalizeText(decode(bytes));
}

export function normalizeText(text: string): string {
  return text.replace(/^\ufeff+/, "").replace(/\r\r?\n|\r/g, "\n");
}

function decode(bytes: Uint8Array): string {
  const encoding = detectUtf16(bytes) ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    if (encoding !== "utf-8" || hasUtf8Mark)
      throw new InputError(`the file starts as ${encoding.toUpperCase()} text, but is damaged or cut short`);
    return new TextDecoder("latin1")
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252_EXTRAS[code.charCodeAt(0) - 0x80]);
  }
}

/** Without a mark, UTF-16 shows in mostly ASCII text as a zero in every other byte. */
function detectUtf16(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const [even, odd] = [0, 1].map(
    (parity) => start.filter((byte, at) => byte === 0 && at % 2 === parity).length,
  );
  if (Math.abs(even - odd) <= start.length / 8) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}
