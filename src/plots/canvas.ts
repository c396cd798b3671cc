import { plot, type PlotOptions } from "@observablehq/plot";

/** What every plot needs to know of the page that it goes on. */
export interface Canvas {
  document: Document;
  /** Says what the plot shows, to those who cannot see it. */
  description: string;
  width?: number;
}

export const FONT_SIZE = 12;

/** An estimate on the generous side, as text cannot be measured outside a browser. */
export function textWidth(text: string): number {
  return Math.ceil(0.58 * FONT_SIZE * text.length);
}

/** The left margin that makes room for these labels on a y axis. */
export function marginFor(labels: readonly string[]): number {
  return 16 + Math.max(0, ...labels.map(textWidth));
}

/** Draws one SVG element. `options` must ask for no legend or title, which Plot would put outside it. */
export function drawPlot({ document, description, width }: Canvas, options: PlotOptions): SVGSVGElement {
  const svg = plot({ document, width, ariaLabel: description, ...options }) as SVGSVGElement;
  svg.setAttribute("role", "img");
  svg.setAttribute("font-size", String(FONT_SIZE));
  // Plot labels its groups "dot", "rule" and so on, which is noise to a screen reader.
  for (const group of svg.querySelectorAll("g[aria-label]")) group.removeAttribute("aria-label");
  return svg;
}
