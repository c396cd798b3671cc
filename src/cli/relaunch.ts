// Node reserves 10 GB of addresses for each WebAssembly memory, which `ulimit -v` forbids. The flag that stops it
// works only at the start, so under a limit the command runs in a second process.
import { spawn, type StdioOptions } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { addressSpaceLimit } from "../runtime/address-space.js";

const NO_RESERVATION = "--disable-wasm-trap-handler";
const PRELOAD = `--import=${new URL("./thrift.js", import.meta.url).href}`;
const PASSED_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR2"] as const;

const PAGE_BYTES = 65_536;
const MOST_PAGES = 65_536;
/** A memory that may grow, as those of HiGHS and Prisma do, still reserves all it can get. This leaves room for threads. */
const SHARE_OF_ONE_MEMORY = 1 / 12;
/** glibc otherwise reserves 64 MB for each thread. */
const MALLOC_ARENA_MAX = "2";

/** Returns if this process can do the work. Otherwise it has another do it, and ends as that one does. */
export async function relaunchIfLimited(): Promise<void> {
  const limit = addressSpaceLimit();
  if (limit === undefined) return;
  if (process.execArgv.includes(PRELOAD)) return endWithParent();

  const pages = Math.min(MOST_PAGES, Math.floor((SHARE_OF_ONE_MEMORY * limit) / PAGE_BYTES));
  const flags = [NO_RESERVATION, `--wasm-max-mem-pages=${pages}`, PRELOAD, ...process.execArgv];
  const pass = (signal: NodeJS.Signals): boolean => child.kill(signal);
  for (const signal of PASSED_SIGNALS) process.on(signal, pass);
  const child = spawn(process.execPath, [...flags, ...process.argv.slice(1)], {
    stdio: sharedDescriptors(),
    env: { MALLOC_ARENA_MAX, ...process.env },
  });
  const [code, signal] = (await once(child, "exit")) as [number, NodeJS.Signals | null];
  for (const passed of PASSED_SIGNALS) process.off(passed, pass);
  if (signal) process.kill(process.pid, signal);
  process.exit(signal ? 128 + constants.signals[signal] : code);
}

/** The standard three, any that a shell's `<(…)` put among the arguments, and a channel that closes when we end. */
function sharedDescriptors(): StdioOptions {
  const named = process.argv.flatMap((word) => /^\/(?:dev|proc\/self)\/fd\/(\d{1,3})$/.exec(word)?.[1] ?? []);
  const shared = [0, 1, 2, ...named.map(Number)];
  const length = Math.max(...shared) + 1;
  return [...Array.from({ length }, (_, fd) => (shared.includes(fd) ? fd : ("ignore" as const))), "ipc"];
}

/** SIGKILL cannot be passed on. */
function endWithParent(): void {
  if (!process.channel) return;
  const end = (): boolean => process.kill(process.pid, "SIGTERM");
  if (!process.connected) end();
  process.once("disconnect", end).channel?.unref();
}
