import type { Neighbour } from "../../contract/types.js";
import type { Features } from "../../landscape/features/features.js";
import { distance, toRow } from "../../learning/feature-space.js";
import { OPTIMIZERS } from "../../search/optimizers/index.js";
import type { Warning } from "../../text/warning.js";
import { formatNumber } from "../../text/wording.js";
import type { Profile } from "../profile.js";
import type { Model, TrainedInstance } from "../model.js";
import type { Variant, VariantBody } from "./variant.js";

const NEIGHBOURS = 5;
const FAR_LARGER = 2;
const FAR_EFFORT = 5;

export function nearestProblems(
  { predictor, examples }: VariantBody,
  features: Features,
  { instances }: Model,
): Neighbour[] {
  const { space, techniques } = predictor;
  const own = toRow(space, features);
  return examples
    .map(({ id, row }, index) => ({
      id,
      distance: distance(space, own, row),
      scores: predictor.scores[index],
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

export function sizeWarnings({ size }: Profile, { instances }: Model): Warning[] {
  return (["variables", "constraints"] as const)
    .flatMap((noun) => {
      const largest = instances.reduce((most, instance) => Math.max(most, instance[noun]), 1);
      const message = `With ${size[noun]} ${noun} the problem is far larger than any we trained on; the largest had ${largest}.`;
      return (size[noun] ?? 0) > FAR_LARGER * largest ? [{ code: "larger-than-training", message }] : [];
    })
    .slice(0, 1);
}

export function familiarityWarnings(
  { optimizer, effort }: Profile,
  variant: Variant,
  isFamiliar: boolean,
): Warning[] {
  const warnings: Warning[] = [];
  if (!isFamiliar || variant.optimizer !== optimizer) {
    const message = `The problem is unlike any on which we ran the ${OPTIMIZERS[optimizer].name}, so the confidence may not hold. A comparison would settle it.`;
    warnings.push({ code: "unfamiliar-problem", message });
  }
  if (Math.max(effort / variant.effort, variant.effort / effort) > FAR_EFFORT) {
    const message = `The budget is ${formatNumber(effort / variant.effort, 2)} times the nearest that we trained at, and the advice is for that one.`;
    warnings.push({ code: "unfamiliar-budget", message });
  }
  return warnings;
}
