import { readFileSync } from "node:fs";

/** Room for a thread's compiled JavaScript under a limit. Node would reserve 512 MB, and abort if it could not. */
export const THREAD_CODE_MEGABYTES = 48;

/** The bytes of address space that `ulimit -v` allows, or undefined without a limit. Only Linux enforces one. */
export function addressSpaceLimit(): number | undefined {
  try {
    const [, bytes] = /^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "latin1")) ?? [];
    return bytes ? Number(bytes) : undefined;
  } catch {
    return undefined;
  }
}
