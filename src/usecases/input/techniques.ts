import type { Schemas } from "../../contract/types.js";
import type { ProblemShape } from "../../problem/problem.js";
import {
  suitsObjectives,
  TECHNIQUE_IDS,
  TECHNIQUE_SETS,
  type TechniqueId,
} from "../../search/techniques/index.js";
import { InputError } from "../../text/input-error.js";
import { suggestName } from "../../text/nearest-name.js";
import { quote } from "../../text/shorten.js";

const MEANINGS = new Map<string, readonly TechniqueId[]>([
  ...Object.entries(TECHNIQUE_SETS),
  ...TECHNIQUE_IDS.map((id): [string, TechniqueId[]] => [id, [id]]),
]);

type Objectives = Pick<ProblemShape, "objectives">;

/**
 * The ids that the option `techniques` stands for, each once, in the order given. Its default is `paper` only where
 * that is released, with one objective.
 */
export function resolveTechniques(
  options: Schemas["TechniqueOptions"],
  shape: Objectives = {},
): TechniqueId[] {
  const { techniques = shape.objectives ? "all" : "paper" } = options;
  const words = [techniques].flat().flatMap((text) => text.split(/[,\s]+/).filter(Boolean));
  const choices = `choose from ${[...MEANINGS.keys()].join(", ")}`;
  if (words.length === 0) throw new InputError(`is empty; ${choices}`, { field: "techniques" });
  const ids = words.flatMap((word) => {
    const meaning = MEANINGS.get(word);
    if (meaning?.length === 1) return requireSuited(meaning[0], shape, "techniques");
    if (meaning) return meaning.filter((id) => suitsObjectives(id, shape));
    const hint = suggestName(word, MEANINGS.keys(), `; ${choices}`);
    throw new InputError(`unknown technique ${quote(word)}${hint}`, { field: "techniques" });
  });
  return [...new Set(ids)];
}

/** The id that the option `technique` names. */
export function resolveTechnique(word: string, shape: Objectives = {}): TechniqueId {
  const id = TECHNIQUE_IDS.find((known) => known === word);
  if (id) return requireSuited(id, shape, "technique");
  const hint = suggestName(word, TECHNIQUE_IDS, `; choose from ${TECHNIQUE_IDS.join(", ")}`);
  throw new InputError(`unknown technique ${quote(word)}${hint}`, { field: "technique" });
}

function requireSuited(id: TechniqueId, shape: Objectives, field: string): TechniqueId {
  if (suitsObjectives(id, shape)) return id;
  const suited = TECHNIQUE_IDS.filter((other) => suitsObjectives(other, shape));
  throw new InputError(`${id} takes one objective; for several, choose from ${suited.join(", ")}`, { field });
}

/** The techniques to advise among. The selector `paper` knows only the paper's six. */
export function advisableTechniques(
  options: Schemas["AdviceOptions"],
  shape: Objectives = {},
): TechniqueId[] {
  if (options.selector === "paper" && shape.objectives)
    throw new InputError("the paper's study had one objective; leave the selector out", {
      field: "selector",
    });
  const techniques = resolveTechniques(options, shape).filter(
    (id) => options.selector !== "paper" || TECHNIQUE_SETS.paper.includes(id),
  );
  if (techniques.length > 0) return techniques;
  throw new InputError(`the selector paper knows only ${TECHNIQUE_SETS.paper.join(", ")}`, {
    field: "techniques",
  });
}
