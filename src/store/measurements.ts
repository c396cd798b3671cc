import type { Features } from "../landscape/features/features.js";
import { finiteOrNull } from "../numeric/statistics.js";
import type { OptimizerId } from "../search/optimizers/index.js";
import type { RunOutcome } from "../search/run.js";
import type { TechniqueId } from "../search/techniques/index.js";
import type { PrismaClient } from "./generated/client.js";

export interface InstanceRecord {
  fingerprint: string;
  name: string;
  source: string;
  /** Instances of one family are alike, and so are held out together. */
  family: string;
  optimizer: OptimizerId;
  variables: number;
  constraints: number;
  credit: string;
}

export interface SurveyRecord {
  kind: string;
  version: number;
  evaluations: number;
  features: Features;
}

export interface RunRecord extends RunOutcome {
  engine: string;
  budget: number;
  technique: TechniqueId;
  number: number;
}

export interface Findings {
  surveys: SurveyRecord[];
  runs: RunRecord[];
}

/** Everything measured on one instance. */
export interface Measurement extends Findings {
  instance: InstanceRecord;
}

/** SQLite binds at most 32,766 values to a statement. */
const ROWS_PER_STATEMENT = 2000;

export class MeasurementStore {
  constructor(private readonly prisma: PrismaClient) {}

  /** Stores the instance, or updates its description, and returns its id. */
  async saveInstance(instance: InstanceRecord): Promise<number> {
    const where = { fingerprint: instance.fingerprint };
    const { id } = await this.prisma.instance.upsert({
      where,
      create: instance,
      update: instance,
      select: { id: true },
    });
    return id;
  }

  /** Saving something twice is harmless, as the same key always stands for the same result. */
  async saveFindings(instanceId: number, { surveys, runs }: Findings): Promise<void> {
    await this.insertNew(
      `"Survey" ("instanceId", "kind", "version", "evaluations", "features")`,
      surveys.map(({ kind, version, evaluations, features }) => [
        instanceId,
        kind,
        version,
        evaluations,
        JSON.stringify(features),
      ]),
    );
    await this.insertNew(
      `"Run" ("instanceId", "engine", "budget", "technique", "number",
        "finalObjective", "finalViolation", "bestObjective", "bestViolation")`,
      runs.map(({ engine, budget, technique, number, final, best }) => [
        ...[instanceId, engine, budget, technique, number],
        ...[final.objective, final.violation, best.objective, best.violation].map(finiteOrNull),
      ]),
    );
  }

  /** Oldest first. */
  async listInstances(): Promise<InstanceRecord[]> {
    return (await this.prisma.instance.findMany({
      orderBy: { id: "asc" },
      omit: { id: true },
    })) as InstanceRecord[];
  }

  async readFindings(fingerprint: string): Promise<Findings> {
    const where = { instance: { fingerprint } };
    const omit = { instanceId: true } as const;
    const surveys = await this.prisma.survey.findMany({ where, omit, orderBy: { kind: "asc" } });
    const orderBy = [{ budget: "asc" }, { technique: "asc" }, { number: "asc" }] as const;
    const runs = await this.prisma.run.findMany({ where, omit, orderBy: [...orderBy] });
    return {
      surveys: surveys.map((survey) => ({ ...survey, features: JSON.parse(survey.features) as Features })),
      runs: runs.map((run) => ({
        engine: run.engine,
        budget: run.budget,
        technique: run.technique as TechniqueId,
        number: run.number,
        final: { objective: run.finalObjective ?? Infinity, violation: run.finalViolation ?? Infinity },
        best: { objective: run.bestObjective ?? Infinity, violation: run.bestViolation ?? Infinity },
      })),
    };
  }

  /** Prisma's `createMany` cannot skip duplicates on SQLite. `table` is our own text, and every value is bound. */
  private async insertNew(table: string, rows: unknown[][]): Promise<void> {
    for (let start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
      const part = rows.slice(start, start + ROWS_PER_STATEMENT);
      const places = Array<string>(part.length)
        .fill(`(${part[0].map(() => "?").join()})`)
        .join();
      await this.prisma.$executeRawUnsafe(
        `INSERT INTO ${table} VALUES ${places} ON CONFLICT DO NOTHING`,
        ...part.flat(),
      );
    }
  }
}
