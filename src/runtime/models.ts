import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Model } from "../advice/model.js";
import { databasePath } from "../store/location.js";
import { unpackModel } from "../store/model-packing.js";
import type { ModelStore } from "../store/models.js";
import { openShippedModel, readShippedModel } from "../store/shipped.js";

/** A packed model in shared memory, so that handing it to a thread copies nothing. */
export interface SharedModel {
  /** Tells it from the other models that the same thread may be handed. */
  key: string;
  bytes: Uint8Array;
}

export type ModelSource = () => Promise<Model>;
export type SharedModelSource = () => Promise<SharedModel>;

const SHIPPED = "shipped";
const PATIENCE_MS = 50;

function share(key: string, content: Uint8Array): SharedModel {
  const bytes = new Uint8Array(new SharedArrayBuffer(content.byteLength));
  bytes.set(new Uint8Array(content));
  return { key, bytes };
}

/** Unpacks models, but not the same one twice running. */
export function modelOpener(): (shared: SharedModel) => Model {
  let last: { key: string; model: Model } | undefined;
  return ({ key, bytes }) => {
    if (last?.key !== key) last = { key, model: unpackModel(bytes) };
    return last.model;
  };
}

/**
 * Asks the database each time, so that a newly activated model is used at once, but reads each only once.
 * While the database is slow or failing, the last model stands: advice needs nothing else from it.
 */
export function shareActiveModel(store: ModelStore): SharedModelSource {
  let current: SharedModel | undefined;
  let refreshing: Promise<SharedModel> | undefined;
  let isLoading = false;

  async function refresh(): Promise<SharedModel> {
    const key = (await store.activeId()) ?? SHIPPED;
    if (current?.key === key) return current;
    isLoading = true;
    return (current = share(key, key === SHIPPED ? readShippedModel() : await store.read(key)));
  }

  return () => {
    const fresh = (refreshing ??= refresh().finally(() => ([refreshing, isLoading] = [undefined, false])));
    const last = current;
    if (!last) return fresh;
    const impatient = sleep(PATIENCE_MS, undefined, { ref: false }).then(() => (isLoading ? fresh : last));
    return Promise.race([fresh, impatient]).catch(() => last);
  };
}

export function unpacking(source: SharedModelSource): ModelSource {
  const open = modelOpener();
  return async () => open(await source());
}

export function followActiveModel(store: ModelStore): ModelSource {
  return unpacking(shareActiveModel(store));
}

/** The model that a server on the same database would use. Never creates a database. */
async function readLocalModel(): Promise<Uint8Array | undefined> {
  const path = databasePath();
  // The database driver takes a while to load, which a machine without a database is spared.
  return existsSync(path) ? (await import("../store/active-model.js")).readActiveModel(path) : undefined;
}

export async function loadLocalModel(): Promise<Model> {
  const content = await readLocalModel();
  return content ? unpackModel(content) : openShippedModel();
}

export async function shareLocalModel(): Promise<SharedModel> {
  return share("local", (await readLocalModel()) ?? readShippedModel());
}
