import type { ModelEvaluation } from "../../contract/types.js";
import { calibrationPlot } from "../../plots/calibration-plot.js";
import { element } from "../ui/dom.js";
import { percent, whole } from "../ui/format.js";
import { table } from "../ui/table.js";
import { chooser, figure, foldedSection, paragraph } from "../ui/widgets.js";

export function calibrationSection({ calibration, trialCalibration = [] }: ModelEvaluation): HTMLElement {
  const bases = [
    { title: "Measured by trials", bins: trialCalibration },
    { title: "Predicted", bins: calibration },
  ].filter(({ bins }) => bins.length > 0);
  return foldedSection(
    "Can the confidence be trusted?",
    "Stated chances, beside how often they came true",
    paragraph(
      "Advice given with 70% confidence should be the best, or within 0.05 of the best score, 70% of the time. Each dot is advice on unseen problems with ",
      "about the same confidence, and its area is the number of cases. On the dashed line the confidence is right; below it, too high.",
    ),
    chooser(
      "Advice",
      bases,
      ({ title }) => title,
      ({ bins }) => [calibrationView(bins)],
    ),
  );
}

function calibrationView(bins: ModelEvaluation["calibration"]): HTMLElement {
  return element(
    "div",
    { className: "pair" },
    figure("How often the advice held, against its stated confidence", (canvas) =>
      calibrationPlot(bins, canvas),
    ),
    table(
      "Calibration",
      [
        { title: "Confidence", cell: ({ confidence }) => percent(confidence) },
        { title: "Advice held", cell: ({ observed }) => percent(observed) },
        { title: "Cases", cell: ({ cases }) => whole(cases) },
      ],
      bins,
    ),
  );
}
