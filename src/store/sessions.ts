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
  expiresAt: Date;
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

  /** The results of each batch from `from` up to `end`, in order. */
  async readBatches(sessionId: string, from: number, end: number): Promise<string[]> {
    const batches = await this.prisma.sessionBatch.findMany({
      where: { sessionId, number: { gte: from, lt: end } },
      orderBy: { number: "asc" },
      select: { results: true },
    });
    return batches.map(({ results }) => results);
  }

  /** False if another request stored this batch first. */
  async addBatch(sessionId: string, number: number, results: string): Promise<boolean> {
    const added = await this.prisma.$executeRaw`
      INSERT INTO "SessionBatch" ("sessionId", "number", "results") VALUES (${sessionId}, ${number}, ${results})
      ON CONFLICT DO NOTHING`;
    return added > 0;
  }

  /** The first choice to be offered stands. */
  async offerChoice(id: string, choice: string): Promise<void> {
    await this.prisma.session.updateMany({ where: { id, choice: null }, data: { choice } });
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
