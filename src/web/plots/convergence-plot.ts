import { dot, line, type Markish, type RenderFunction, scale, text } from "@observablehq/plot";
import type { ComparisonResult } from "../../contract/types.js";
import { type Canvas, drawPlot, textWidth } from "../../plots/canvas.js";
import { lookOf } from "../../plots/palette.js";
import { AXIS_INSET, readableAxes } from "./axes.js";
import { markerOf } from "./marker.js";
import { spreadLabels } from "./spread-labels.js";

export type Checkpoint = ComparisonResult["convergence"][number];

export interface Measure {
  label: string;
  /** Null where the curve has no value. */
  valueOf(checkpoint: Checkpoint): number | null;
}

interface Curve {
  technique: string;
  points: [evaluations: number, value: number][];
}

const HEIGHT = 340;
const LABEL_GAP = 16;
/** From the end of the curves to a label's marker, and to its text. */
const OFFSET = { marker: 22, text: 32 };
const FADED = 0.15;

/** A curve for each technique that has values, labelled at its end. All but a `highlighted` one are faded. */
export function convergencePlot(
  results: readonly ComparisonResult[],
  { label, valueOf }: Measure,
  highlighted: string | undefined,
  canvas: Canvas & { width: number },
): SVGSVGElement {
  const curves = results
    .map(({ technique, convergence }): Curve => {
      const points = convergence.flatMap((checkpoint): Curve["points"] => {
        const value = valueOf(checkpoint);
        return value === null ? [] : [[checkpoint.evaluations, value]];
      });
      return { technique, points };
    })
    .filter(({ points }) => points.length > 0);
  const marginRight = OFFSET.text + Math.max(...curves.map(({ technique }) => textWidth(technique)));
  const axes = readableAxes(
    { label: "Evaluations", values: curves.flatMap(({ points }) => points.map(([spent]) => spent)) },
    { label, values: [0, ...curves.flatMap(({ points }) => points.map(([, value]) => value))] },
    canvas.width - marginRight,
  );
  const top = axes.marginTop + AXIS_INSET;
  const span = HEIGHT - axes.marginBottom - AXIS_INSET - top;
  const depthOf = scale({ y: { ...axes.y, inset: 0, range: [span, 0] } }).apply;
  const ends = curves.map(({ points }) => points[points.length - 1]);
  const depths = ends.map(([, value]) => depthOf(value) as number);
  const places = spreadLabels(depths, LABEL_GAP, span);

  const marks = curves.map(({ technique, points }, turn): Markish => {
    const { colour, dash } = lookOf(technique);
    const isHighlighted = technique === highlighted;
    const opacity = highlighted === undefined || isHighlighted ? 1 : FADED;
    const dy = places[turn] - depths[turn];
    // Markers take turns along the curves, so that those that coincide all show.
    const marked = points.filter(
      (_, index) => (points.length - 1 - index) % curves.length === turn % points.length,
    );
    return [
      line(points, { stroke: colour, strokeWidth: isHighlighted ? 3 : 1.75, strokeDasharray: dash, opacity }),
      dot(marked, { ...markerOf(technique), opacity }),
      dot([ends[turn]], { stroke: colour, strokeOpacity: opacity, render: leader(dy) }),
      dot([ends[turn]], { ...markerOf(technique), dx: OFFSET.marker, dy }),
      text([ends[turn]], {
        text: () => technique,
        textAnchor: "start",
        fontWeight: isHighlighted ? 700 : 400,
        dx: OFFSET.text,
        dy,
        className: "curve-label",
      }),
    ];
  });
  // The best is drawn on top.
  return drawPlot(canvas, { ...axes, marginRight, height: HEIGHT, marks: marks.toReversed() });
}

/** Draws a thin line from a curve's end to its label, `dy` pixels lower, which no mark of Plot's can do. */
function leader(dy: number): RenderFunction {
  return (index, scales, values, dimensions, context, next) => {
    const group = next?.(index, scales, values, dimensions, context) ?? null;
    const path = context.document.createElementNS("http://www.w3.org/2000/svg", "path");
    path.setAttribute("d", `M${values.x?.[0]},${values.y?.[0]}l${OFFSET.marker},${dy}`);
    path.setAttribute("stroke-width", "0.75");
    group?.replaceChildren(path);
    return group;
  };
}
