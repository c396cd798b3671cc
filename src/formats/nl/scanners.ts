import { InputError } from "../../text/input-error.js";
import { parseNumber } from "../../text/parse-number.js";
import { quote } from "../../text/shorten.js";
import { type BinaryWidths, type Header, HEADER_LINES } from "./header.js";

/** The items after the header, which are the same in every encoding. */
export interface Scanner {
  isAtEnd(): boolean;
  /** The letter that opens a segment or an expression, or the digit that opens a bound. */
  letter(): string;
  integer(bytes?: 2 | 4): number;
  operatorCode(): number;
  real(): number;
  word(): string;
  /** An error that says where the scanner stands. */
  fault(reason: string): InputError;
}

const CUT_SHORT = "the file ends too early; it may have been cut short";

export function createScanner(bytes: Uint8Array, header: Header): Scanner {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return header.binary
    ? binaryScanner(buffer, header, header.binary)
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

  const integer = (): number => number(Number.isSafeInteger, "a whole number");

  return {
    isAtEnd,
    letter() {
      if (isAtEnd()) throw fault(CUT_SHORT);
      return text[at++];
    },
    integer,
    operatorCode: integer,
    real: () => number((value) => !Number.isNaN(value), "a number"),
    word,
    fault,
  };
}

function binaryScanner(buffer: Buffer, { length, isBigEndian }: Header, widths: BinaryWidths): Scanner {
  const view = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
  let at = length;
  const fault = (reason: string): InputError => new InputError(`at byte ${at}: ${reason}`);

  function take(bytes: number): number {
    if (bytes < 0 || at + bytes > buffer.length) throw fault(CUT_SHORT);
    at += bytes;
    return at - bytes;
  }

  function integer(bytes: number = widths.integer): number {
    if (bytes === 8) return Number(view.getBigInt64(take(8), !isBigEndian));
    return bytes === 2 ? view.getInt16(take(2), !isBigEndian) : view.getInt32(take(4), !isBigEndian);
  }

  return {
    isAtEnd: () => at >= buffer.length,
    letter: () => String.fromCharCode(buffer[take(1)]),
    integer,
    operatorCode: () => integer(widths.operator),
    real() {
      const value = view.getFloat64(take(8), !isBigEndian);
      if (Number.isNaN(value)) throw fault("expected a number, but found NaN");
      return value;
    },
    word: () => buffer.toString("latin1", take(integer(4)), at),
    fault,
  };
}
