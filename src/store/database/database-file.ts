import { Connection, type Outcome, type Statement } from "./connection.js";
import { forSeconds, retryWhileLocked } from "./retry.js";

export interface DatabaseOptions {
  path: string;
  /** How long to wait for another process that is writing to the file. */
  lockWaitSeconds: number;
}

/** Writes take turns and succeed only by a commit. Reads have a connection of their own, and pass a waiting write. */
export class DatabaseFile {
  private readonly reader: Connection;
  private readonly writer: Connection;
  private lastTurn: Promise<void> = Promise.resolve();
  private passTurn = (): void => {};
  private hasStoppedWaiting = false;

  constructor(private readonly options: DatabaseOptions) {
    this.reader = new Connection(options.path);
    this.writer = new Connection(options.path);
  }

  read(statement: Statement): Promise<Outcome> {
    return retryWhileLocked(() => this.reader.run(statement), this.patience());
  }

  /** All or none. */
  write(statements: readonly Statement[]): Promise<Outcome[]> {
    return this.inTurn(() => {
      this.writer.script("BEGIN IMMEDIATE");
      const outcomes = statements.map((statement) => this.writer.run(statement));
      this.writer.script("COMMIT");
      return outcomes;
    });
  }

  /** Runs outside any transaction, and from its start again if it meets a lock. */
  script(sql: string): Promise<void> {
    return this.inTurn(() => this.writer.script(sql));
  }

  /** Keeps the turn until `end`. */
  begin(): Promise<void> {
    return this.takeTurn(() => this.writer.script("BEGIN IMMEDIATE"));
  }

  runInTransaction(statement: Statement): Outcome {
    if (!this.writer.inTransaction) throw new Error("the transaction was rolled back after a failure");
    return this.writer.run(statement);
  }

  end(ending: "COMMIT" | "ROLLBACK"): void {
    try {
      if (ending === "COMMIT" || this.writer.inTransaction) this.writer.script(ending);
    } finally {
      this.passTurn();
    }
  }

  stopWaiting(): void {
    this.hasStoppedWaiting = true;
  }

  async close(): Promise<void> {
    this.stopWaiting();
    await this.lastTurn;
    this.reader.close();
    this.writer.close();
  }

  private async inTurn<Result>(attempt: () => Result): Promise<Result> {
    const result = await this.takeTurn(attempt);
    this.passTurn();
    return result;
  }

  /** Time in the queue counts as waiting, so that no write waits longer for being behind others. */
  private async takeTurn<Result>(attempt: () => Result): Promise<Result> {
    const [mayWait, previous] = [this.patience(), this.lastTurn];
    let pass = (): void => {};
    this.lastTurn = new Promise((resolve) => (pass = resolve));
    await previous;
    this.passTurn = pass;
    try {
      return await retryWhileLocked(attempt, mayWait);
    } catch (error) {
      pass();
      throw error;
    }
  }

  private patience(): () => boolean {
    const inTime = forSeconds(this.options.lockWaitSeconds);
    return () => !this.hasStoppedWaiting && inTime();
  }
}
