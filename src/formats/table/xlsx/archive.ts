// An xlsx file is a zip archive (PKWARE's APPNOTE, section 4.3). We read its directory ourselves, so that zlib
// can stop at the limit whatever sizes the archive claims.
import { crc32, inflateRawSync } from "node:zlib";
import { decodeText } from "../../../text/decode-text.js";
import { InputError, LimitError } from "../../../text/input-error.js";

export const MOST_UNPACKED_BYTES = 100 * 2 ** 20;

const END_OF_DIRECTORY = "PK\x05\x06";
const END_OF_DIRECTORY_64 = "PK\x06\x06";
const DIRECTORY_ENTRY = 0x02014b50;
/** Stands for a number that is in the entry's Zip64 field. */
const OVERFLOWED = 0xffffffff;

interface Entry {
  isStored: boolean;
  checksum: number;
  packedSize: number;
  offset: number;
}

export function damagedWorkbook(): InputError {
  return new InputError("the workbook is damaged or cut short");
}

export class Archive {
  private readonly bytes: Buffer;
  private readonly entries: Map<string, Entry>;
  private unpacked = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.entries = withinBounds(() => readDirectory(this.bytes));
  }

  /** A part's text, or undefined if the archive lacks it. */
  read(path: string): string | undefined {
    const entry = this.entries.get(normalizePath(path));
    if (!entry) return undefined;
    const { bytes } = this;
    const { offset, packedSize, isStored, checksum } = entry;
    const start = withinBounds(
      () => offset + 30 + bytes.readUInt16LE(offset + 26) + bytes.readUInt16LE(offset + 28),
    );
    const packed = bytes.subarray(start, start + packedSize);
    const content = isStored ? packed : this.inflate(packed);
    this.count(content.length);
    if (crc32(content) !== checksum) throw damagedWorkbook();
    return decodeText(content);
  }

  /** Counts bytes towards the limit, which holds for all that is unpacked together. */
  count(length: number): void {
    this.unpacked += length;
    if (this.unpacked > MOST_UNPACKED_BYTES) throw tooLarge();
  }

  private inflate(packed: Buffer): Buffer {
    try {
      return inflateRawSync(packed, { maxOutputLength: MOST_UNPACKED_BYTES - this.unpacked + 1 });
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE" ? tooLarge() : damagedWorkbook();
    }
  }
}

function tooLarge(): LimitError {
  return new LimitError(
    `the workbook unpacks to more than ${MOST_UNPACKED_BYTES / 2 ** 20} MiB, which is the limit; save the sheet as CSV`,
  );
}

function withinBounds<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof RangeError ? damagedWorkbook() : error;
  }
}

function normalizePath(path: string): string {
  return path.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();
}

function readDirectory(bytes: Buffer): Map<string, Entry> {
  const end = bytes.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw damagedWorkbook();
  let at = bytes.readUInt32LE(end + 16);
  if (at === OVERFLOWED) at = Number(bytes.readBigUInt64LE(bytes.lastIndexOf(END_OF_DIRECTORY_64) + 48));
  const entries = new Map<string, Entry>();
  while (bytes.readUInt32LE(at) === DIRECTORY_ENTRY) {
    const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
    const extraEnd = nameEnd + bytes.readUInt16LE(at + 30);
    const numbers = [24, 20, 42].map((field) => bytes.readUInt32LE(at + field));
    const [, packedSize, offset] = widen(numbers, bytes.subarray(nameEnd, extraEnd));
    entries.set(normalizePath(bytes.toString("utf8", at + 46, nameEnd)), {
      isStored: bytes.readUInt16LE(at + 10) === 0,
      checksum: bytes.readUInt32LE(at + 16),
      packedSize,
      offset,
    });
    at = extraEnd + bytes.readUInt16LE(at + 32);
  }
  if (entries.size === 0) throw damagedWorkbook();
  return entries;
}

/** Writers that stream use Zip64 even for small files. Its field has the tag 1, and holds the numbers in order. */
function widen(numbers: number[], extra: Buffer): number[] {
  if (!numbers.includes(OVERFLOWED)) return numbers;
  let at = 0;
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  let widened = 0;
  return numbers.map((number) =>
    number === OVERFLOWED ? Number(extra.readBigUInt64LE(at + 4 + 8 * widened++)) : number,
  );
}
