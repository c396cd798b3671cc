import { dot, line } from "@observablehq/plot";
import type { ModelEvaluation } from "../contract/types.js";
import { type Canvas, drawPlot } from "./canvas.js";

const SHARE_AXIS = { domain: [0, 1], tickFormat: "%", ticks: 5, grid: true, labelArrow: false };

/** A stated chance against how often it came true; a dot's area is its number of cases. */
export function calibrationPlot(bins: ModelEvaluation["calibration"], canvas: Canvas): SVGSVGElement {
  return drawPlot(canvas, {
    height: 300,
    marginLeft: 48,
    marginTop: 30,
    marginBottom: 44,
    x: { ...SHARE_AXIS, label: "Stated", labelAnchor: "center" },
    y: { ...SHARE_AXIS, label: "Observed" },
    r: { range: [0, 9] },
    marks: [
      line([0, 1], {
        x: (share) => share,
        y: (share) => share,
        strokeDasharray: "3 3",
        strokeOpacity: 0.6,
        strokeWidth: 1,
      }),
      dot(bins, { x: "confidence", y: "observed", r: "cases", fill: "currentColor", fillOpacity: 0.7 }),
    ],
  });
}
