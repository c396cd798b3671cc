// The searches that this thread keeps between requests. They have been told nothing but stored batches, so any of
// them can be dropped, and replayed from the store.
import type { Model } from "../../advice/model.js";
import type { StoredBatch, StoredSession } from "../../store/sessions.js";
import type { RequestLimits } from "../../usecases/limits.js";
import type { SurveyChoice } from "../../usecases/solve/plan.js";
import { SessionSearch, type SessionSetup, type SessionStep } from "./session-search.js";

export interface StepOrder {
  id: string;
  setup: SessionSetup;
  /** How many batches are stored, and the last of them: as many as the search is thought to lack. */
  told: number;
  latest: StoredBatch[];
  open: Pick<StoredSession, "openBatch" | "openPoints">;
  /** Results to be checked and given their points, instead of asking for the step. They are not told. */
  candidate?: StoredBatch;
  room: { searches: number; bytes: number };
}

/** `lacksFrom` asks for the order again, with the batches from that one on. */
export type StepReply =
  { lacksFrom: number } | { step?: SessionStep; choice?: SurveyChoice; checked?: StoredBatch };

/** The least recently used first. */
const live = new Map<string, SessionSearch>();
/** A search lasts longer than the order that began it, and asks the model that is active when its survey ends. */
let activeModel: () => Model;

export function stepSession(order: StepOrder, limits: RequestLimits, model: () => Model): StepReply {
  const { id, setup, told, latest, open, candidate } = order;
  activeModel = model;
  // Another server's choice was stored first.
  if (setup.choice && (live.get(id)?.choice ?? setup.choice) !== setup.choice) forgetSession(id);
  const known = live.get(id)?.told ?? 0;
  const first = told - latest.length;
  if (known < first) return { lacksFrom: known };

  const search = live.get(id) ?? new SessionSearch(setup, limits, () => activeModel());
  // A search that fails halfway through a batch is not kept.
  live.delete(id);
  const reopen = (): void => {
    if (open.openPoints !== null && open.openBatch === search.told) search.reopen(open.openPoints);
  };
  reopen();
  for (const batch of latest.slice(known - first)) {
    search.tell(batch);
    reopen();
  }
  live.set(id, search);
  makeRoom(order.room);
  const { choice } = search;
  // Results for a choice that does not stand may look faulty, so the choice is settled first.
  if (choice && choice !== setup.choice) return { choice };
  if (candidate === undefined) return { step: search.step() };
  return search.told === told ? { checked: search.check(candidate) } : {};
}

export function forgetSession(id: string): void {
  live.get(id)?.abandon();
  live.delete(id);
}

/** The one in use stays, however large it is. */
function makeRoom(room: StepOrder["room"]): void {
  let bytes = [...live.values()].reduce((total, search) => total + search.bytes, 0);
  for (const [id, search] of live) {
    if (live.size === 1 || (live.size <= room.searches && bytes <= room.bytes)) return;
    bytes -= search.bytes;
    forgetSession(id);
  }
}
