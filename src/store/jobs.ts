export type JobStatus = "queued" | "running" | "done" | "failed" | "cancelled";

/** Conditions that every table of jobs shares. A job expires only once it has ended. */
export const UNFINISHED = { status: { in: ["queued", "running"] } };

export function isKept(): { OR: [typeof UNFINISHED, { expiresAt: { gt: Date } }] } {
  return { OR: [UNFINISHED, { expiresAt: { gt: new Date() } }] };
}

export interface StoredJob {
  id: string;
  status: JobStatus;
  plan: string;
  error: string | null;
  expiresAt: Date;
}

/** What is stored of a job of any kind. */
export interface JobStore {
  create(job: { id: string; request: string; plan: string; expiresAt: Date }): Promise<void>;
  find(id: string): Promise<StoredJob | null>;
  /** Oldest first. */
  unfinishedIds(): Promise<string[]>;
  /** Changes a job that has not ended, and says whether it did. An ended job stays as it ended. */
  advance(id: string, data: { status: JobStatus; expiresAt: Date; error?: string }): Promise<boolean>;
}
