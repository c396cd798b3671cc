import { InputError } from "../../text/input-error.js";
import { parseNumber } from "../../text/parse-number.js";
import { quote } from "../../text/shorten.js";
import { type Header, HEADER_LINES } from "./header.js";

/** The items after the header, which are the same in both encodings. */
export interface Scanner {
  isAtEnd(): boolean;
  /** The letter that opens a segment or an expression, or the digit that opens a bound. */
  letter(): string;
  integer(bytes?: 2 | 4): number;
  real(): number;
  word(): string;
  /** An error that says where the scanner stands. */
  fault(reason: string): InputError;
}

const CUT_SHORT = "the file ends too early; it may have been cut short";

export function createScanner(bytes: Uint8Array, header: Header): Scanner {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return header.isBinary
    ? binaryScanner(buffer, header)
    : textScanner(buffer.toString("latin1", header.length));
}

function textScanner(text: string): Scanner {
  const wordPattern = /[^\s#]+/y;
  let at = 0;
  let line = HEADER_LINES + 1;
  const fault = (reason: string): InputError => new InputError(reason, { line });

  function isAtEnd(): boolean {
    for (let inComment = false; at < text.length; at++) {
      const character = text[at];
      if (character === "\n") line++;
      inComment = character === "#" || (inComment && character !== "\n");
      if (!inComment && character > " " && character !== "\xa0") return false;
    }
    return true;
  }

  function word(): string {
    if (isAtEnd()) throw fault(CUT_SHORT);
    wordPattern.lastIndex = at;
    const [found] = wordPattern.exec(text) as RegExpExecArray;
    at += found.length;
    return found;
  }

  function number(isValid: (value: number) => boolean, expected: string): number {
    const written = word();
    // Fortran writes exponents with a D.
    const value = Number(written) || (parseNumber(written.replace(/d/i, "e")) ?? NaN);
    if (isValid(value)) return value;
    throw fault(`expected ${expected}, but found ${quote(written)}`);
  }

  return {
    isAtEnd,
    letter() {
      if (isAtEnd()) throw fault(CUT_SHORT);
      return text[at++];
    },
    integer: () => number(Number.isSafeInteger, "a whole number"),
    real: () => number((value) => !Number.isNaN(value), "a number"),
    word,
    fault,
  };
}

function binaryScanner(buffer: Buffer, { length, isBigEndian }: Header): Scanner {
  const view = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
  let at = length;
  const fault = (reason: string): InputError => new InputError(`at byte ${at}: ${reason}`);

  function take(bytes: number): number {
    if (bytes < 0 || at + bytes > buffer.length) throw fault(CUT_SHORT);
    at += bytes;
    return at - bytes;
  }
  const integer = (bytes = 4): number =>
    bytes === 2 ? view.getInt16(take(2), !isBigEndian) : view.getInt32(take(4), !isBigEndian);

  return {
    isAtEnd: () => at >= buffer.length,
    letter: () => String.fromCharCode(buffer[take(1)]),
    integer,
    real() {
      const value = view.getFloat64(take(8), !isBigEndian);
      if (Number.isNaN(value)) throw fault("expected a number, but found NaN");
      return value;
    },
    word: () => buffer.toString("latin1", take(integer()), at),
    fault,
  };
}
