const PAGE_BYTES = 65_536;

/** Memory for the WebAssembly kernels. It never grows, and says so, or Node would reserve room for that. */
export function createKernelMemory(bytes: number): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages });
  } catch (cause) {
    throw new RangeError(
      "there is no room for WebAssembly's memory; under `ulimit -v`, start Node with --disable-wasm-trap-handler, or raise the limit",
      { cause },
    );
  }
}
