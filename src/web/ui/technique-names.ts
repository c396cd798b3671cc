import type { Schemas } from "../../contract/types.js";
import { listed } from "./format.js";

export type Techniques = readonly Schemas["Technique"][];

/** Names are much longer than ids, so a list of them stops here. */
const MOST_NAMES = 3;

export function nameOf(technique: string, techniques: Techniques): string {
  return techniques.find(({ id }) => id === technique)?.name ?? technique;
}

export function listNames(ids: readonly string[], techniques: Techniques): string {
  return listed(
    ids.map((id) => nameOf(id, techniques)),
    MOST_NAMES,
  );
}

/** Puts names in place of the ids in one of the server's sentences. */
export function spellOut(sentence: string, techniques: Techniques): string {
  const anyId = `(?<![\\w-])(?:${techniques.map(({ id }) => id).join("|")})(?![\\w-])`;
  // A user's text in quotes stays as it is, and so does an id in brackets, which follows its name.
  const parts = new RegExp(`"[^"]*"|\\(${anyId}\\)|((?:${anyId}, )+${anyId} and ${anyId})|${anyId}`, "g");
  return techniques
    .reduce((text, { id, name }) => text.replaceAll(`${id} (${name.toLowerCase()})`, id), sentence)
    .replace(parts, (part, list?: string) =>
      list ? listNames(list.split(/, | and /), techniques) : nameOf(part, techniques),
    );
}
