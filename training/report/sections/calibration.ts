import type { ModelEvaluation, Schemas } from "../../../src/contract/types.js";
import { calibrationPlot } from "../../../src/plots/calibration-plot.js";
import { GOOD_ENOUGH_REGRET } from "../../../src/scoring/scores.js";
import { percent, whole } from "../format.js";
import { panel, type Section, sideBySide, table, THIRD_WIDTH } from "../layout.js";
import { type Content, inlinePlot, markup } from "../markup.js";

export function calibrationSection(evaluation: ModelEvaluation): Section {
  const { calibration, trialCalibration = [], feasibleCalibration = [] } = evaluation;
  const panels = [
    calibrationPanel("Confidence after trials", trialCalibration),
    calibrationPanel("Confidence in a prediction", calibration),
    calibrationPanel("Predicted chance of ending feasible", feasibleCalibration),
  ];
  const body = markup`<p>An answer states its <b>confidence</b>, which is the chance that the advised technique comes
within ${GOOD_ENOUGH_REGRET} of the best score, and the chance that a run with it ends feasible. Each dot stands for the held-out
answers that stated about the same chance, and its area is their number. On the dashed line the stated chance is
right, and below it the stated chance is too high. Only real models with one objective count here, unless there are none.</p>
${sideBySide(panels, "thirds")}`;
  return { id: "calibration", title: "Whether the stated chances hold", body };
}

function calibrationPanel(title: string, bins: Schemas["Calibration"]): Content {
  if (bins.length === 0) return [];
  const rows = bins.map(({ confidence, observed, cases }) => [
    percent(confidence),
    percent(observed),
    whole(cases),
  ]);
  return panel(title, [
    inlinePlot(`${title}: observed against stated`, THIRD_WIDTH, (canvas) => calibrationPlot(bins, canvas)),
    table(["Stated", "Observed", "Answers"], rows),
  ]);
}
