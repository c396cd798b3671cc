import { Piscina } from "piscina";
import { packagePath } from "../../paths.js";
import { SqlError } from "../failures.js";
import type { DatabaseFile, DatabaseOptions } from "./database-file.js";
import type { Call, Reply } from "./thread-entry.js";

/** A `DatabaseFile` on a thread of its own, because the driver is synchronous and a disk can be slow. */
export class DatabaseThread {
  private readonly piscina: Piscina<Call, Reply>;
  private closed?: Promise<void>;
  private isGone = false;

  constructor(options: DatabaseOptions) {
    this.piscina = new Piscina({
      filename: packagePath("dist", "src", "store", "database", "thread-entry.js"),
      workerData: options,
      minThreads: 1,
      maxThreads: 1,
      concurrentTasksPerWorker: Number.MAX_SAFE_INTEGER,
      atomics: "disabled",
      recordTiming: false,
    });
    // The thread's death is reported to the calls that it held, and it is replaced.
    this.piscina.on("error", () => {});
  }

  async call<Method extends keyof DatabaseFile>(
    method: Method,
    ...[input]: Parameters<DatabaseFile[Method]>
  ): Promise<Awaited<ReturnType<DatabaseFile[Method]>>> {
    // Closing waits for the transaction under way, which must be able to end.
    if (this.isGone || (this.closed && method !== "runInTransaction" && method !== "end"))
      throw new Error("the database is closed");
    const reply = await this.piscina.run({ method, input });
    if ("failure" in reply) throw new SqlError(reply.failure);
    return reply.output as Awaited<ReturnType<DatabaseFile[Method]>>;
  }

  close(): Promise<void> {
    return (this.closed ??= this.call("close").finally(() => {
      this.isGone = true;
      return this.piscina.destroy();
    }));
  }
}
