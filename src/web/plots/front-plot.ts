import {
  dot,
  type DotOptions,
  line,
  type LineOptions,
  type Markish,
  type Plot,
  ruleY,
  text,
} from "@observablehq/plot";
import type { Schemas } from "../../contract/types.js";
import { type Canvas, drawPlot, textWidth } from "../../plots/canvas.js";
import { number } from "../ui/format.js";
import { readableAxes } from "./axes.js";

type Criteria = Schemas["Criteria"];
type Objectives = readonly number[];
export type Pixel = [x: number, y: number];

/** A front, and how its points look as dots and as lines. */
export interface FrontLayer {
  front: readonly Objectives[];
  dots: DotOptions;
  lines: LineOptions;
}

export interface FrontPlot {
  svg: SVGSVGElement;
  /** Where a point is drawn: at one place in a scatter, and otherwise at one on each axis. */
  pixelsOf(objectives: Objectives): Pixel[];
}

const SCATTER_HEIGHT = 340;
const AXIS_GAP = 72;
/** Keeps words legible where lines run behind them. */
const HALO = { fill: "currentColor", stroke: "var(--surface)", strokeWidth: 5 };

/** A scatter for two objectives, and parallel coordinates for more. The first layer is drawn on top. */
export function frontPlot(
  criteria: Criteria,
  layers: readonly FrontLayer[],
  canvas: Required<Canvas>,
): FrontPlot {
  const columns = criteria.map((_, at) => layers.flatMap(({ front }) => front.map((point) => point[at])));
  return (criteria.length === 2 ? scatter : parallelAxes)(criteria, columns, layers.toReversed(), canvas);
}

/** What a reader needs to know of the plot. */
export function frontPlotKey(criteria: Criteria): string {
  if (criteria.length > 2) return "Each line is one point, and on every axis the left is better.";
  const [across, up] = criteria;
  return `The best lie towards the ${up.maximize ? "top" : "bottom"} ${across.maximize ? "right" : "left"}.`;
}

function scatter(
  criteria: Criteria,
  columns: number[][],
  layers: FrontLayer[],
  canvas: Required<Canvas>,
): FrontPlot {
  const [across, up] = criteria.map((criterion, at) => ({
    label: labelOf(criterion, canvas.width - textWidth(", log scale") - 40),
    values: columns[at],
  }));
  const svg = drawPlot(canvas, {
    ...readableAxes(across, up, canvas.width),
    height: SCATTER_HEIGHT,
    marks: layers.map(({ front, dots }) => dot(front, dots)),
  });
  return { svg, pixelsOf: (objectives) => [pixelAt(svg, objectives)] };
}

/** The axes lie across the page, so that eight of them fit on a phone with their names. */
function parallelAxes(
  criteria: Criteria,
  columns: number[][],
  layers: FrontLayer[],
  canvas: Required<Canvas>,
): FrontPlot {
  const ends = columns.map((values, at) => {
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return criteria[at].maximize ? [most, least] : [least, most];
  });
  const placesOf = (objectives: Objectives): Pixel[] =>
    ends.map(([best, worst], at) => [best === worst ? 0.5 : (objectives[at] - best) / (worst - best), at]);
  const axes = criteria.map((criterion, at): Markish => {
    const [best, worst] = ends[at];
    const digits = number(best, 4) === number(worst, 4) ? 10 : 4;
    const write = (words: string, x: number, dy: number, fontWeight = 400): Markish =>
      text([[x, at]], { ...HALO, text: () => words, dy, fontWeight, textAnchor: anchorAt(x) });
    return [
      ruleY([at]),
      write(labelOf(criterion, canvas.width), 0, -12, 600),
      best === worst
        ? write(number(best, 6), 0.5, 13)
        : [write(number(best, digits), 0, 13), write(number(worst, digits), 1, 13)],
    ];
  });
  const svg = drawPlot(canvas, {
    height: AXIS_GAP * (criteria.length - 1) + 56,
    margin: 6,
    marginTop: 28,
    marginBottom: 28,
    x: { domain: [0, 1], axis: null },
    y: { domain: [criteria.length - 1, 0], axis: null },
    marks: [
      layers.map(({ front, lines }) =>
        line(front.flatMap(placesOf), { z: (_, index) => Math.floor(index / criteria.length), ...lines }),
      ),
      axes,
    ],
  });
  return { svg, pixelsOf: (objectives) => placesOf(objectives).map((place) => pixelAt(svg, place)) };
}

function anchorAt(share: number): "start" | "middle" | "end" {
  return share === 0 ? "start" : share === 1 ? "end" : "middle";
}

function labelOf({ name, maximize }: Criteria[number], room: number): string {
  const aim = ` (${maximize ? "higher" : "lower"} is better)`;
  const letters = [...name.replace(/\s+/g, " ")];
  const most = Math.max(6, Math.floor(room / textWidth("n")) - aim.length);
  return (letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : letters.join("")) + aim;
}

function pixelAt(svg: SVGSVGElement, [x, y]: Objectives): Pixel {
  const plot = svg as SVGSVGElement & Plot;
  return [plot.scale("x")?.apply(x) as number, plot.scale("y")?.apply(y) as number];
}
