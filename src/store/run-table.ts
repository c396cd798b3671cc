import { finiteOrNull } from "../numeric/statistics.js";
import type { OptimizerId } from "../search/optimizers/index.js";
import type { TechniqueId } from "../search/techniques/index.js";
import type { Statement } from "./database/connection.js";
import type { DatabaseThread } from "./database/database-thread.js";
import { groupBySeries, type RunRecord, runRecord } from "./run-record.js";

const COLUMNS = `"optimizer", "optimizerVersion", "technique", "techniqueVersion", "budget", "number",
  "finalObjective", "finalViolation", "bestObjective", "bestViolation"`;

type Row = [OptimizerId, number, TechniqueId, number, number, number, ...(number | null)[]];

/** Bounds both the values of a statement and the number of statements that are kept prepared. */
const RUNS_PER_STATEMENT = 50;

/** The runs, in plain SQL: there are close to a million, and Prisma takes several times as long over each. */
export class RunTable {
  constructor(private readonly thread: DatabaseThread) {}

  /** Adds those that it lacks, all or none. */
  async insertNew(instanceId: number, runs: readonly RunRecord[]): Promise<void> {
    const statements: Statement[] = [];
    for (const series of groupBySeries(runs))
      for (let start = 0; start < series.length; start += RUNS_PER_STATEMENT)
        statements.push(insertSeries(instanceId, series.slice(start, start + RUNS_PER_STATEMENT)));
    if (statements.length > 0) await this.thread.call("write", statements);
  }

  /** In the order of their key. */
  async read(fingerprint: string): Promise<RunRecord[]> {
    const sql = `SELECT ${COLUMNS} FROM "Run"
      WHERE "instanceId" = (SELECT "id" FROM "Instance" WHERE "fingerprint" = ?) ORDER BY 1, 2, 3, 4, 5, 6`;
    const rows = (await this.thread.call("read", { sql, values: [fingerprint] })).rows as Row[];
    return rows.map(([optimizer, optimizerVersion, technique, techniqueVersion, budget, number, ...values]) =>
      runRecord({ optimizer, optimizerVersion, technique, techniqueVersion, budget }, number, {
        final: { objective: values[0] ?? Infinity, violation: values[1] ?? Infinity },
        best: { objective: values[2] ?? Infinity, violation: values[3] ?? Infinity },
      }),
    );
  }
}

/** Binding is most of the cost, so what the runs share is bound once. */
function insertSeries(instanceId: number, runs: readonly RunRecord[]): Statement {
  const [{ optimizer, optimizerVersion, technique, techniqueVersion, budget }] = runs;
  const values: unknown[] = [instanceId, optimizer, optimizerVersion, technique, techniqueVersion, budget];
  for (const { number, final, best } of runs)
    values.push(
      number,
      ...[final.objective, final.violation, best.objective, best.violation].map(finiteOrNull),
    );
  const rows = runs.map(() => "(?1, ?2, ?3, ?4, ?5, ?6, ?, ?, ?, ?, ?)").join();
  return {
    sql: `INSERT INTO "Run" ("instanceId", ${COLUMNS}) VALUES ${rows} ON CONFLICT DO NOTHING`,
    values,
  };
}
