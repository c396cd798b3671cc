import { dot, ruleY, tickX } from "@observablehq/plot";
import { type Canvas, drawPlot } from "../../plots/canvas.js";
import { number } from "../ui/format.js";

/** One value on a band that spans the training problems, with a tick at each of their deciles. */
export function metricStrip(value: number, deciles: readonly number[], canvas: Canvas): SVGSVGElement {
  const ends = [Math.min(value, ...deciles), Math.max(value, ...deciles)];
  return drawPlot(canvas, {
    height: 40,
    marginTop: 2,
    marginBottom: 22,
    marginLeft: 20,
    marginRight: 20,
    x: {
      domain: ends,
      ticks: [...new Set(ends)],
      tickSize: 0,
      tickPadding: 6,
      tickFormat: (end: number) => number(end, 2),
    },
    marks: [
      ruleY([deciles], {
        y: null,
        x1: () => deciles[0],
        x2: () => deciles.at(-1),
        strokeWidth: 16,
        strokeOpacity: 0.08,
      }),
      tickX(deciles, { strokeOpacity: 0.45 }),
      dot([value], {
        x: (own: number) => own,
        r: 6,
        fill: "var(--accent)",
        stroke: "var(--surface)",
        strokeWidth: 2,
      }),
    ],
  });
}
