import type { PrismaClient } from "./generated/client.js";
import { JobStore } from "./jobs.js";

export interface SolutionProgress {
  progress: number;
  result: string | null;
  choice: string | null;
}

/** Jobs that solve a problem, each with its best point so far as JSON. */
export class SolutionStore extends JobStore {
  constructor(private readonly prisma: PrismaClient) {
    super(prisma.solution);
  }

  async readProgress(id: string): Promise<SolutionProgress> {
    const select = { progress: true, result: true, choice: true };
    return (
      (await this.prisma.solution.findUnique({ where: { id }, select })) ?? {
        progress: 0,
        result: null,
        choice: null,
      }
    );
  }

  /** Never goes back, though a job that is resumed, or that two servers work on, reports the same ground again. */
  async saveProgress(id: string, data: SolutionProgress): Promise<void> {
    await this.prisma.solution.updateMany({ where: { id, progress: { lte: data.progress } }, data });
  }
}
