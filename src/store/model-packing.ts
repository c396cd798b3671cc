import { gunzipSync, gzipSync } from "node:zlib";
import { type Model, MODEL_FORMAT } from "../advice/model.js";
import { InputError } from "../problem/input-error.js";
import { pack, unpack } from "./packing.js";

/** Each level's body is compressed on its own, so that a command unpacks only the one it needs. */
export function packModel(model: Model): Uint8Array {
  const levels = model.levels.map((level) => ({
    ...level,
    body: gzipSync(level.body, { level: 9 }).toString("base64"),
  }));
  return pack({ ...model, levels });
}

export function unpackModel(content: Uint8Array): Model {
  const model = unpack<Model>(content);
  if (model.format > MODEL_FORMAT)
    throw new InputError(`the model ${model.id} needs a later version of Feasibly`);
  const levels = model.levels.map((level) => ({
    ...level,
    get body(): string {
      return gunzipSync(Buffer.from(level.body, "base64")).toString();
    },
  }));
  return { ...model, levels };
}
