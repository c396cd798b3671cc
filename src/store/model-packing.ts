import { gunzipSync, gzipSync } from "node:zlib";
import { type Model, MODEL_FORMAT } from "../advice/model.js";
import type { Variant } from "../advice/selector/variant.js";
import { InputError } from "../text/input-error.js";
import { pack, unpack } from "./packing.js";

/** Format 1 calls a variant a level, and the source of its features its evidence. */
interface StoredModel extends Omit<Model, "variants"> {
  levels: (Omit<Variant, "featureSource"> & { evidence: Variant["featureSource"] })[];
}

/** Each variant's body is compressed on its own, so that a command unpacks only the one it needs. */
export function packModel({ variants, ...model }: Model): Uint8Array {
  const levels = variants.map(({ featureSource, ...variant }) => ({
    ...variant,
    evidence: featureSource,
    body: gzipSync(variant.body, { level: 9 }).toString("base64"),
  }));
  return pack({ ...model, levels } satisfies StoredModel);
}

export function unpackModel(content: Uint8Array): Model {
  const { levels, ...model } = unpack<StoredModel>(content);
  if (model.format > MODEL_FORMAT)
    throw new InputError(`the model ${model.id} needs a later version of Feasibly`);
  const variants = levels.map(({ evidence, ...variant }) => ({
    ...variant,
    featureSource: evidence,
    get body(): string {
      return gunzipSync(Buffer.from(variant.body, "base64")).toString();
    },
  }));
  return { ...model, variants };
}
