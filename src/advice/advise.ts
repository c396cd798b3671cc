import type { Recommendation } from "../contract/types.js";
import type { Examination } from "./examination.js";
import type { Model } from "./model.js";
import { chooseByPaper } from "./paper-selector.js";

export function advise(examination: Examination, model: Model): Recommendation {
  const { name, selector, optimizer, budget, landscape } = examination;
  const choice = chooseByPaper(model.paperTrees, landscape.metrics);
  const { ranking, summary, confidence, rules, neighbours } = choice;
  return {
    technique: ranking[0].technique,
    summary,
    ranking,
    confidence,
    rules,
    landscape,
    neighbours,
    recipes: [],
    warnings: [...examination.warnings, ...choice.warnings],
    ...(name !== undefined && { name }),
    selector,
    optimizer,
    ...(budget !== undefined && { budget }),
    model: { id: model.id },
  };
}
