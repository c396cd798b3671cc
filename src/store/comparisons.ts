import type { PrismaClient } from "./generated/client.js";
import { isKept, type JobStatus, type JobStore, type StoredJob, UNFINISHED } from "./jobs.js";

/** Comparison jobs and their finished runs. Requests, plans and results are JSON that the service owns. */
export class ComparisonStore implements JobStore {
  constructor(private readonly prisma: PrismaClient) {}

  async create(job: { id: string; request: string; plan: string; expiresAt: Date }): Promise<void> {
    await this.prisma.comparison.create({ data: { ...job, status: "queued" }, select: { id: true } });
  }

  async find(id: string): Promise<StoredJob | null> {
    return (await this.prisma.comparison.findFirst({
      where: { id, ...isKept() },
      omit: { request: true },
    })) as StoredJob | null;
  }

  async readRequest(id: string): Promise<string> {
    return (await this.prisma.comparison.findUniqueOrThrow({ where: { id }, select: { request: true } }))
      .request;
  }

  async unfinishedIds(): Promise<string[]> {
    const jobs = await this.prisma.comparison.findMany({
      where: UNFINISHED,
      select: { id: true },
      orderBy: { createdAt: "asc" },
    });
    return jobs.map(({ id }) => id);
  }

  async advance(id: string, data: { status: JobStatus; expiresAt: Date; error?: string }): Promise<boolean> {
    return (await this.prisma.comparison.updateMany({ where: { id, ...UNFINISHED }, data })).count > 0;
  }

  async saveRun(comparisonId: string, technique: string, number: number, result: string): Promise<void> {
    const key = { comparisonId, technique, number };
    await this.prisma.comparisonRun.upsert({
      where: { comparisonId_technique_number: key },
      create: { ...key, result },
      update: { result },
      select: { number: true },
    });
  }

  async readRuns(comparisonId: string): Promise<string[]> {
    const runs = await this.prisma.comparisonRun.findMany({
      where: { comparisonId },
      select: { result: true },
    });
    return runs.map(({ result }) => result);
  }

  async deleteExpired(): Promise<void> {
    await this.prisma.comparison.deleteMany({ where: { NOT: isKept() } });
  }
}
