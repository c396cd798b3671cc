import { boxX, dot } from "@observablehq/plot";
import { type Canvas, drawPlot, marginFor } from "./canvas.js";
import { colourOf } from "./palette.js";

export interface Box {
  /** A technique's id gives the box that technique's colour. */
  name: string;
  values: readonly number[];
  /** A value to compare with, drawn as a diamond. */
  reference?: number;
}

export interface BoxPlotOptions extends Canvas {
  axisLabel: string;
  domain?: [number, number];
  ticks?: number[];
}

const ROW_HEIGHT = 30;

/** One horizontal box for each name, with Tukey's whiskers. */
export function boxPlot(boxes: readonly Box[], options: BoxPlotOptions): SVGSVGElement {
  const { axisLabel, domain, ticks } = options;
  const names = boxes.map(({ name }) => name);
  return drawPlot(options, {
    height: 50 + ROW_HEIGHT * boxes.length,
    marginLeft: marginFor(names),
    marginTop: 6,
    marginBottom: 44,
    x: {
      label: axisLabel,
      labelAnchor: "center",
      labelArrow: false,
      domain,
      ticks,
      tickFormat: "~g",
      grid: true,
      inset: 10,
    },
    y: { label: null, domain: names, tickSize: 0, padding: 0.3 },
    marks: [
      boxes.map(({ name, values }) => {
        const fill = colourOf(name);
        return boxX(values, { y: () => name, fill, fillOpacity: fill === "currentColor" ? 0.25 : 0.8, r: 2 });
      }),
      dot(
        boxes.filter(({ reference }) => reference !== undefined),
        { x: "reference", y: "name", symbol: "diamond2", r: 4.5, fill: "currentColor" },
      ),
    ],
  });
}
