import { ruleY, text } from "@observablehq/plot";
import type { Recommendation } from "../../contract/types.js";
import { type Canvas, drawPlot } from "../../plots/canvas.js";
import { colourOf } from "../../plots/palette.js";
import { fixed } from "../ui/format.js";

type Entry = Recommendation["ranking"][number];

const ROW_HEIGHT = 38;
const BAR = { y: "technique", x1: 0, dy: 9, strokeWidth: 8 };
const LABEL = { y: "technique", dy: -7, fontSize: 14 };

/** A bar from 0 to 1 for each technique, under its name. */
export function rankingPlot(
  ranking: Entry[],
  nameOf: (technique: string) => string,
  canvas: Canvas,
): SVGSVGElement {
  return drawPlot(canvas, {
    height: ROW_HEIGHT * ranking.length,
    margin: 0,
    x: { domain: [0, 1], axis: null },
    y: { type: "band", domain: ranking.map(({ technique }) => technique), axis: null },
    color: { type: "identity" },
    marks: [
      ruleY(ranking, { ...BAR, x2: 1, strokeOpacity: 0.08 }),
      ruleY(ranking, { ...BAR, x2: "score", stroke: ({ technique }: Entry) => colourOf(technique) }),
      text(ranking, { ...LABEL, frameAnchor: "left", text: ({ technique }: Entry) => nameOf(technique) }),
      text(ranking, { ...LABEL, frameAnchor: "right", text: ({ score }: Entry) => fixed(score) }),
    ],
  });
}
