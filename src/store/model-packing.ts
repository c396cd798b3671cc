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

/** Gives the bytes of a packed model from `start` up to `end`. */
export type ByteReader = (start: number, end: number) => Uint8Array;

export function unpackModel(content: Uint8Array): Model {
  return isFormat1(content)
    ? unpackFormat1(content)
    : openModel((start, end) => content.subarray(start, end));
}

/** Reads the header of a model of format 2 or later now, and each other part when it is used. */
export function openModel(read: ByteReader): Model {
  let end = HEADER_AT + Buffer.from(read(PREFIX.length, HEADER_AT)).readUInt32LE();
  const { variants, partLengths, ...model } = unpack<Header>(read(HEADER_AT, end));
  if (model.format > MODEL_FORMAT)
    throw new InputError(`the model ${model.id} needs a later version of Feasibly`);
  const [advice, ...parts] = partLengths.map((length) => [end, (end += length)] as const);
  const [bodies, trees] = [parts.splice(0, variants.length), parts.splice(0, variants.length)];
  const evaluation = parts.at(0);
  let heldOutAdvice: Model["heldOutAdvice"] | undefined;
  return {
    ...model,
    variants: variants.map((variant, at) => ({
      ...variant,
      get body(): string {
        return unpack(read(...bodies[at]));
      },
      get trees(): Variant["trees"] {
        return (variant.trees ??= unpack<Variant["trees"]>(read(...trees[at])));
      },
    })),
    get evaluation(): Model["evaluation"] {
      return (model.evaluation ??= evaluation && unpack<Model["evaluation"]>(read(...evaluation)));
    },
    get heldOutAdvice(): Model["heldOutAdvice"] {
      return (heldOutAdvice ??= unpack<Model["heldOutAdvice"]>(read(...advice)));
    },
  };
}
