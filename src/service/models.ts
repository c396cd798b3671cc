import { existsSync } from "node:fs";
import { type Model, MODEL_FORMAT } from "../advice/model.js";
import { InputError } from "../problem/input-error.js";
import { databasePath } from "../store/location.js";
import type { ModelStore } from "../store/models.js";
import { unpack } from "../store/packing.js";
import { readShippedModel } from "../store/shipped.js";

export type ModelSource = () => Promise<Model>;

export function unpackModel(content: Uint8Array): Model {
  const model = unpack<Model>(content);
  if (model.format > MODEL_FORMAT)
    throw new InputError(`the model ${model.id} needs a later version of Feasibly`);
  return model;
}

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
  // Prisma takes a while to load, which a machine without a database is spared.
  const { openStore } = await import("../store/store.js");
  const store = await openStore(path);
  try {
    return await followActiveModel(store.models)();
  } finally {
    await store.close();
  }
}
