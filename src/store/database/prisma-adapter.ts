import { PrismaLibSql } from "@prisma/adapter-libsql";
import type { Outcome } from "./connection.js";
import type { DatabaseThread } from "./database-thread.js";

type Client = ReturnType<PrismaLibSql["createClient"]>;
type Adapter = Awaited<ReturnType<PrismaLibSql["connect"]>>;

interface Query {
  sql: string;
  args: unknown[];
}

/** Prisma's libSQL adapter, which converts values and errors as ever, with the thread in place of its client. */
export class ThreadAdapter extends PrismaLibSql {
  constructor(private readonly thread: DatabaseThread) {
    super({ url: "" });
  }

  /** Prisma's connections run one statement at a time. Ours cost nothing, so each gets its own and none holds up another. */
  override async connect(): Promise<Adapter> {
    const fresh = (): Promise<Adapter> => super.connect();
    return {
      provider: this.provider,
      adapterName: this.adapterName,
      queryRaw: async (query) => (await fresh()).queryRaw(query),
      executeRaw: async (query) => (await fresh()).executeRaw(query),
      executeScript: async (script) => (await fresh()).executeScript(script),
      startTransaction: async (isolation) => (await fresh()).startTransaction(isolation),
      dispose: () => Promise.resolve(),
    };
  }

  /** As much of libSQL's client as the adapter calls. */
  override createClient(): Client {
    const { thread } = this;
    const transaction = {
      execute: ({ sql, args }: Query) => thread.call("runInTransaction", { sql, values: args }),
      commit: () => thread.call("end", "COMMIT"),
      rollback: () => thread.call("end", "ROLLBACK"),
    };
    return {
      execute: (query: Query) => this.execute(query),
      executeMultiple: (script: string) => thread.call("script", script),
      transaction: () => thread.call("begin").then(() => transaction),
    } as unknown as Client;
  }

  private async execute({ sql, args: values }: Query): Promise<Outcome> {
    if (/^\s*SELECT\b/i.test(sql)) return this.thread.call("read", { sql, values });
    const [outcome] = await this.thread.call("write", [{ sql, values }]);
    return outcome;
  }
}
