import type { Recommendation } from "../contract/types.js";
import type { Profile } from "./profile.js";
import type { Model } from "./model.js";
import { chooseByPaper } from "./paper-selector.js";
import { describeSettings, recipesFor } from "./recipes/index.js";
import { chooseByForest } from "./selector/choose.js";
import { sizeWarnings } from "./selector/familiarity.js";

export function advise(profile: Profile, model: Model): Recommendation {
  const { name, selector, optimizer, budget, landscape } = profile;
  const choice =
    selector === "paper"
      ? chooseByPaper(model.paperTrees, landscape.metrics)
      : chooseByForest(model, profile);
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
    settings: describeSettings(technique, profile),
    recipes: recipesFor(technique, profile),
    warnings: [...profile.warnings, ...sizeWarnings(profile, model), ...choice.warnings],
    ...(name !== undefined && { name }),
    selector,
    optimizer,
    ...(budget !== undefined && { budget }),
    model: { id: model.id },
  };
}
