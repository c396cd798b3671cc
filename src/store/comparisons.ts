import type { PrismaClient } from "./generated/client.js";
import { JobStore } from "./jobs.js";

/** Comparison jobs, and their finished runs as JSON. */
export class ComparisonStore extends JobStore {
  constructor(private readonly prisma: PrismaClient) {
    super(prisma.comparison);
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

  countRuns(comparisonId: string): Promise<number> {
    return this.prisma.comparisonRun.count({ where: { comparisonId } });
  }

  async readRuns(comparisonId: string): Promise<string[]> {
    const runs = await this.prisma.comparisonRun.findMany({
      where: { comparisonId },
      select: { result: true },
    });
    return runs.map(({ result }) => result);
  }
}
