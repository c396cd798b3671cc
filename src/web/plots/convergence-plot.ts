import { dot, line, type SymbolName } from "@observablehq/plot";
import type { ComparisonResult } from "../../contract/types.js";
import { type Canvas, drawPlot } from "../../plots/canvas.js";
import { colourOf, TECHNIQUE_COLOURS } from "../../plots/palette.js";
import { readableAxes } from "./axes.js";

export type Checkpoint = ComparisonResult["convergence"][number];

const SYMBOLS: SymbolName[] = ["circle", "cross", "diamond", "square", "triangle", "star", "wye"];

/** A shape as well as a colour, so that curves can be told apart without either. */
function markerOf(technique: string): { symbol: SymbolName; fill: string; r: number } {
  const index = Object.keys(TECHNIQUE_COLOURS).indexOf(technique);
  return { symbol: SYMBOLS[(index + SYMBOLS.length) % SYMBOLS.length], fill: colourOf(technique), r: 4 };
}

export function curveMarker(technique: string): SVGSVGElement {
  const canvas = { document, description: `Marker of ${technique}`, width: 16 };
  return drawPlot(canvas, {
    height: 16,
    margin: 0,
    marks: [dot([0], { ...markerOf(technique), frameAnchor: "middle" })],
  });
}

/** A curve for each technique, where `valueOf` gives a value. */
export function convergencePlot(
  results: readonly ComparisonResult[],
  label: string,
  valueOf: (checkpoint: Checkpoint) => number | null,
  canvas: Canvas,
): SVGSVGElement {
  const curves = results.map(({ technique, convergence }) => ({
    technique,
    points: convergence.flatMap((checkpoint) => {
      const value = valueOf(checkpoint);
      return value === null ? [] : [[checkpoint.evaluations, value]];
    }),
  }));
  const axes = readableAxes(
    { label: "Evaluations", values: results[0].convergence.map(({ evaluations }) => evaluations) },
    { label, values: [0, ...curves.flatMap(({ points }) => points.map(([, value]) => value))] },
    canvas.width,
  );
  // Markers take turns along the curves, so that those that coincide all show. The best is drawn on top.
  const marks = curves.map(({ technique, points }, turn) => [
    line(points, { stroke: colourOf(technique), strokeWidth: 1.75 }),
    dot(
      points.filter((_, index) => (points.length - 1 - index) % curves.length === turn % points.length),
      markerOf(technique),
    ),
  ]);
  return drawPlot(canvas, { ...axes, height: 260, marks: marks.toReversed() });
}
