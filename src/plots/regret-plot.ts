import { dot, ruleX, ruleY } from "@observablehq/plot";
import type { ModelEvaluation } from "../contract/types.js";
import { type Canvas, drawPlot, marginFor } from "./canvas.js";
import { colourOf } from "./palette.js";

export type EvaluatedGroup = ModelEvaluation["groups"][number];

const ROW_HEIGHT = 24;

/** Each selector's mean regret with its interval. A dashed line marks that of the best constant choice. */
export function regretPlot({ selectors, bestConstant }: EvaluatedGroup, canvas: Canvas): SVGSVGElement {
  const rows = selectors.map(({ selector, regret }) => ({
    selector,
    ...regret,
    colour: colourOf(selector.replace(/^always /, "")),
  }));
  const names = rows.map(({ selector }) => selector);
  const baseline = rows.filter(({ selector }) => selector === `always ${bestConstant}`);
  return drawPlot(canvas, {
    height: 50 + ROW_HEIGHT * rows.length,
    marginLeft: marginFor(names),
    marginTop: 6,
    marginBottom: 44,
    x: {
      label: "Mean regret (lower is better)",
      labelAnchor: "center",
      labelArrow: false,
      zero: true,
      nice: true,
      grid: true,
      ticks: 5,
    },
    y: { label: null, domain: names, tickSize: 0 },
    color: { type: "identity" },
    marks: [
      ruleX(baseline, { x: "value", strokeDasharray: "3 3", strokeOpacity: 0.6 }),
      ruleY(rows, { y: "selector", x1: "low", x2: "high", stroke: "colour", strokeWidth: 2 }),
      dot(rows, { y: "selector", x: "value", fill: "colour", r: 4 }),
    ],
  });
}

/** The optimiser and the set of techniques of a group. A model of format 1 names neither. */
export function describeSetting({ optimizer, techniques }: EvaluatedGroup): string {
  const among = techniques === "all" ? "all techniques" : "the paper's six techniques";
  return optimizer ? `${optimizer}, among ${among}` : `Among ${among}`;
}
