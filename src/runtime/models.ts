import { existsSync } from "node:fs";
import type { Model } from "../advice/model.js";
import { databasePath } from "../store/location.js";
import { unpackModel } from "../store/model-packing.js";
import type { ModelStore } from "../store/models.js";
import { readShippedModel } from "../store/shipped.js";

export type ModelSource = () => Promise<Model>;

/** Asks the database each time, so that a newly activated model is used at once, but unpacks each only once. */
export function followActiveModel(store: ModelStore): ModelSource {
  let current: Model | undefined;
  return async () => {
    const id = await store.activeId();
    if (id === undefined) return shippedModel();
    if (current?.id !== id) current = unpackModel(await store.read(id));
    return current;
  };
}

let shipped: Model | undefined;

function shippedModel(): Model {
  return (shipped ??= unpackModel(readShippedModel()));
}

/** The model that a server on the same database would use. Never creates a database. */
export async function loadLocalModel(): Promise<Model> {
  const path = databasePath();
  if (!existsSync(path)) return shippedModel();
  // The database driver takes a while to load, which a machine without a database is spared.
  const content = (await import("../store/active-model.js")).readActiveModel(path);
  return content ? unpackModel(content) : shippedModel();
}
