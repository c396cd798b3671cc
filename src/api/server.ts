import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { pino } from "pino";
import { InputError } from "../text/input-error.js";
import { type StartOptions, startService } from "../runtime/service.js";
import { type Settings, unknownVariables } from "../runtime/settings.js";
import { createApp } from "./app.js";

export interface RunningServer {
  url: string;
  /** Finishes the requests under way, then lets go of everything. */
  close(): Promise<void>;
}

const SHUTDOWN_GRACE_MS = 8000;
const IDLE_CHECK_MS = 50;
/** A request that meets the closing of its idle connection is lost. Node's five seconds are within a stall of a busy machine, and below the minute that proxies wait. */
const KEEP_ALIVE_MS = 65_000;

export function isLoopback(address: string): boolean {
  return /^(::ffff:)?127\.|^::1$/.test(address);
}

export async function startServer(
  databasePath: string,
  settings: Settings,
  options: StartOptions = {},
): Promise<RunningServer> {
  const log = pino({
    level: settings.logLevel,
    base: undefined,
    formatters: { level: (level) => ({ level }) },
  });
  for (const message of unknownVariables()) log.warn(message);
  const service = await startService(databasePath, settings, log, options);
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, createApp(service));
  try {
    await once(server.listen(settings.port, settings.host), "listening");
  } catch (error) {
    await service.close();
    throw new InputError(
      `cannot listen on ${settings.host}:${settings.port} (${(error as NodeJS.ErrnoException).code}); set HOST or PORT`,
    );
  }
  const { address, port, family } = server.address() as AddressInfo;
  const url = `http://${family === "IPv6" ? `[${address}]` : address}:${port}`;
  if (!isLoopback(address) && !settings.apiKey) {
    log.warn(
      "listening beyond loopback without an API key: anyone who can reach this port can use it; set FEASIBLY_API_KEY",
    );
  }
  const model = options.isQuick ? undefined : (await service.activeModel()).id;
  log.info({ url, model }, `listening on ${url}`);

  async function close(): Promise<void> {
    log.info("shutting down");
    // A kept-alive connection would otherwise hold the server open after its last answer.
    const sweeper = setInterval(() => server.closeIdleConnections(), IDLE_CHECK_MS);
    const deadline = setTimeout(() => server.closeAllConnections(), SHUTDOWN_GRACE_MS);
    await once(server.close(), "close");
    clearInterval(sweeper);
    clearTimeout(deadline);
    await service.close();
  }
  return { url, close };
}
