// A model of format 1 is gzipped JSON. It knows the paper's six techniques, under each instance's own optimiser.
import { gunzipSync } from "node:zlib";
import { adviceKey, type Model } from "../advice/model.js";
import type { ScoreTree } from "../advice/rules/score-trees.js";
import type { Variant } from "../advice/selector/variant.js";
import { unpack } from "./packing.js";

interface Level extends Pick<Variant, "optimizer" | "effort"> {
  evidence: Variant["featureSource"];
  trees: Omit<ScoreTree, "question">[];
  /** Gzipped, in base64. */
  body: string;
}

/** By the number of techniques that a tree is about. */
const QUESTIONS = ["best", "near-best", "duel"] as const;

export function isFormat1(content: Uint8Array): boolean {
  return content[0] === 0x1f && content[1] === 0x8b;
}

export function unpackFormat1(content: Uint8Array): Model {
  const { levels, ...model } = unpack<Omit<Model, "variants"> & { levels: Level[] }>(content);
  const variants = levels.map(({ optimizer, effort, evidence, trees, body }): Variant => ({
    optimizer,
    effort,
    techniqueSet: "paper",
    featureSource: evidence,
    trees: trees.map((tree) => ({ ...tree, question: QUESTIONS[tree.about.length] })),
    get body(): string {
      return gunzipSync(Buffer.from(body, "base64")).toString();
    },
  }));
  const heldOutAdvice = model.instances.flatMap(({ fingerprint, optimizer }) =>
    model.efforts.flatMap((effort) => {
      const technique = model.heldOutAdvice[`${fingerprint} ${effort}`];
      return technique
        ? [[adviceKey(fingerprint, { optimizer, effort, techniqueSet: "paper" }), technique]]
        : [];
    }),
  );
  return { ...model, variants, heldOutAdvice: Object.fromEntries(heldOutAdvice) as Model["heldOutAdvice"] };
}
