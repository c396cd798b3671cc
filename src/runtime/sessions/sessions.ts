import { randomUUID } from "node:crypto";
import type { Recommendation, Session, SolveResult } from "../../contract/types.js";
import { CAPPED_SURVEY_VERSION } from "../../landscape/capped-survey.js";
import type { SessionStore, StoredBatch, StoredSession } from "../../store/sessions.js";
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
      openBatch: 0,
      openPoints: step.points ? JSON.stringify(step.points) : null,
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
    return this.present(session, (await this.catchUp(session, { told, latest: [] })).step);
  }

  async tell(id: string, body: Uint8Array): Promise<Session> {
    const { store, pool } = this.context;
    const session = await this.find(id);
    const { batch, ...candidate } = await pool.run("readTell", body);
    const told = await store.countBatches(id);
    if (await this.isRetry(session, candidate, batch, told)) return this.get(id);
    const ending = endingOf(session);
    if (ending)
      throw new RefusedError("conflict", `the session has ended; GET it for the ${Object.keys(ending)[0]}`);
    if (batch !== undefined && batch > told)
      throw new RefusedError("conflict", `batch ${told} is open, not batch ${batch}`);

    // Faulty results are refused before they are stored, and the search hears only of those that are.
    const { checked } = await this.catchUp(session, { told, latest: [], candidate });
    if (!checked || !(await store.addBatch(id, told, checked))) return this.tell(id, body);
    const { step } = await this.catchUp(session, { told: told + 1, latest: [checked] });
    return this.present({ ...session, expiresAt: this.expiry() }, step);
  }

  async delete(id: string): Promise<void> {
    await this.context.store.delete(id);
    this.threads.forget(id);
  }

  close(): Promise<void> {
    return this.threads.close();
  }

  /** Whether these results are stored already. Refuses others for a batch that is closed. */
  private async isRetry(
    { id, openBatch, openPoints }: StoredSession,
    candidate: StoredBatch,
    batch: number | undefined,
    told: number,
  ): Promise<boolean> {
    const { store } = this.context;
    if (batch === undefined) {
      // A point that is open again is repeated on purpose, and may well give the same result.
      const isOpen = openBatch === told && openPoints?.includes(candidate.points?.slice(1, -1) ?? "");
      return !isOpen && store.hasBatch(id, candidate);
    }
    if (batch >= told) return false;
    const [stored] = await store.readBatches(id, batch, batch + 1);
    if (stored?.results === candidate.results) return true;
    throw new RefusedError(
      "conflict",
      `batch ${batch} was told other results before, and those stand; GET the session to go on`,
    );
  }

  /** Brings the session's search up to the stored batches, reading only those that its thread lacks. */
  private async catchUp(
    session: StoredSession,
    news: Pick<StepOrder, "told" | "latest" | "candidate">,
  ): Promise<{ step?: SessionStep; checked?: StoredBatch }> {
    const { store, sharedModel, settings } = this.context;
    const { id, request, plan, choice, openBatch, openPoints } = session;
    const room = {
      searches: settings.maxLiveSessions,
      bytes: LIVE_SHARE * settings.workerMegabytes * 2 ** 20,
    };
    const order = {
      id,
      setup: { request, plan, choice },
      open: { openBatch, openPoints },
      ...news,
      room,
      model: await sharedModel(),
    };
    const reply = await this.threads.of(id).run("stepSession", order);
    if ("lacksFrom" in reply) {
      const latest = await store.readBatches(id, reply.lacksFrom, news.told);
      if (latest.length === 0) throw notFound();
      return this.catchUp(session, { ...news, latest });
    }
    if (!reply.choice) return reply;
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

  /** An ending and the open points are stored before they are shown, so they stay the same under another model or version. */
  private async present(session: StoredSession, step: SessionStep = {}): Promise<Session> {
    const { recommendation, result, batch = 0, points } = step;
    if (points && (session.openPoints === null || batch > session.openBatch)) {
      const { id, expiresAt } = session;
      const open = { openBatch: batch, openPoints: JSON.stringify(points), expiresAt };
      if (!(await this.context.store.offerOpen(id, open))) return this.get(id);
    }
    if (recommendation || result) {
      const ending = result
        ? { result: JSON.stringify(result) }
        : { recommendation: JSON.stringify(recommendation) };
      await this.context.store.update(session.id, { ...ending, expiresAt: session.expiresAt });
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
  if (!plan) return surveyVersion === CAPPED_SURVEY_VERSION;
  const solving = JSON.parse(plan) as SolutionPlan;
  // A plan with a strategy has all its points stored, so any search can go on from them.
  return (
    solving.strategy !== undefined || isReplayable(solving, (choice ?? undefined) as SurveyChoice | undefined)
  );
}

function notFound(): RefusedError {
  return new RefusedError("not-found", "there is no session with this id; it may have expired");
}
