import type { PrismaClient } from "./generated/client.js";

export interface StoredSession {
  id: string;
  request: string;
  surveyVersion: number;
  recommendation: string | null;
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
    return this.prisma.session.count({ where: { recommendation: null, expiresAt: { gt: new Date() } } });
  }

  /** The results of each batch, in order. */
  async readBatches(sessionId: string): Promise<string[]> {
    const batches = await this.prisma.sessionBatch.findMany({
      where: { sessionId },
      orderBy: { number: "asc" },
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

  async update(
    id: string,
    data: Partial<Pick<StoredSession, "recommendation" | "expiresAt">>,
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
