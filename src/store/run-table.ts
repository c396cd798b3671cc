import Database from "libsql";
import { finiteOrNull } from "../numeric/statistics.js";
import type { OptimizerId } from "../search/optimizers/index.js";
import type { TechniqueId } from "../search/techniques/index.js";
import { BUSY_TIMEOUT_MS } from "./location.js";
import { groupBySeries, type RunRecord, runRecord } from "./run-record.js";

const COLUMNS = `"optimizer", "optimizerVersion", "technique", "techniqueVersion", "budget", "number",
  "finalObjective", "finalViolation", "bestObjective", "bestViolation"`;

type Row = [OptimizerId, number, TechniqueId, number, number, number, ...(number | null)[]];

/** Bounds both the values of a statement and the number of statements that are kept prepared. */
const RUNS_PER_STATEMENT = 50;

/** The runs, through the bare driver: there are close to a million, and Prisma takes several times as long over each. */
export class RunTable {
  private readonly database: Database.Database;
  private readonly inserts = new Map<number, Database.Statement>();

  constructor(path: string) {
    this.database = new Database(path, { timeout: BUSY_TIMEOUT_MS });
  }

  /** Adds those that it lacks, all or none. */
  insertNew(instanceId: number, runs: readonly RunRecord[]): void {
    if (runs.length === 0) return;
    this.database.exec("BEGIN IMMEDIATE");
    try {
      for (const series of groupBySeries(runs))
        for (let start = 0; start < series.length; start += RUNS_PER_STATEMENT)
          this.insertSeries(instanceId, series.slice(start, start + RUNS_PER_STATEMENT));
      this.database.exec("COMMIT");
    } finally {
      // A full disk rolls back by itself, and a second rollback would hide that cause.
      if (this.database.inTransaction) this.database.exec("ROLLBACK");
    }
  }

  /** In the order of their key. */
  read(fingerprint: string): RunRecord[] {
    const sql = `SELECT ${COLUMNS} FROM "Run"
      WHERE "instanceId" = (SELECT "id" FROM "Instance" WHERE "fingerprint" = ?) ORDER BY 1, 2, 3, 4, 5, 6`;
    const rows = this.database.prepare(sql).raw().all([fingerprint]) as Row[];
    return rows.map(([optimizer, optimizerVersion, technique, techniqueVersion, budget, number, ...values]) =>
      runRecord({ optimizer, optimizerVersion, technique, techniqueVersion, budget }, number, {
        final: { objective: values[0] ?? Infinity, violation: values[1] ?? Infinity },
        best: { objective: values[2] ?? Infinity, violation: values[3] ?? Infinity },
      }),
    );
  }

  close(): void {
    this.database.close();
  }

  /** Binding is most of the cost, so what the runs share is bound once. */
  private insertSeries(instanceId: number, runs: readonly RunRecord[]): void {
    const [{ optimizer, optimizerVersion, technique, techniqueVersion, budget }] = runs;
    const values: unknown[] = [instanceId, optimizer, optimizerVersion, technique, techniqueVersion, budget];
    for (const { number, final, best } of runs)
      values.push(
        number,
        ...[final.objective, final.violation, best.objective, best.violation].map(finiteOrNull),
      );
    this.insertStatement(runs.length).run(values);
  }

  private insertStatement(runs: number): Database.Statement {
    let statement = this.inserts.get(runs);
    if (!statement) {
      const rows = Array<string>(runs).fill("(?1, ?2, ?3, ?4, ?5, ?6, ?, ?, ?, ?, ?)").join();
      statement = this.database.prepare(
        `INSERT INTO "Run" ("instanceId", ${COLUMNS}) VALUES ${rows} ON CONFLICT DO NOTHING`,
      );
      this.inserts.set(runs, statement);
    }
    return statement;
  }
}
