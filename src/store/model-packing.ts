import { type Model, MODEL_FORMAT } from "../advice/model.js";
import type { Variant } from "../advice/selector/variant.js";
import { InputError } from "../text/input-error.js";
import { isFormat1, unpackFormat1 } from "./model-format-1.js";
import { pack, unpack } from "./packing.js";

// A packed model is the length of its header, the header, and then its large parts: the held-out advice, each variant's
// body, each variant's trees, and the evaluation. Each is compressed on its own, and unpacked only when it is asked for.
interface Header extends Omit<Model, "variants" | "heldOutAdvice"> {
  /** Format 2 has the trees here, and the evaluation too. */
  variants: (Omit<Variant, "body" | "trees"> & Partial<Pick<Variant, "trees">>)[];
  partLengths: number[];
}

const PREFIX = Buffer.from("feasibly");
const HEADER_AT = PREFIX.length + 4;

export function packModel({ variants, heldOutAdvice, evaluation, ...model }: Model): Uint8Array {
  const parts = [
    heldOutAdvice,
    ...variants.map(({ body }) => body),
    ...variants.map(({ trees }) => trees),
    ...(evaluation ? [evaluation] : []),
  ].map(pack);
  const header = pack({
    ...model,
    format: MODEL_FORMAT,
    variants: variants.map((variant) => ({ ...variant, body: undefined, trees: undefined })),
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
  const [advice, ...parts] = partLengths.map((length) => content.subarray(end, (end += length)));
  const [bodies, trees] = [parts.splice(0, variants.length), parts.splice(0, variants.length)];
  const evaluation = parts.at(0);
  let heldOutAdvice: Model["heldOutAdvice"] | undefined;
  return {
    ...model,
    variants: variants.map((variant, at) => ({
      ...variant,
      get body(): string {
        return unpack(bodies[at]);
      },
      get trees(): Variant["trees"] {
        return (variant.trees ??= unpack<Variant["trees"]>(trees[at]));
      },
    })),
    get evaluation(): Model["evaluation"] {
      return (model.evaluation ??= evaluation && unpack<Model["evaluation"]>(evaluation));
    },
    get heldOutAdvice(): Model["heldOutAdvice"] {
      return (heldOutAdvice ??= unpack<Model["heldOutAdvice"]>(advice));
    },
  };
}
