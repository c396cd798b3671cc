import type { PrismaClient } from "./generated/client.js";
import { isKept, type JobStatus, type JobStore, type StoredJob, UNFINISHED } from "./jobs.js";

export interface SolutionProgress {
  progress: number;
  result: string | null;
  choice: string | null;
}

/** Jobs that solve a problem, each with its best point so far. Requests, plans and results are JSON that the service owns. */
export class SolutionStore implements JobStore {
  private readonly table: PrismaClient["solution"];

  constructor(prisma: PrismaClient) {
    this.table = prisma.solution;
  }

  async create(job: Parameters<JobStore["create"]>[0]): Promise<void> {
    await this.table.create({ data: { ...job, status: "queued" }, select: { id: true } });
  }

  async find(id: string): Promise<StoredJob | null> {
    const omit = { request: true, result: true };
    return (await this.table.findFirst({ where: { id, ...isKept() }, omit })) as StoredJob | null;
  }

  async readRequest(id: string): Promise<string> {
    return (await this.table.findUniqueOrThrow({ where: { id }, select: { request: true } })).request;
  }

  async readProgress(id: string): Promise<SolutionProgress> {
    const select = { progress: true, result: true, choice: true };
    return (
      (await this.table.findUnique({ where: { id }, select })) ?? { progress: 0, result: null, choice: null }
    );
  }

  /** Never goes back, though a job that is resumed, or that two servers work on, reports the same ground again. */
  async saveProgress(id: string, data: SolutionProgress): Promise<void> {
    await this.table.updateMany({ where: { id, progress: { lte: data.progress } }, data });
  }

  async unfinishedIds(): Promise<string[]> {
    const jobs = await this.table.findMany({
      where: UNFINISHED,
      select: { id: true },
      orderBy: { createdAt: "asc" },
    });
    return jobs.map(({ id }) => id);
  }

  async advance(id: string, data: { status: JobStatus; expiresAt: Date; error?: string }): Promise<boolean> {
    return (await this.table.updateMany({ where: { id, ...UNFINISHED }, data })).count > 0;
  }

  async deleteExpired(): Promise<void> {
    await this.table.deleteMany({ where: { NOT: isKept() } });
  }
}
