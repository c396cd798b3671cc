import type { Recommendation } from "../contract/types.js";
import type { Examination } from "./examination.js";
import type { Model } from "./model.js";
import { chooseByPaper } from "./paper-selector.js";
import { describeSettings, recipesFor } from "./recipes/index.js";
import { chooseByForest } from "./selector/choose.js";
import { sizeWarnings } from "./selector/familiarity.js";

export function advise(examination: Examination, model: Model): Recommendation {
  const { name, selector, optimizer, budget, landscape } = examination;
  const choice =
    selector === "paper"
      ? chooseByPaper(model.paperTrees, landscape.metrics)
      : chooseByForest(model, examination);
  const { ranking, summary, confidence, rules, neighbours } = choice;
  const [{ technique }] = ranking;
  return {
    technique,
    summary,
    ranking,
    confidence,
    rules,
    landscape,
    neighbours,
    settings: describeSettings(technique, examination),
    recipes: recipesFor(technique, examination),
    warnings: [...examination.warnings, ...sizeWarnings(examination, model), ...choice.warnings],
    ...(name !== undefined && { name }),
    selector,
    optimizer,
    ...(budget !== undefined && { budget }),
    model: { id: model.id },
  };
}
