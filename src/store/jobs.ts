import type { Prisma } from "./generated/client.js";

export type JobStatus = "queued" | "running" | "done" | "failed" | "cancelled";

export interface StoredJob {
  id: string;
  status: JobStatus;
  plan: string;
  error: string | null;
  expiresAt: Date;
}

/** Requests and plans are JSON that the service owns. */
type NewJob = Pick<StoredJob, "id" | "plan" | "expiresAt"> & { request: string };
type JobChange = Pick<StoredJob, "status" | "expiresAt"> & { error?: string };
type Where = Prisma.ComparisonWhereInput & Prisma.SolutionWhereInput;
type Select = Partial<Record<keyof StoredJob | "request", true>>;

/** What Prisma's tables for the kinds of job have in common. */
interface JobTable {
  create(query: { data: NewJob & { status: JobStatus }; select: Select }): Promise<unknown>;
  findFirst(query: { where: Where; select: Select }): Promise<unknown>;
  findFirstOrThrow(query: { where: Where; select: Select }): Promise<{ request: string }>;
  findMany(query: { where: Where; select: Select; orderBy: { createdAt: "asc" } }): Promise<{ id: string }[]>;
  updateMany(query: { where: Where; data: JobChange }): Promise<{ count: number }>;
  deleteMany(query: { where: Where }): Promise<unknown>;
}

const UNFINISHED = { status: { in: ["queued", "running"] } };

/** A job expires only once it has ended. */
function isKept(): Where {
  return { OR: [UNFINISHED, { expiresAt: { gt: new Date() } }] };
}

/** What is stored of a job of any kind. */
export class JobStore {
  constructor(private readonly jobs: JobTable) {}

  async create(job: NewJob): Promise<void> {
    await this.jobs.create({ data: { ...job, status: "queued" }, select: { id: true } });
  }

  async find(id: string): Promise<StoredJob | null> {
    const select: Select = { id: true, status: true, plan: true, error: true, expiresAt: true };
    return (await this.jobs.findFirst({ where: { id, ...isKept() }, select })) as StoredJob | null;
  }

  async readRequest(id: string): Promise<string> {
    return (await this.jobs.findFirstOrThrow({ where: { id }, select: { request: true } })).request;
  }

  /** Oldest first. */
  async unfinishedIds(): Promise<string[]> {
    const jobs = await this.jobs.findMany({
      where: UNFINISHED,
      select: { id: true },
      orderBy: { createdAt: "asc" },
    });
    return jobs.map(({ id }) => id);
  }

  /** Changes a job that has not ended, and says whether it did. An ended job stays as it ended. */
  async advance(id: string, data: JobChange): Promise<boolean> {
    return (await this.jobs.updateMany({ where: { id, ...UNFINISHED }, data })).count > 0;
  }

  async deleteExpired(): Promise<void> {
    await this.jobs.deleteMany({ where: { NOT: isKept() } });
  }
}
