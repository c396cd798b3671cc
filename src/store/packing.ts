import { gunzipSync, gzipSync } from "node:zlib";

/** JSON that keeps infinities, which undefined points are made of: a reader takes 1e999 for Infinity. */
export function toJson(value: unknown): string {
  // A fresh marker cannot be mistaken for any text within the value.
  const marker = `infinity-${Math.random()}`;
  const text = JSON.stringify(value, (_, item: unknown) =>
    item === Infinity ? marker : item === -Infinity ? `-${marker}` : item,
  );
  return text.replaceAll(`"${marker}"`, "1e999").replaceAll(`"-${marker}"`, "-1e999");
}

/** Gzipped JSON: how models are stored and shipped. */
export function pack(value: unknown): Uint8Array {
  return gzipSync(toJson(value), { level: 9 });
}

export function unpack<Value>(bytes: Uint8Array): Value {
  return JSON.parse(gunzipSync(bytes).toString()) as Value;
}
