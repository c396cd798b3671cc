import type { Schemas } from "../../contract/types.js";
import { TECHNIQUE_IDS, TECHNIQUE_SETS, type TechniqueId } from "../../search/techniques/index.js";
import { InputError } from "../../text/input-error.js";
import { suggestName } from "../../text/nearest-name.js";
import { quote } from "../../text/shorten.js";

const MEANINGS = new Map<string, readonly TechniqueId[]>([
  ...Object.entries(TECHNIQUE_SETS),
  ...TECHNIQUE_IDS.map((id): [string, TechniqueId[]] => [id, [id]]),
]);

/** The ids that the option `techniques` stands for, each once, in the order given. */
export function resolveTechniques({ techniques = "paper" }: Schemas["TechniqueOptions"]): TechniqueId[] {
  const words = [techniques].flat().flatMap((text) => text.split(/[,\s]+/).filter(Boolean));
  const choices = `choose from ${[...MEANINGS.keys()].join(", ")}`;
  if (words.length === 0) throw new InputError(`is empty; ${choices}`, { field: "techniques" });
  const ids = words.flatMap((word) => {
    const meaning = MEANINGS.get(word);
    if (meaning) return meaning;
    const hint = suggestName(word, MEANINGS.keys(), `; ${choices}`);
    throw new InputError(`unknown technique ${quote(word)}${hint}`, { field: "techniques" });
  });
  return [...new Set(ids)];
}

/** The id that the option `technique` names. */
export function resolveTechnique(word: string): TechniqueId {
  const id = TECHNIQUE_IDS.find((known) => known === word);
  if (id) return id;
  const hint = suggestName(word, TECHNIQUE_IDS, `; choose from ${TECHNIQUE_IDS.join(", ")}`);
  throw new InputError(`unknown technique ${quote(word)}${hint}`, { field: "technique" });
}

/** The techniques to advise among. The selector `paper` knows only the paper's six. */
export function advisableTechniques(options: Schemas["AdviceOptions"]): TechniqueId[] {
  const techniques = resolveTechniques(options).filter(
    (id) => options.selector !== "paper" || TECHNIQUE_SETS.paper.includes(id),
  );
  if (techniques.length > 0) return techniques;
  throw new InputError(`the selector paper knows only ${TECHNIQUE_SETS.paper.join(", ")}`, {
    field: "techniques",
  });
}
