// The ids of techniques and optimisers mean nothing to a newcomer, so the command gives their names too.
import { type OptimizerId, OPTIMIZERS } from "../search/optimizers/index.js";
import { TECHNIQUE_BY_ID, TECHNIQUE_IDS, type TechniqueId } from "../search/techniques/index.js";
import { joinWords } from "../text/wording.js";

export function techniqueName(id: string): string {
  return TECHNIQUE_BY_ID[id as TechniqueId].name;
}

export function describeOptimizer(id: OptimizerId): string {
  return `${OPTIMIZERS[id].name} (${id})`;
}

/** A line that names the techniques whose ids occur in the sentences, other than those named already. */
export function keyLines(sentences: readonly string[], named: readonly string[]): string[] {
  const words = new Set(sentences.join(" ").match(/[\w-]+/g));
  const entries = TECHNIQUE_IDS.filter((id) => words.has(id) && !named.includes(id)).map(
    (id) => `${id} (${techniqueName(id)})`,
  );
  return entries.length === 0 ? [] : ["", `Also mentioned: ${joinWords(entries)}.`];
}
