import { type Model, MODEL_FORMAT } from "../advice/model.js";
import type { Variant } from "../advice/selector/variant.js";
import { InputError } from "../text/input-error.js";
import { isFormat1, unpackFormat1 } from "./model-format-1.js";
import { pack, unpack } from "./packing.js";

// A packed model is the length of its header, the header, and then its large parts: the held-out advice and each
// variant's body. Each is compressed on its own, so that a command unpacks only those that it needs.
interface Header extends Omit<Model, "variants" | "heldOutAdvice"> {
  variants: Omit<Variant, "body">[];
  partLengths: number[];
}

const PREFIX = Buffer.from("feasibly");
const HEADER_AT = PREFIX.length + 4;

export function packModel({ variants, heldOutAdvice, ...model }: Model): Uint8Array {
  const parts = [heldOutAdvice, ...variants.map(({ body }) => body)].map(pack);
  const header = pack({
    ...model,
    variants: variants.map((variant) => ({ ...variant, body: undefined })),
    partLengths: parts.map(({ length }) => length),
  } satisfies Header);
  const length = Buffer.alloc(4);
  length.writeUInt32LE(header.length);
  return Buffer.concat([PREFIX, length, header, ...parts]);
}

export function unpackModel(content: Uint8Array): Model {
  if (isFormat1(content)) return unpackFormat1(content);
  let end = HEADER_AT + new DataView(content.buffer, content.byteOffset).getUint32(PREFIX.length, true);
  const { variants, partLengths, ...model } = unpack<Header>(content.subarray(HEADER_AT, end));
  if (model.format > MODEL_FORMAT)
    throw new InputError(`the model ${model.id} needs a later version of Feasibly`);
  const [advice, ...bodies] = partLengths.map((length) => content.subarray(end, (end += length)));
  let heldOutAdvice: Model["heldOutAdvice"] | undefined;
  return {
    ...model,
    variants: variants.map((variant, at) => ({
      ...variant,
      get body(): string {
        return unpack(bodies[at]);
      },
    })),
    get heldOutAdvice(): Model["heldOutAdvice"] {
      return (heldOutAdvice ??= unpack<Model["heldOutAdvice"]>(advice));
    },
  };
}
