// Clients that remember what a server acknowledged, and throw if it later knows less.
import { deepStrictEqual, ok } from "node:assert/strict";
import type { Comparison, Session } from "../../src/contract/types.js";
import { compare } from "../../src/index.js";

export type Ask = <Answer>(path: string, body?: object) => Promise<Answer>;

export interface Client {
  /** Writes that the server has confirmed. */
  acknowledged: number;
  /** Checks the work in hand, and takes it one request further. */
  step(ask: Ask): Promise<void>;
  /** Checks everything that was ever acknowledged. */
  audit(ask: Ask): Promise<void>;
}

const PROBLEM = {
  variables: [{ name: "x", size: 2, lower: -2, upper: 2 }],
  minimize: "x[0] + x[1]",
  constraints: ["sum(x**2) <= 1"],
};
const COMPARISON = { problem: PROBLEM, budget: 500, runs: 3 };

export class SessionClient implements Client {
  acknowledged = 0;
  private readonly sessions = new Map<string, Session>();
  private current?: Session;

  async step(ask: Ask): Promise<void> {
    const session = this.current && (await this.reread(ask, this.current));
    this.current = session?.points
      ? await ask<Session>(`/v1/sessions/${session.id}/tell`, {
          batch: session.batch,
          results: (session.points as number[][]).map(([a, b]) => ({ objective: a + b })),
        })
      : await ask<Session>("/v1/sessions", { variables: PROBLEM.variables, sampleBudget: 100 });
    this.sessions.set(this.current.id, this.current);
    this.acknowledged++;
  }

  async audit(ask: Ask): Promise<void> {
    for (const session of this.sessions.values()) await this.reread(ask, session);
  }

  /** It may be further on, if the server was killed between storing a batch and saying so. */
  private async reread(ask: Ask, known: Session): Promise<Session> {
    const found = await ask<Session>(`/v1/sessions/${known.id}`);
    ok((found.batch ?? Infinity) >= (known.batch ?? Infinity), `session ${known.id} lost a batch`);
    if (found.batch === known.batch) deepStrictEqual(found, known);
    return found;
  }
}

export class ComparisonClient implements Client {
  acknowledged = 0;
  private readonly ids: string[] = [];
  private current?: Comparison;

  async step(ask: Ask): Promise<void> {
    if (this.current && this.current.status !== "done") {
      const found = await ask<Comparison>(`/v1/comparisons/${this.current.id}`);
      ok(found.status !== "failed", `comparison ${found.id} failed: ${found.error}`);
      ok(found.progress >= this.current.progress, `comparison ${found.id} lost a run`);
      this.current = found;
      return;
    }
    this.current = await ask<Comparison>("/v1/comparisons", COMPARISON);
    this.ids.push(this.current.id);
    this.acknowledged++;
  }

  /** However often it was interrupted, each must end as an undisturbed one does. */
  async audit(ask: Ask): Promise<void> {
    while (this.current && this.current.status !== "done") await this.step(ask);
    const undisturbed = JSON.parse(JSON.stringify((await compare(COMPARISON)).results)) as unknown;
    for (const id of this.ids)
      deepStrictEqual((await ask<Comparison>(`/v1/comparisons/${id}`)).results, undisturbed);
  }
}
