import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { Highs, InitOptions } from "highs";

const PAGES_PER_MEGABYTE = 16;
const MEMORY_SECTION = 5;
const HEADER_BYTES = 8;

/** The package ignores the `wasmBinary` and `wasmModule` that it documents, but honours Emscripten's own hook. */
interface LoaderOptions extends InitOptions {
  instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void;
}

let compiled: { megabytes: number; module: WebAssembly.Module } | undefined;

/** A silent instance of HiGHS of the caller's own, so that its memory goes when the caller is done. */
export async function loadHighs(megabytes: number): Promise<Highs> {
  // The package's types describe its CommonJS build.
  const { default: load } = (await import("highs")) as unknown as {
    default(options: LoaderOptions): Promise<Highs>;
  };
  if (compiled?.megabytes !== megabytes) {
    const binary = await readFile(createRequire(import.meta.url).resolve("highs/runtime"));
    capMemory(binary, megabytes * PAGES_PER_MEGABYTE);
    compiled = { megabytes, module: await WebAssembly.compile(binary) };
  }
  const { module } = compiled;
  const ignore = (): void => undefined;
  return load({
    instantiateWasm: (imports, receive) => receive(new WebAssembly.Instance(module, imports)),
    print: ignore,
    printErr: ignore,
  });
}

/** A worker's limit leaves out WebAssembly's memory, so this lowers the maximum that the module itself declares. */
function capMemory(binary: Uint8Array, pages: number): void {
  let at = HEADER_BYTES;
  // Numbers are in LEB128: seven bits to a byte, whose top bit says that more follow.
  const readNumber = (): number => {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      value += (binary[at] & 127) * scale;
      if (!(binary[at++] & 128)) return value;
    }
  };
  while (at < binary.length && binary[at] !== MEMORY_SECTION) {
    at++;
    const length = readNumber();
    at += length;
  }
  const [, , count, hasMaximum, initial] = Array.from({ length: 5 }, readNumber);
  if (count !== 1 || hasMaximum !== 1) throw new Error("HiGHS declares no maximum of memory to lower");
  const start = at;
  let rest = Math.min(readNumber(), Math.max(initial, Math.floor(pages)));
  for (let byte = start; byte < at; byte++, rest >>= 7)
    binary[byte] = (rest & 127) | (byte < at - 1 ? 128 : 0);
}
