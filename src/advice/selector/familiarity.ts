import type { Neighbour } from "../../contract/types.js";
import { distance, toRow } from "../../learning/feature-space.js";
import type { TechniqueId } from "../../search/techniques/index.js";
import type { Warning } from "../../text/warning.js";
import { formatNumber, joinWords } from "../../text/wording.js";
import type { Profile } from "../profile.js";
import { hasSeveralObjectives, type Model, type TrainedInstance } from "../model.js";
import type { Prediction } from "./prediction.js";
import { predictingOptimizer, type Variant } from "./variant.js";

const NEIGHBOURS = 5;
const FAR_LARGER = 2;
const FAR_EFFORT = 5;

/** The nearest training problems, with the scores there of the techniques that were asked about. */
export function nearestProblems(
  { body: { predictor, examples }, features, ranking }: Prediction,
  { instances }: Model,
): Neighbour[] {
  const { space } = predictor;
  const techniques = predictor.techniques.filter((id) => ranking.some(({ technique }) => technique === id));
  const own = toRow(space, features);
  return examples
    .map(({ id, row }, index) => ({
      id,
      distance: distance(space, own, row),
      scores: techniques.map((technique) => predictor.scores[index][predictor.techniques.indexOf(technique)]),
    }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, NEIGHBOURS)
    .map(({ id, distance, scores }) => {
      const { source, family } = instances.find((instance) => instance.id === id) as TrainedInstance;
      const best = techniques.filter((_, at) => scores[at] === Math.max(...scores));
      return {
        id,
        source,
        family,
        distance,
        best,
        scores: Object.fromEntries(techniques.map((technique, at) => [technique, scores[at]])),
      };
    });
}

export function sizeWarnings({ size, criteria }: Profile, model: Model): Warning[] {
  const alike = model.instances.filter(
    (instance) => hasSeveralObjectives(instance) === (criteria !== undefined),
  );
  const instances = alike.length > 0 ? alike : model.instances;
  return (["variables", "constraints"] as const)
    .flatMap((noun) => {
      const largest = instances.reduce((most, instance) => Math.max(most, instance[noun]), 1);
      const message = `With ${size[noun]} ${noun} the problem is far larger than any we trained on; the largest had ${largest}.`;
      return (size[noun] ?? 0) > FAR_LARGER * largest ? [{ code: "larger-than-training", message }] : [];
    })
    .slice(0, 1);
}

export function familiarityWarnings(profile: Profile, variant: Variant, isFamiliar: boolean): Warning[] {
  const { optimizer, effort } = profile;
  const warnings: Warning[] = [];
  if (!isFamiliar && variant.optimizer === predictingOptimizer(profile)) {
    const message = `The problem is unlike any that we trained on under ${optimizer}, so the confidence may not hold. A comparison would settle it.`;
    warnings.push({ code: "unfamiliar-problem", message });
  }
  if (Math.max(effort / variant.effort, variant.effort / effort) > FAR_EFFORT) {
    const message = `The budget is ${formatNumber(effort / variant.effort, 2)} times the nearest that we trained at, and the prediction is for that one.`;
    warnings.push({ code: "unfamiliar-budget", message });
  }
  return warnings;
}

/** What the model cannot advise on: these techniques, and the user's optimiser if it fell back on another. */
export function untrainedWarnings(
  techniques: readonly TechniqueId[],
  profile: Profile,
  variant: Variant,
  { id }: Model,
): Warning[] {
  const warnings: Warning[] = [];
  if (techniques.length > 0) {
    const message = `The active model, ${id}, was not trained on ${joinWords(techniques)}, so only trials or a comparison can judge ${techniques.length === 1 ? "it" : "them"}.`;
    warnings.push({ code: "untrained-techniques", message });
  }
  if (variant.optimizer !== predictingOptimizer(profile)) {
    const message = `The active model, ${id}, was not trained under ${profile.optimizer}, so its prediction and rules are for ${variant.optimizer} and may not carry over.`;
    warnings.push({ code: "untrained-optimizer", message });
  }
  return warnings;
}
