// An xlsx file is a zip archive. The library finds its parts and zlib unpacks them, since zlib stops at the limit
// whatever sizes the archive claims.
import { createRequire } from "node:module";
import { crc32, inflateRawSync } from "node:zlib";
import type AdmZip from "adm-zip";
import { decodeText } from "../../../text/decode-text.js";
import { InputError, LimitError } from "../../../text/input-error.js";

export const MOST_UNPACKED_BYTES = 100 * 2 ** 20;

const STORED = 0;

export function damagedWorkbook(): InputError {
  return new InputError("the workbook is damaged or cut short");
}

export class Archive {
  private readonly entries: Map<string, AdmZip.IZipEntry>;
  private unpacked = 0;

  constructor(bytes: Uint8Array) {
    // Loaded here, so that only those who bring a workbook wait for it.
    const Zip = createRequire(import.meta.url)("adm-zip") as typeof AdmZip;
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const decoder = {
      encode: (name: string) => Buffer.from(name),
      decode: (name: Uint8Array) => toPartName(String(name)),
    };
    const entries = unpacking(() => new Zip(buffer, { decoder, noSort: true }).getEntries());
    if (entries.length === 0) throw damagedWorkbook();
    this.entries = new Map(entries.map((entry) => [entry.entryName, entry]));
  }

  /** A part's text, or undefined if the archive lacks it. */
  read(path: string): string | undefined {
    const entry = this.entries.get(toPartName(path));
    if (!entry) return undefined;
    const content = unpacking(() => {
      const packed = entry.getCompressedData();
      const maxOutputLength = MOST_UNPACKED_BYTES - this.unpacked + 1;
      return entry.header.method === STORED ? packed : inflateRawSync(packed, { maxOutputLength });
    });
    this.count(content.length);
    if (crc32(content) !== entry.header.crc) throw damagedWorkbook();
    return decodeText(content);
  }

  /** Counts bytes towards the limit, which holds for all that is unpacked together. */
  count(length: number): void {
    this.unpacked += length;
    if (this.unpacked > MOST_UNPACKED_BYTES) throw tooLarge();
  }
}

function tooLarge(): LimitError {
  return new LimitError(
    `the workbook unpacks to more than ${MOST_UNPACKED_BYTES / 2 ** 20} MiB, which is the limit; save the sheet as CSV`,
  );
}

function unpacking<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE" ? tooLarge() : damagedWorkbook();
  }
}

/** Writers differ in case and slashes. With backslashes, the library does not add an entry for every folder of a path. */
function toPartName(path: string): string {
  return path.replaceAll("/", "\\").replace(/^\\/, "").toLowerCase();
}
