import type { Model } from "../../src/advice/model.js";
import { TECHNIQUE_SETS, type TechniqueId } from "../../src/search/techniques/index.js";
import { packModel } from "../../src/store/model-packing.js";
import type { ModelStore } from "../../src/store/models.js";
import { shippedModel } from "./database.js";

/** A small model that always prefers one technique among all, or, without one, knows only the paper's six. */
export function modelFavouring(favourite?: TechniqueId): Model {
  const { variants, ...shipped } = shippedModel();
  const six = variants.find(
    ({ featureSource, techniqueSet }) => featureSource === "survey" && techniqueSet === "paper",
  )!;
  const model = {
    ...shipped,
    id: `favours-${favourite}`,
    heldOutAdvice: {},
    standInCalibration: undefined,
    variants: [six],
  };
  if (!favourite) return model;
  const body = JSON.parse(six.body);
  const techniques = TECHNIQUE_SETS.all;
  const meanScores = techniques.map((id) => Number(id === favourite));
  const scores = body.examples.map(() => meanScores);
  Object.assign(body.predictor, { techniques, meanScores, scores, trust: 0, forests: [], kernel: undefined });
  return {
    ...model,
    variants: [six, { ...six, techniqueSet: "all", trees: [], body: JSON.stringify(body) }],
  };
}

export async function activate(models: ModelStore, model: Model) {
  await models.save(model.id, packModel(model));
  await models.activate(model.id);
}
