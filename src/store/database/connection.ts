import Database from "libsql";
import { SqlError } from "../failures.js";

export interface Statement {
  sql: string;
  values?: unknown[];
}

export interface Outcome {
  columns: string[];
  /** As the schema declares them; empty for an expression. */
  columnTypes: string[];
  rows: unknown[][];
  rowsAffected: number;
}

interface Prepared extends Pick<Outcome, "columns" | "columnTypes"> {
  statement: Database.Statement;
}

const MAX_PREPARED = 200;
const SQLITE_CANTOPEN = 14;

/**
 * A connection that never waits for a lock, and that is replaced after any failure. libsql does not reset a statement
 * that found the database locked, and until it is reset nothing that the connection writes is committed.
 */
export class Connection {
  private database?: Database.Database;
  private readonly prepared = new Map<string, Prepared>();

  constructor(private readonly location: string) {}

  get inTransaction(): boolean {
    return this.database?.inTransaction ?? false;
  }

  /** The one safe way to ask for a lock, as it leaves no statement behind. */
  script(sql: string): void {
    this.use((database) => database.exec(sql));
  }

  run({ sql, values = [] }: Statement): Outcome {
    return this.use((database) => {
      const { statement, columns, columnTypes } = this.prepare(database, sql);
      const bound = values.map(toSqlValue);
      return columns.length > 0
        ? { columns, columnTypes, rows: statement.all(bound) as unknown[][], rowsAffected: 0 }
        : { columns, columnTypes, rows: [], rowsAffected: statement.run(bound).changes };
    });
  }

  close(): void {
    const { database } = this;
    this.database = undefined;
    this.prepared.clear();
    try {
      // The file stays open until its statements are garbage collected, so closing alone would keep the lock.
      if (database?.inTransaction) database.exec("ROLLBACK");
    } finally {
      database?.close();
    }
  }

  private use<Result>(work: (database: Database.Database) => Result): Result {
    try {
      return work((this.database ??= open(this.location)));
    } catch (error) {
      this.close();
      throw error instanceof Database.SqliteError ? new SqlError(error) : error;
    }
  }

  private prepare(database: Database.Database, sql: string): Prepared {
    let prepared = this.prepared.get(sql);
    if (!prepared) {
      if (this.prepared.size >= MAX_PREPARED) this.prepared.clear();
      const statement = database.prepare(sql);
      const columns = statement.columns();
      prepared = {
        statement: columns.length > 0 ? statement.raw() : statement,
        columns: columns.map(({ name }) => name),
        columnTypes: columns.map(({ type }) => type ?? ""),
      };
      this.prepared.set(sql, prepared);
    }
    return prepared;
  }
}

function open(location: string): Database.Database {
  try {
    return new Database(location, { timeout: 0 });
  } catch {
    // This is the one failure that libsql gives no code.
    throw new SqlError({
      code: "SQLITE_CANTOPEN",
      rawCode: SQLITE_CANTOPEN,
      message: "unable to open database file",
    });
  }
}

function toSqlValue(value: unknown): unknown {
  if (typeof value === "boolean") return Number(value);
  return value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.byteLength) : value;
}
