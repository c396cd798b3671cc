import type { Features } from "../landscape/features/features.js";
import type { OptimizerId } from "../search/optimizers/index.js";
import type { PrismaClient } from "./generated/client.js";
import type { RunRecord } from "./run-record.js";
import type { RunTable } from "./run-table.js";

export interface InstanceRecord {
  fingerprint: string;
  name: string;
  source: string;
  /** Instances of one family are alike, and so are held out together. */
  family: string;
  /** The one that the paper would use on it. It may have runs under others too. */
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

export interface Findings {
  surveys: SurveyRecord[];
  runs: RunRecord[];
}

/** Everything measured on one instance. */
export interface Measurement extends Findings {
  instance: InstanceRecord;
}

export class MeasurementStore {
  constructor(
    private readonly prisma: PrismaClient,
    private readonly runs: RunTable,
  ) {}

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
    await this.insertSurveys(instanceId, surveys);
    await this.runs.insertNew(instanceId, runs);
  }

  /** Oldest first. */
  async listInstances(): Promise<InstanceRecord[]> {
    return (await this.prisma.instance.findMany({
      orderBy: { id: "asc" },
      omit: { id: true },
    })) as InstanceRecord[];
  }

  async readFindings(fingerprint: string): Promise<Findings> {
    const surveys = await this.prisma.survey.findMany({
      where: { instance: { fingerprint } },
      omit: { instanceId: true },
      orderBy: { kind: "asc" },
    });
    return {
      surveys: surveys.map((survey) => ({ ...survey, features: JSON.parse(survey.features) as Features })),
      runs: await this.runs.read(fingerprint),
    };
  }

  /** Prisma's `createMany` cannot skip duplicates on SQLite. */
  private async insertSurveys(instanceId: number, surveys: readonly SurveyRecord[]): Promise<void> {
    if (surveys.length === 0) return;
    await this.prisma.$executeRawUnsafe(
      `INSERT INTO "Survey" ("instanceId", "kind", "version", "evaluations", "features")
       VALUES ${surveys.map(() => "(?, ?, ?, ?, ?)").join()} ON CONFLICT DO NOTHING`,
      ...surveys.flatMap(({ kind, version, evaluations, features }) => [
        instanceId,
        kind,
        version,
        evaluations,
        JSON.stringify(features),
      ]),
    );
  }
}
