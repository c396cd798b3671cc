import { randomUUID } from "node:crypto";
import type { Recommendation, Session, SolveResult } from "../../contract/types.js";
import { CAPPED_SURVEY_VERSION } from "../../landscape/capped-survey.js";
import type { SessionStore, StoredSession } from "../../store/sessions.js";
import { countOf } from "../../text/wording.js";
import { RefusedError } from "../../usecases/refused-error.js";
import { isReplayable, type SolutionPlan, type SurveyChoice } from "../../usecases/solve/plan.js";
import type { SharedModelSource } from "../models.js";
import type { WorkerPool } from "../pool.js";
import type { Settings } from "../settings.js";
import type { StepOrder } from "./live-searches.js";
import type { SessionStep } from "./session-search.js";
import { SessionThreads } from "./session-threads.js";

export interface SessionContext {
  store: SessionStore;
  /** For reading requests. */
  pool: WorkerPool;
  sharedModel: SharedModelSource;
  settings: Settings;
}

/** The share of a worker's memory that its live searches may take. */
const LIVE_SHARE = 0.25;

/** Stored ask-and-tell sessions. Knowing a session's id is what gives access to it. */
export class Sessions {
  private readonly threads: SessionThreads;

  constructor(private readonly context: SessionContext) {
    this.threads = new SessionThreads(context.settings);
  }

  async open(body: Uint8Array, signal?: AbortSignal): Promise<Session> {
    const { store, pool, sharedModel, settings } = this.context;
    const { setup, step } = await pool.run("openSession", { body, model: await sharedModel() }, signal);
    if ((await store.countOpen()) >= settings.maxSessions) {
      throw new RefusedError(
        "rate-limited",
        `${countOf(settings.maxSessions, "session is", "sessions are")} open already; finish or DELETE one`,
      );
    }
    const session = {
      id: randomUUID(),
      ...setup,
      surveyVersion: CAPPED_SURVEY_VERSION,
      recommendation: null,
      result: null,
      expiresAt: this.expiry(),
    };
    await store.create(session);
    return this.present(session, step);
  }

  async get(id: string): Promise<Session> {
    const session = await this.find(id);
    const ending = endingOf(session);
    if (ending) return { ...identityOf(session), ...ending };
    const told = await this.context.store.countBatches(id);
    return this.present(session, await this.catchUp(session, { told, latest: [] }));
  }

  async tell(id: string, body: Uint8Array): Promise<Session> {
    const { store, pool } = this.context;
    const session = await this.find(id);
    const { batch, results } = await pool.run("readTell", body);
    const told = await store.countBatches(id);
    if (batch < told) {
      const [stored] = await store.readBatches(id, batch, batch + 1);
      if (stored === results) return this.get(id);
      throw new RefusedError(
        "conflict",
        `batch ${batch} was told other results before, and those stand; GET the session to go on`,
      );
    }
    const ending = endingOf(session);
    if (ending)
      throw new RefusedError("conflict", `the session has ended; GET it for the ${Object.keys(ending)[0]}`);
    if (batch > told) throw new RefusedError("conflict", `batch ${told} is open, not batch ${batch}`);

    // Faulty results are refused before they are stored, and the search hears only of those that are.
    await this.catchUp(session, { told, latest: [], candidate: results });
    if (!(await store.addBatch(id, batch, results))) return this.tell(id, body);
    const expiresAt = this.expiry();
    const [step] = await Promise.all([
      this.catchUp(session, { told: told + 1, latest: [results] }),
      store.update(id, { expiresAt }),
    ]);
    return this.present({ ...session, expiresAt }, step);
  }

  async delete(id: string): Promise<void> {
    await this.context.store.delete(id);
    this.threads.forget(id);
  }

  close(): Promise<void> {
    return this.threads.close();
  }

  /** Brings the session's search up to the stored batches, reading only those that its thread lacks. */
  private async catchUp(
    session: StoredSession,
    news: Pick<StepOrder, "told" | "latest" | "candidate">,
  ): Promise<SessionStep | undefined> {
    const { store, sharedModel, settings } = this.context;
    const { id, request, plan, choice } = session;
    const room = {
      searches: settings.maxLiveSessions,
      bytes: LIVE_SHARE * settings.workerMegabytes * 2 ** 20,
    };
    const order = { id, setup: { request, plan, choice }, ...news, room, model: await sharedModel() };
    const reply = await this.threads.of(id).run("stepSession", order);
    if ("lacksFrom" in reply) {
      const latest = await store.readBatches(id, reply.lacksFrom, news.told);
      if (latest.length === 0) throw notFound();
      return this.catchUp(session, { ...news, latest });
    }
    if (!reply.choice) return reply.step;
    // No point that follows from the survey's choice is handed out before that choice is stored.
    await store.offerChoice(id, reply.choice);
    return this.catchUp(await this.find(id), news);
  }

  private async find(id: string): Promise<StoredSession> {
    const session = await this.context.store.find(id);
    if (!session) throw notFound();
    if (session.recommendation || session.result || canReplay(session)) return session;
    throw new RefusedError(
      "conflict",
      `the session was begun by a version of Feasibly with another ${session.plan ? "search" : "survey"}; finish it with that version`,
    );
  }

  /** An ending is stored, so that it stays the same under another model or version. */
  private async present(session: StoredSession, step: SessionStep = {}): Promise<Session> {
    const { recommendation, result } = step;
    if (recommendation || result) {
      const ending = result
        ? { result: JSON.stringify(result) }
        : { recommendation: JSON.stringify(recommendation) };
      await this.context.store.update(session.id, ending);
      this.threads.forget(session.id);
    }
    return { ...identityOf(session), ...step };
  }

  private expiry(): Date {
    return new Date(Date.now() + 1000 * this.context.settings.sessionSeconds);
  }
}

function identityOf({ id, expiresAt }: StoredSession): Pick<Session, "id" | "expiresAt"> {
  return { id, expiresAt: expiresAt.toISOString() };
}

function endingOf({ recommendation, result }: StoredSession): SessionStep | undefined {
  if (result) return { result: JSON.parse(result) as SolveResult };
  return recommendation ? { recommendation: JSON.parse(recommendation) as Recommendation } : undefined;
}

function canReplay({ plan, choice, surveyVersion }: StoredSession): boolean {
  return plan
    ? isReplayable(JSON.parse(plan) as SolutionPlan, (choice ?? undefined) as SurveyChoice | undefined)
    : surveyVersion === CAPPED_SURVEY_VERSION;
}

function notFound(): RefusedError {
  return new RefusedError("not-found", "there is no session with this id; it may have expired");
}
