import type { PrismaClient } from "./generated/client.js";

export interface StoredSession {
  id: string;
  request: string;
  surveyVersion: number;
  /** Null unless the goal is to solve. */
  plan: string | null;
  choice: string | null;
  recommendation: string | null;
  result: string | null;
  /** The points that were open once `openBatch` batches had been told. Null until the first are stored. */
  openPoints: string | null;
  openBatch: number;
  expiresAt: Date;
}

/** What one request told. Releases before format 3 stored no points. */
export interface StoredBatch {
  points: string | null;
  results: string;
}

/** Ask-and-tell sessions. Requests, results and recommendations are JSON that the service owns. */
export class SessionStore {
  constructor(private readonly prisma: PrismaClient) {}

  async create(session: StoredSession): Promise<void> {
    await this.prisma.session.create({ data: session, select: { id: true } });
  }

  find(id: string): Promise<StoredSession | null> {
    return this.prisma.session.findFirst({ where: { id, expiresAt: { gt: new Date() } } });
  }

  countOpen(): Promise<number> {
    return this.prisma.session.count({
      where: { recommendation: null, result: null, expiresAt: { gt: new Date() } },
    });
  }

  /** Reads only the last key, since batches are numbered without gaps. */
  async countBatches(sessionId: string): Promise<number> {
    const last = await this.prisma.sessionBatch.findFirst({
      where: { sessionId },
      orderBy: { number: "desc" },
      select: { number: true },
    });
    return last ? last.number + 1 : 0;
  }

  /** Each batch from `from` up to `end`, in order. */
  async readBatches(sessionId: string, from: number, end: number): Promise<StoredBatch[]> {
    return this.prisma.sessionBatch.findMany({
      where: { sessionId, number: { gte: from, lt: end } },
      orderBy: { number: "asc" },
      select: { points: true, results: true },
    });
  }

  async hasBatch(sessionId: string, batch: StoredBatch): Promise<boolean> {
    return (await this.prisma.sessionBatch.count({ where: { sessionId, ...batch } })) > 0;
  }

  /** False if another request stored this batch first. */
  async addBatch(sessionId: string, number: number, { points, results }: StoredBatch): Promise<boolean> {
    const added = await this.prisma.$executeRaw`
      INSERT INTO "SessionBatch" ("sessionId", "number", "points", "results")
      VALUES (${sessionId}, ${number}, ${points}, ${results})
      ON CONFLICT DO NOTHING`;
    return added > 0;
  }

  /** The first choice to be offered stands. */
  async offerChoice(id: string, choice: string): Promise<void> {
    await this.prisma.session.updateMany({ where: { id, choice: null }, data: { choice } });
  }

  /** False if another request stored those of this batch, or of a later one, first. */
  async offerOpen(
    id: string,
    data: Pick<StoredSession, "openBatch" | "openPoints" | "expiresAt">,
  ): Promise<boolean> {
    const where = { id, OR: [{ openPoints: null }, { openBatch: { lt: data.openBatch } }] };
    return (await this.prisma.session.updateMany({ where, data })).count > 0;
  }

  async update(
    id: string,
    data: Partial<Pick<StoredSession, "recommendation" | "result" | "expiresAt">>,
  ): Promise<void> {
    await this.prisma.session.updateMany({ where: { id }, data });
  }

  async delete(id: string): Promise<void> {
    await this.prisma.session.deleteMany({ where: { id } });
  }

  async deleteExpired(): Promise<void> {
    await this.prisma.session.deleteMany({ where: { expiresAt: { lte: new Date() } } });
  }
}
