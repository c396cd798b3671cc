import { fetchBenchmarks, fetchModel, fetchTechniques } from "../client/requests.js";
import { type Child, element } from "../ui/dom.js";
import { note, section } from "../ui/widgets.js";
import { calibrationSection } from "./calibration.js";
import { heldOutSection } from "./held-out.js";
import { trainingSection } from "./training.js";
import { treesSection } from "./trees.js";

export async function modelView(): Promise<Child[]> {
  const [model, benchmarks, techniques] = await Promise.all([
    fetchModel(),
    fetchBenchmarks(),
    fetchTechniques(),
  ]);
  const { evaluation } = model;
  return [
    evaluation?.groups.length
      ? heldOutSection(evaluation, techniques)
      : section("How good is the advice?", note("This model has not been tested on unseen problems.")),
    element(
      "div",
      { className: "folds" },
      trainingSection(model, benchmarks),
      evaluation && evaluation.calibration.length > 0 && calibrationSection(evaluation),
      treesSection(model, techniques),
    ),
  ];
}
