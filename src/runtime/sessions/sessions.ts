import { randomUUID } from "node:crypto";
import type { Recommendation, Session } from "../../contract/types.js";
import { CAPPED_SURVEY_VERSION } from "../../landscape/capped-survey.js";
import type { SessionStore, StoredSession } from "../../store/sessions.js";
import { countOf } from "../../text/wording.js";
import { RefusedError } from "../../usecases/refused-error.js";
import type { SharedModelSource } from "../models.js";
import type { WorkerPool } from "../pool.js";
import type { Settings } from "../settings.js";
import type { SessionStep } from "./replay.js";

export interface SessionContext {
  store: SessionStore;
  pool: WorkerPool;
  sharedModel: SharedModelSource;
  settings: Settings;
}

/** Stored ask-and-tell sessions. Knowing a session's id is what gives access to it. */
export class Sessions {
  constructor(private readonly context: SessionContext) {}

  async open(body: Uint8Array, signal?: AbortSignal): Promise<Session> {
    const { store, pool, sharedModel, settings } = this.context;
    const { request, step } = await pool.run("openSession", { body, model: await sharedModel() }, signal);
    if ((await store.countOpen()) >= settings.maxSessions) {
      throw new RefusedError(
        "rate-limited",
        `${countOf(settings.maxSessions, "session is", "sessions are")} open already; finish or DELETE one`,
      );
    }
    const session = {
      id: randomUUID(),
      request,
      surveyVersion: CAPPED_SURVEY_VERSION,
      recommendation: null,
      expiresAt: this.expiry(),
    };
    await store.create(session);
    return this.present(session, step);
  }

  async get(id: string): Promise<Session> {
    const session = await this.find(id);
    if (session.recommendation) return this.present(session);
    return this.present(session, await this.replay(session, await this.context.store.readBatches(id)));
  }

  async tell(id: string, body: Uint8Array): Promise<Session> {
    const { store, pool } = this.context;
    const session = await this.find(id);
    const { batch, results } = await pool.run("readTell", body);
    const batches = await store.readBatches(id);
    if (batch < batches.length) {
      if (batches[batch] === results) return this.get(id);
      throw new RefusedError(
        "conflict",
        `batch ${batch} was told other results before, and those stand; GET the session to go on`,
      );
    }
    if (session.recommendation)
      throw new RefusedError("conflict", "the session has ended; GET it for the recommendation");
    if (batch > batches.length)
      throw new RefusedError("conflict", `batch ${batches.length} is open, not batch ${batch}`);

    // Replaying first refuses faulty results before they are stored.
    const step = await this.replay(session, [...batches, results]);
    if (!(await store.addBatch(id, batch, results))) return this.tell(id, body);
    const expiresAt = this.expiry();
    await store.update(id, { expiresAt });
    return this.present({ ...session, expiresAt }, step);
  }

  async delete(id: string): Promise<void> {
    await this.context.store.delete(id);
  }

  private async replay({ request }: StoredSession, batches: string[]): Promise<SessionStep> {
    const { pool, sharedModel } = this.context;
    return pool.run("replaySession", { request, batches, model: await sharedModel() });
  }

  private async find(id: string): Promise<StoredSession> {
    const session = await this.context.store.find(id);
    if (!session)
      throw new RefusedError("not-found", "there is no session with this id; it may have expired");
    if (session.recommendation || session.surveyVersion === CAPPED_SURVEY_VERSION) return session;
    throw new RefusedError(
      "conflict",
      "the session was begun by a version of Feasibly with another survey; finish it with that version",
    );
  }

  /** The recommendation is stored, so that it stays the same when another model is activated. */
  private async present(
    { id, expiresAt, recommendation }: StoredSession,
    step?: SessionStep,
  ): Promise<Session> {
    const identity = { id, expiresAt: expiresAt.toISOString() };
    if (!step) return { ...identity, recommendation: JSON.parse(recommendation as string) as Recommendation };
    if ("recommendation" in step)
      await this.context.store.update(id, { recommendation: JSON.stringify(step.recommendation) });
    return { ...identity, ...step };
  }

  private expiry(): Date {
    return new Date(Date.now() + 1000 * this.context.settings.sessionSeconds);
  }
}
