import { dot, type DotOptions } from "@observablehq/plot";
import { drawPlot } from "../../plots/canvas.js";
import { lookOf } from "../../plots/palette.js";

const ICON_SIZE = 14;

const icons = new Map<string, SVGSVGElement>();

export function markerOf(technique: string): DotOptions {
  const { colour, symbol, isHollow } = lookOf(technique);
  return { symbol, r: 4, stroke: colour, strokeWidth: 1.5, fill: isHollow ? "var(--surface)" : colour };
}

/** The marker by itself, to stand before the technique's name. */
export function markerIcon(technique: string): Node {
  const icon = icons.get(technique) ?? drawIcon(technique);
  icons.set(technique, icon);
  return icon.cloneNode(true);
}

function drawIcon(technique: string): SVGSVGElement {
  const icon = drawPlot(
    { document, description: technique, width: ICON_SIZE },
    { height: ICON_SIZE, margin: 0, marks: [dot([0], { ...markerOf(technique), frameAnchor: "middle" })] },
  );
  icon.querySelector("style")?.remove();
  icon.setAttribute("class", "marker");
  icon.ariaHidden = "true";
  return icon;
}
